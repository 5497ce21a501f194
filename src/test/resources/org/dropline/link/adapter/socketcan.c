/* Preloaded in place of the kernel's SocketCAN: a CAN socket is one end of a socket pair, and the
 * interface's name picks what the other end does. Frames use the kernel's own structure.
 * The first three CAN sockets fail, as they do with no driver or with too many open files. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <linux/can.h>
#include <linux/can/error.h>
#include <linux/can/raw.h>
#include <pthread.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#define REAL(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

enum { ECHO = 1, DOWN, UNPLUGGED, BUS_OFF, ALONE, NOISY, DENIED, COUNT };
static const char *names[] = {"", "echo", "down", "unplugged", "busoff", "alone", "noisy", "denied"};
static int pair[2] = {-1, -1}, chosen;
static can_err_mask_t wanted_errors;

int socket(int domain, int type, int protocol) {
  if (domain != PF_CAN) return REAL(socket)(domain, type, protocol);
  static const int failures[] = {EAFNOSUPPORT, EPROTONOSUPPORT, EMFILE};
  static int sockets;
  if (sockets < 3) return errno = failures[sockets++], -1;
  return socketpair(AF_UNIX, SOCK_SEQPACKET, 0, pair) ? -1 : pair[0];
}

unsigned if_nametoindex(const char *name) {
  for (int index = ECHO; index < COUNT; index++)
    if (!strcmp(name, names[index])) return index;
  errno = ENODEV;
  return 0;
}

int setsockopt(int fd, int level, int name, const void *value, socklen_t size) {
  if (level != SOL_CAN_RAW) return REAL(setsockopt)(fd, level, name, value, size);
  if (name == CAN_RAW_ERR_FILTER) memcpy(&wanted_errors, value, sizeof wanted_errors);
  return 0;
}

static void emit(struct can_frame frame) { send(pair[1], &frame, sizeof frame, MSG_NOSIGNAL); }

static void emit_error(canid_t class, __u8 state) {
  if (wanted_errors & class)
    emit((struct can_frame){.can_id = CAN_ERR_FLAG | class, .can_dlc = CAN_ERR_DLC, .data[1] = state});
}

static void *far_end(void *unused) {
  struct can_frame frame;
  while (recv(pair[1], &frame, sizeof frame, 0) == sizeof frame) {
    if (chosen == BUS_OFF) emit_error(CAN_ERR_BUSOFF, 0);
    if (chosen == NOISY) {
      emit_error(CAN_ERR_CRTL, CAN_ERR_CRTL_ACTIVE);
      emit_error(CAN_ERR_CRTL, CAN_ERR_CRTL_RX_OVERFLOW);
      emit_error(CAN_ERR_PROT, 0);
      emit_error(CAN_ERR_CRTL, CAN_ERR_CRTL_TX_PASSIVE);
    }
    if (chosen != ECHO) continue;
    emit((struct can_frame){.can_id = CAN_EFF_FLAG | 5});
    emit((struct can_frame){.can_id = CAN_RTR_FLAG | 5});
    frame.can_id++;
    emit(frame);
  }
  return NULL;
}

int bind(int fd, const struct sockaddr *address, socklen_t size) {
  if (address->sa_family != AF_CAN) return REAL(bind)(fd, address, size);
  chosen = ((const struct sockaddr_can *)address)->can_ifindex;
  if (chosen == DENIED) return errno = EPERM, -1;
  pthread_t thread;
  return pthread_create(&thread, NULL, far_end, NULL);
}

int close(int fd) {
  if (fd == pair[0]) pair[0] = -1;
  return REAL(close)(fd);
}

ssize_t read(int fd, void *bytes, size_t size) {
  if (fd == pair[0] && chosen == DOWN) return errno = ENETDOWN, -1;
  return REAL(read)(fd, bytes, size);
}

/* On the noisy bus, a signal and a full buffer come before the frame is taken. */
ssize_t write(int fd, const void *bytes, size_t size) {
  static int tries;
  if (fd == pair[0] && chosen == NOISY && tries < 2) return errno = tries++ ? EAGAIN : EINTR, -1;
  if (fd != pair[0] || chosen == ECHO || chosen == BUS_OFF || chosen == NOISY)
    return REAL(write)(fd, bytes, size);
  errno = chosen == DOWN ? ENETDOWN : chosen == UNPLUGGED ? ENXIO : ENOBUFS;
  return -1;
}
