/* The sockets sample, as SocketSample.java and SocketTable.java make it, in a fixed amount of memory. */
#include "sockets.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* For each descriptor that is listed, the kernel caches about 1 KiB at the pod's expense. */
enum { MOST_DESCRIPTORS = 2048 };
enum { MOST_CONNECTIONS = 2000, MOST_LISTENERS = 256, MOST_RELAYS = 200, MOST_AWAITED = 1 << 15, TIME_LIMIT_MILLIS = 5000 };

static const struct gap NO_TABLE = {"NoSocketTable", "The kernel shows no table of TCP sockets",
                                    "Use a kernel or sandbox that has /proc/net/tcp."};

/* Equals are ordered by their ends' hash, so that each round keeps the same ones. */
struct ranked {
  uint64_t rank;
  long long peer_unread;
  struct kernel_socket socket;
};

static uint32_t own[MOST_DESCRIPTORS], awaited[MOST_AWAITED];
static int own_count, awaited_count, listener_count, kept_count, relay_count;
static long long owner, connections; /* The owner is a user, where descriptors are too many to go by; else -1. */
static bool calls_other_process;
static struct kernel_socket listeners[MOST_LISTENERS];
static struct ranked kept[2 * MOST_CONNECTIONS];

static int by_inode(const void *one, const void *other) {
  return (*(const uint32_t *)one > *(const uint32_t *)other) - (*(const uint32_t *)one < *(const uint32_t *)other);
}

static int by_rank(const void *one, const void *other) {
  uint64_t first = ((const struct ranked *)one)->rank, second = ((const struct ranked *)other)->rank;
  return (first < second) - (first > second);
}

/* On the node's network, sockets that are not the JVM's are nobody's business who may inspect a pod. */
static bool has_own_network(void) { return !strcmp(flag_text("--own-network", ""), "true"); }

/* Returns whether all of the JVM's sockets can be told. */
static bool find_own(const struct jvm *jvm) {
  static pid_t descriptors[MOST_DESCRIPTORS];
  int count = list_ids(descriptors, MOST_DESCRIPTORS, "/proc/%d/fd", jvm->pid);
  owner = count == MOST_DESCRIPTORS && has_own_network() ? jvm->uid : -1;
  own_count = 0;
  for (int i = 0; i < count; i++) {
    char target[32];
    read_link(target, sizeof target, "/proc/%d/fd/%d", jvm->pid, descriptors[i]);
    if ((own[own_count] = inode_in(target, "socket"))) own_count++;
  }
  qsort(own, own_count, sizeof *own, by_inode);
  awaited_count = awaited_sockets(awaited, MOST_AWAITED);
  qsort(awaited, awaited_count, sizeof *awaited, by_inode);
  return count < MOST_DESCRIPTORS || owner >= 0;
}

static bool is_awaited(const struct kernel_socket *socket) { return bsearch(&socket->inode, awaited, awaited_count, sizeof *awaited, by_inode); }

static bool is_own(const struct kernel_socket *socket) {
  return socket->inode && (socket->uid == owner || is_awaited(socket) || bsearch(&socket->inode, own, own_count, sizeof *own, by_inode));
}

/* The kernel counts SYN and FIN as a byte each. They are no payload. */
static int fins_received(const struct kernel_socket *s) { return s->state == CLOSE_WAIT || s->state == LAST_ACK || s->state == CLOSING; }
static long long unread(const struct kernel_socket *s) { return greatest(0, s->receive_queue - fins_received(s)); }
static long long received(const struct kernel_socket *s) { return s->received > 0 ? s->received - fins_received(s) : s->received; }
static long long unsent(const struct kernel_socket *s) {
  return greatest(0, s->send_queue - (s->state == SYN_SENT || s->state == FIN_WAIT_1 || s->state == LAST_ACK || s->state == CLOSING));
}

/* Whether the last data was a request, which goes from whoever opened the connection. */
static bool awaits_answer(const struct kernel_socket *s, bool inbound) {
  if (s->received < 0) return false;
  return inbound ? received(s) && (!s->sent || s->received_ago < s->sent_ago) : s->sent && (!received(s) || s->sent_ago < s->received_ago);
}

static bool is_inbound(const struct kernel_socket *socket) {
  for (const struct kernel_socket *listener = listeners; listener < listeners + listener_count; listener++) {
    const struct in6_addr *host = &listener->local.host;
    bool any_host = IN6_IS_ADDR_UNSPECIFIED(host) || (IN6_IS_ADDR_V4MAPPED(host) && !host->s6_addr32[3]);
    if (listener->local.port == socket->local.port && (any_host || IN6_ARE_ADDR_EQUAL(host, &socket->local.host))) return true;
  }
  return false;
}

/* FNV-1a, in the 62 bits that a rank has below its interest. */
static uint64_t hash(const struct endpoint *local, const struct endpoint *peer) {
  struct endpoint ends[] = {*local, *peer};
  uint64_t value = 0xcbf29ce484222325;
  for (size_t i = 0; i < sizeof ends; i++) value = (value ^ ((const unsigned char *)ends)[i]) * 0x100000001b3;
  return value >> 2;
}

static void keep_most_telling(void) {
  qsort(kept, kept_count, sizeof *kept, by_rank);
  kept_count = least(kept_count, MOST_CONNECTIONS);
}

/* The kernel lists listeners before their connections. */
static void add(const struct kernel_socket *socket) {
  if (socket->state == LISTEN) {
    if (is_own(socket) && listener_count < MOST_LISTENERS) listeners[listener_count++] = *socket;
    return;
  }
  bool inbound = is_inbound(socket);
  if (!is_own(socket) && !(!socket->inode && inbound && (socket->state == ESTABLISHED || socket->state == CLOSE_WAIT))) return;
  bool pending = unread(socket) || unsent(socket) || socket->state == SYN_SENT || awaits_answer(socket, inbound);
  uint64_t interest = is_awaited(socket) ? 2 : pending;
  connections++;
  if (kept_count == COUNT(kept)) keep_most_telling();
  kept[kept_count++] = (struct ranked){interest << 62 | hash(&socket->local, &socket->peer), -1, *socket};
}

static void add_as_peer(const struct kernel_socket *socket) {
  for (uint64_t ends = hash(&socket->peer, &socket->local), interest = 0; interest <= 2; interest++) {
    struct ranked *found = bsearch(&(struct ranked){.rank = interest << 62 | ends}, kept, kept_count, sizeof *kept, by_rank);
    if (!found) continue;
    found->peer_unread = unread(socket);
    calls_other_process |= socket->inode && !is_own(socket) && !is_inbound(&found->socket);
  }
}

static void print_number(const char *name, long long value) {
  if (value >= 0) zip_print(" %s=%lld", name, value);
}

static void print_connection(const char *word, const struct kernel_socket *socket, long long peer_unread) {
  static const char *const WORDS[] = {[ESTABLISHED] = "established", [SYN_SENT] = "syn-sent",     [FIN_WAIT_1] = "fin-wait", [FIN_WAIT_2] = "fin-wait",
                                      [CLOSE_WAIT] = "close-wait",   [LAST_ACK] = "last-ack", [CLOSING] = "closing"};
  zip_print("%s state=%s local=%s", word, WORDS[socket->state], endpoint_text(&socket->local));
  zip_print(" peer=%s inode=%u unread=%lld unsent=%lld", endpoint_text(&socket->peer), socket->inode, unread(socket), unsent(socket));
  print_number("sent", socket->sent);
  print_number("received", received(socket));
  print_number("sentAgo", socket->sent_ago);
  print_number("receivedAgo", socket->received_ago);
  print_number("retransmits", socket->retransmits);
  print_number("peerUnread", peer_unread);
  zip_print("\n");
}

static bool is_loopback(const struct in6_addr *host) { return IN6_IS_ADDR_V4MAPPED(host) ? host->s6_addr[12] == 127 : IN6_IS_ADDR_LOOPBACK(host); }

/* Where the JVM calls a proxy in its pod, the proxy's connections tell where the call goes on to. */
static void print_relay(const struct kernel_socket *socket) {
  bool open = socket->state == ESTABLISHED || socket->state == SYN_SENT;
  if (open && socket->inode && !is_own(socket) && !is_loopback(&socket->peer.host) && relay_count++ < MOST_RELAYS) print_connection("relay", socket, -1);
}

static bool shares_network(pid_t pid) {
  char ours[64], theirs[64];
  read_link(ours, sizeof ours, "/proc/self/ns/net");
  read_link(theirs, sizeof theirs, "/proc/%d/ns/net", pid);
  return !strcmp(ours, theirs);
}

static bool read_table(pid_t pid, bool by_netlink, long long deadline, each_socket *each) {
  return by_netlink ? read_sock_diag(deadline, each) : read_proc_net(pid, "tcp", deadline, each);
}

void record_sockets(struct jvm *jvm) {
  if (!jvm->readable || !may_access(F_OK, "/proc/%d/net/tcp", jvm->pid)) {
    if (is_alive(jvm->pid)) note_missing(jvm, "Sockets", jvm->readable ? &NO_TABLE : &DENIED);
    return;
  }
  find_blocked_calls(jvm->pid);
  bool all_known = find_own(jvm);
  long long began_at = now_millis(), deadline = began_at + TIME_LIMIT_MILLIS;
  listener_count = kept_count = relay_count = connections = 0;
  calls_other_process = false;
  bool by_netlink = shares_network(jvm->pid), whole = read_table(jvm->pid, by_netlink, deadline, add);
  if (by_netlink && !whole && !listener_count && !connections) {
    by_netlink = false;
    whole = read_table(jvm->pid, by_netlink, deadline, add);
  }
  keep_most_telling();
  if (kept_count) read_table(jvm->pid, by_netlink, deadline, add_as_peer);

  sample_begin(jvm, SOCKETS, began_at);
  zip_print("table source=%s connections=%lld listed=%d%s%s\n", by_netlink ? "sock-diag" : "proc-net", connections, kept_count,
            whole && all_known ? "" : " cut=true", owner < 0 ? "" : " owner=user");
  for (const struct kernel_socket *listener = listeners; listener < listeners + listener_count; listener++) {
    zip_print("listener local=%s inode=%u queued=%lld", endpoint_text(&listener->local), listener->inode, listener->receive_queue);
    print_number("backlog", listener->send_queue);
    zip_print("\n");
  }
  for (int i = 0; i < kept_count; i++) print_connection("connection", &kept[i].socket, kept[i].peer_unread);
  if (calls_other_process && has_own_network()) read_table(jvm->pid, by_netlink, deadline, print_relay);
  print_blocked_calls(jvm->pid, deadline);
  print_descendants(jvm->pid);
  zip_end();
}
