/* Stands in for Kvaser's CANlib, and logs each call to the file that CANLIB_LOG names. Channel 0 has
 * a silent mode, 1 has none, 2 is in use, and 3 is virtual. The bus runs at 250 kbit/s: a frame
 * waits for a handle that joins at that rate, and an error frame at any other. A written frame comes
 * back with the next identifier, after frames of other kinds; one to 7FF sets the fault, and one
 * to 7FE brings odd messages. set_failure makes one function fail. OLD leaves out newer functions. */
#include <pthread.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct { long id; unsigned length, flags; unsigned long time; uint8_t data[8]; } Message;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static Message queue[64];
static unsigned head, tail, handles, fault;
static long rate;

static char failing[40];
static int failure;

void set_failure(const char *function, int code) {
  failure = code;
  snprintf(failing, sizeof failing, "%s", function);
}

int open_handles(void) { return handles; }

#define MAY_FAIL if (!strcmp(failing, __func__)) return failure

static void note(const char *format, ...) {
  FILE *log = getenv("CANLIB_LOG") ? fopen(getenv("CANLIB_LOG"), "a") : NULL;
  if (!log) return;
  va_list arguments;
  va_start(arguments, format);
  vfprintf(log, format, arguments);
  va_end(arguments);
  fputc('\n', log);
  fclose(log);
}

static void push(Message message) {
  pthread_mutex_lock(&lock);
  queue[tail++ % 64] = message;
  pthread_mutex_unlock(&lock);
}

void canInitializeLibrary(void) { note("canInitializeLibrary"); }

int canGetNumberOfChannels(int *count) { MAY_FAIL; *count = 4; return 0; }

int canGetChannelData(int channel, int item, void *value, size_t size) {
  MAY_FAIL;
  if (item == 26) snprintf(value, size, channel == 1 ? "Kvaser Leaf Light v2" : "Kvaser U100");
  if (item == 1 && size != 4) return -1;
  if (item == 1) *(uint32_t *)value = channel == 1 ? 0 : channel == 3 ? 0x10000 : 0x200000;
  return 0;
}

int canGetErrorText(int code, char *text, unsigned size) {
  MAY_FAIL;
  snprintf(text, size, "Text of %d", code);
  return 0;
}

int canOpenChannel(int channel, int flags) {
  note("canOpenChannel %d %#x", channel, flags);
  if (channel > 3 || (channel == 2 && (flags & 0x80))) return channel > 3 ? -3 : -31;
  if (!handles) fault = 0;
  return handles++;
}

int canClose(int handle) { note("canClose %d", handle); handles--; return 0; }

int canIoCtl(int handle, unsigned code, void *value, unsigned size) {
  MAY_FAIL;
  note("canIoCtl %d %u %u size %u", handle, code,
       size == 1 ? *(uint8_t *)value : *(uint32_t *)value, size);
  return 0;
}

int canSetBusParams(int handle, long freq, unsigned a, unsigned b, unsigned c, unsigned d, unsigned e) {
  note("canSetBusParams %d %ld %u %u %u %u %u", handle, freq, a, b, c, d, e);
  rate = freq;
  return 0;
}

/* As on a Leaf Light, asking for a silent mode that is not there is no error. */
int canSetBusOutputControl(int handle, unsigned mode) {
  MAY_FAIL;
  note("canSetBusOutputControl %u", mode);
  return 0;
}

int canBusOn(int handle) {
  MAY_FAIL;
  note("canBusOn %d", handle);
  if (handle == 0) push(rate == -3 ? (Message){0x42D, 2, 2, 1000, {1, 2}} : (Message){0, 0, 0x20});
  return 0;
}

int canBusOff(int handle) { note("canBusOff %d", handle); return 0; }
int canSetAcceptanceFilter(int handle, unsigned code, unsigned mask, int extended) { return 0; }
int kvReadTimer(int handle, unsigned *time) { *time = 0; return 0; }
int canWriteSync(int handle, unsigned long ms) { note("canWriteSync %d %lu", handle, ms); return 0; }

#ifndef OLD
int canEnumHardwareEx(int *count) { *count = 4; return 0; }
int canFlushReceiveQueue(int handle) { head = tail; return 0; }

int canReadStatus(int handle, unsigned long *flags) {
  MAY_FAIL;
  *flags = fault == 1 ? 2 : fault == 4 ? 1 : 8;
  return 0;
}
#endif

int canWrite(int handle, long id, void *data, unsigned length, unsigned flags) {
  MAY_FAIL;
  char hex[17] = "";
  for (unsigned at = 0; at < length; at++) sprintf(hex + 2 * at, "%02X", ((uint8_t *)data)[at]);
  note("canWrite %d %lX#%s %#x", handle, id, hex, flags);
  if (fault == 3) return -13;
  if (id == 0x7FF) return fault = *(uint8_t *)data, 0;
  if (id == 0x7FE) {
    push((Message){0x800, 0, 2});
    push((Message){-1, 0, 2});
    push((Message){6, 0, 2 | 0x40});
    push((Message){7, 15, 2, 2000, {1, 2, 3, 4, 5, 6, 7, 8}});
    return 0;
  }
  Message echo = {id + 1, length, 2 | 0x200, 3000};
  memcpy(echo.data, data, length);
  push((Message){5, 0, 4, 2000});
  push((Message){5, 0, 3, 2000});
  push((Message){0, 0, 0x20, 2000});
  push(echo);
  return 0;
}

int canReadWait(int handle, long *id, void *data, unsigned *length, unsigned *flags,
                unsigned long *time, unsigned long ms) {
  MAY_FAIL;
  if (fault == 2) return -26;
  pthread_mutex_lock(&lock);
  int empty = head == tail;
  Message message = queue[head % 64];
  head += !empty;
  pthread_mutex_unlock(&lock);
  if (empty) return usleep(2000), -2;
  *id = message.id, *length = message.length, *flags = message.flags, *time = message.time;
  memcpy(data, message.data, message.length > 8 ? 8 : message.length);
  return 0;
}
