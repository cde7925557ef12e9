/* Reads the kernel's tables of sockets, a row at a time. */
#include "sockets.h"

#include <arpa/inet.h>
#include <linux/inet_diag.h>
#include <linux/rtnetlink.h>
#include <linux/sock_diag.h>
#include <linux/tcp.h>
#include <string.h>
#include <unistd.h>

static struct endpoint endpoint(int family, const uint32_t *words, uint32_t port) {
  struct endpoint end = {.port = port};
  memcpy(&end.host, family == AF_INET ? (uint32_t[]){0, 0, htonl(0xffff), words[0]} : words, sizeof end.host);
  return end;
}

/* Valid until the next call. */
const char *endpoint_text(const struct endpoint *end) {
  static char text[INET6_ADDRSTRLEN + 16];
  char host[INET6_ADDRSTRLEN];
  bool mapped = IN6_IS_ADDR_V4MAPPED(&end->host);
  inet_ntop(mapped ? AF_INET : AF_INET6, end->host.s6_addr + (mapped ? 12 : 0), host, sizeof host);
  snprintf(text, sizeof text, mapped ? "%s:%u" : "[%s]:%u", host, end->port);
  return text;
}

#define HAS(length, member) ((length) >= offsetof(struct tcp_info, member) + sizeof(uint64_t))

static struct kernel_socket row_of(const struct nlmsghdr *message) {
  const struct inet_diag_msg *row = NLMSG_DATA(message);
  struct kernel_socket socket = {
      row->idiag_state, endpoint(row->idiag_family, row->id.idiag_src, ntohs(row->id.idiag_sport)),
      endpoint(row->idiag_family, row->id.idiag_dst, ntohs(row->id.idiag_dport)), row->idiag_inode, row->idiag_uid,
      row->idiag_rqueue, row->idiag_wqueue, 0, -1, -1, -1, -1};
  int left = message->nlmsg_len - NLMSG_LENGTH(sizeof *row);
  for (const struct rtattr *part = (const struct rtattr *)(row + 1); RTA_OK(part, left); part = RTA_NEXT(part, left)) {
    size_t length = RTA_PAYLOAD(part);
    if (part->rta_type != INET_DIAG_INFO || !HAS(length, tcpi_bytes_received)) continue;
    struct tcp_info info = {0};
    memcpy(&info, RTA_DATA(part), least(length, sizeof info));
    socket.retransmits = info.tcpi_retransmits;
    socket.sent = HAS(length, tcpi_bytes_retrans) ? (long long)(info.tcpi_bytes_sent - info.tcpi_bytes_retrans) : -1;
    socket.received = info.tcpi_bytes_received;
    socket.sent_ago = info.tcpi_last_data_sent;
    socket.received_ago = info.tcpi_last_data_recv;
  }
  return socket;
}

static bool read_family(int channel, int family, long long deadline, each_socket *each) {
  static _Alignas(struct nlmsghdr) char block[1 << 15];
  struct {
    struct nlmsghdr header;
    struct inet_diag_req_v2 query;
  } request = {{.nlmsg_len = sizeof request, .nlmsg_type = SOCK_DIAG_BY_FAMILY, .nlmsg_flags = NLM_F_REQUEST | NLM_F_DUMP},
               {.sdiag_family = family, .sdiag_protocol = IPPROTO_TCP, .idiag_ext = 1 << (INET_DIAG_INFO - 1), .idiag_states = AWAITED_STATES}};
  if (send(channel, &request, sizeof request, 0) < 0) return false;
  for (ssize_t left; now_millis() < deadline && (left = recv(channel, block, sizeof block, 0)) > 0;) {
    for (const struct nlmsghdr *message = (void *)block; NLMSG_OK(message, left); message = NLMSG_NEXT(message, left)) {
      if (message->nlmsg_type == NLMSG_ERROR) return false;
      if (message->nlmsg_type == NLMSG_DONE) return *(const int *)NLMSG_DATA(message) == 0;
      struct kernel_socket socket = row_of(message);
      each(&socket);
    }
  }
  return false;
}

/* The TCP sockets of this program's network namespace. It takes no privilege. */
bool read_sock_diag(long long deadline, each_socket *each) {
  int channel = socket(AF_NETLINK, SOCK_DGRAM | SOCK_CLOEXEC, NETLINK_SOCK_DIAG);
  if (channel < 0) return false;
  bool whole = read_family(channel, AF_INET, deadline, each) && read_family(channel, AF_INET6, deadline, each);
  close(channel);
  return whole;
}

/* The kernel prints an address as 32-bit words in the processor's byte order. */
static struct endpoint printed_endpoint(const char *digits, uint32_t port) {
  uint32_t words[4] = {0};
  int count = sscanf(digits, "%8x%8x%8x%8x", words, words + 1, words + 2, words + 3);
  return endpoint(count == 1 ? AF_INET : AF_INET6, words, port);
}

/* ProcNet.java: the tables under /proc/PID/net have queues, but no byte counts or ages. */
bool read_proc_net(pid_t pid, const char *protocol, long long deadline, each_socket *each) {
  bool any = false;
  for (int six = 0; six < 2; six++) {
    FILE *table = open_file("/proc/%d/net/%s%s", pid, protocol, six ? "6" : "");
    if (!table) continue;
    char line[512], local[33], peer[33];
    while (now_millis() < deadline && fgets(line, sizeof line, table)) {
      unsigned local_port, peer_port, state, unsent, unread, retransmits, uid, inode;
      if (sscanf(line, "%*d: %32[^:]:%x %32[^:]:%x %x %x:%x %*s %x %u %*d %u", local, &local_port, peer, &peer_port, &state, &unsent,
                 &unread, &retransmits, &uid, &inode) == 10 && state <= CLOSING && AWAITED_STATES >> state & 1) {
        each(&(struct kernel_socket){state, printed_endpoint(local, local_port), printed_endpoint(peer, peer_port), inode, uid, unread,
                                     state == LISTEN ? -1LL : unsent, retransmits, -1, -1, -1, -1});
      }
    }
    fclose(table);
    any = true;
  }
  return any && now_millis() < deadline;
}
