/* The parts of the sockets sample. */
#pragma once
#include "sidecar.h"

#include <netinet/in.h>

/* The kernel's numbers for the states of TCP. */
enum tcp_state { ESTABLISHED = 1, SYN_SENT, FIN_WAIT_1 = 4, FIN_WAIT_2, CLOSE_WAIT = 8, LAST_ACK, LISTEN, CLOSING };
#define AWAITED_STATES \
  (1 << ESTABLISHED | 1 << SYN_SENT | 1 << FIN_WAIT_1 | 1 << FIN_WAIT_2 | 1 << CLOSE_WAIT | 1 << LAST_ACK | 1 << LISTEN | 1 << CLOSING)

/* An IPv4 address is held in its mapped form. */
struct endpoint {
  struct in6_addr host;
  uint32_t port;
};

/* A row of the kernel's table, as in KernelSocket.java. What is unknown is negative. */
struct kernel_socket {
  enum tcp_state state;
  struct endpoint local, peer;
  uint32_t inode, uid;
  long long receive_queue, send_queue, retransmits, sent, received, sent_ago, received_ago;
};

/* socket_tables.c. Each returns whether it read the table to its end before the deadline. */
typedef void each_socket(const struct kernel_socket *socket);
bool read_sock_diag(long long deadline, each_socket *each);
bool read_proc_net(pid_t pid, const char *protocol, long long deadline, each_socket *each);
const char *endpoint_text(const struct endpoint *end);

/* blocked_calls.c */
void find_blocked_calls(pid_t pid);
int awaited_sockets(uint32_t *inodes, int most);
void print_blocked_calls(pid_t pid, long long deadline);
uint32_t inode_in(const char *target, const char *type);

/* children.c */
void print_descendants(pid_t pid);
void print_last_field(const char *name, const char *value);
