/* Stands in for PCAN-Basic. USB channel 1 is free and 2 is taken. A frame that is written comes
 * back with the next identifier, after frames of other kinds and one that the library cannot
 * read; one to 7FF sets the bus status, and one to 7FE brings messages that are no frames.
 * Frames are stamped 2 ms apart. set_quirks makes channel 1 behave as other set-ups do. */
#include <pthread.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/eventfd.h>

typedef struct { uint32_t id; uint8_t type, length, data[8]; } Message;
typedef struct { uint32_t ms; uint16_t overflows, us; } Timestamp;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static Message queue[64];
static unsigned head, tail;
static uint32_t status, listen_only, error_frames, is_open;
static int event = -1;

/* PCAN-View runs the channel at 250 kbit/s, active or listening. */
enum { VIEWED = 1, VIEWED_LISTENING = 2, REFUSES_LISTENING = 4, IGNORES_LISTENING = 8,
       NO_EVENT = 16, BAD_EVENT = 32, NO_TEXT = 64, OPEN_ALREADY = 128, NO_HANDLES = 256 };
static int quirks;

void set_quirks(int wanted) {
  quirks = wanted;
  listen_only = (quirks & VIEWED_LISTENING) != 0;
}

int is_initialized(void) { return is_open; }

/* The three calls of Windows' kernel32 that wait for the receive event. */
#define HANDLE 0x1A4
static int handles, given, waited;

int CreateEventW(void *security, int manual, int signalled, void *name) {
  return quirks & NO_HANDLES ? 0 : (handles++, HANDLE);
}

int WaitForSingleObject(intptr_t handle, unsigned ms) {
  if (handle != given || (quirks & BAD_EVENT)) return -1;
  waited += ms;
  return 0x102;
}

int CloseHandle(intptr_t handle) { handles -= handle == HANDLE; return 1; }
int open_handles(void) { return handles; }
int milliseconds_waited(void) { return waited; }

static void push(Message message) {
  queue[tail++ % 64] = message;
  eventfd_write(event, 1);
}

uint32_t CAN_Initialize(uint16_t channel, uint16_t baud, uint8_t type, uint32_t port, uint16_t irq) {
  if (channel == 0x52 || is_open) return 0x400;
  if (channel == 0x53) return 0x200;
  if (channel == 0x54) return 0x10000;
  if (channel == 0x56) return 0x4000000;
  if (channel != 0x51 || type || port || irq) return 0x1400;
  if (quirks & OPEN_ALREADY) return 0x4000000;
  head = tail = status = error_frames = 0;
  if (event < 0) event = eventfd(0, EFD_NONBLOCK);
  is_open = 1;
  push((Message){1, 0, 3, {baud >> 8, baud, listen_only}});
  return (quirks & VIEWED) && baud != 0x011C ? 0x2000000 : 0;
}

uint32_t CAN_Uninitialize(uint16_t channel) {
  is_open = 0;
  return 0;
}

uint32_t CAN_SetValue(uint16_t channel, uint8_t parameter, void *value, uint32_t size) {
  if (parameter == 3 && size == 4 && !(quirks & NO_EVENT)) return given = *(uint32_t *)value, 0;
  if ((parameter != 8 && parameter != 0x20) || size != 4) return 0x4000;
  if (parameter == 8 && channel != 0x51) return 0x1400;
  if (parameter == 8 && (quirks & REFUSES_LISTENING)) return 0x4000;
  if (parameter == 8 && (quirks & IGNORES_LISTENING)) return 0;
  memcpy(parameter == 8 ? &listen_only : &error_frames, value, 4);
  return 0;
}

uint32_t CAN_GetValue(uint16_t channel, uint8_t parameter, void *value, uint32_t size) {
  if ((parameter != 0x0D && parameter != 8 && parameter != 3) || size != 4) return 0x4000;
  uint32_t condition = channel == 0x51 ? 1 + is_open : channel == 0x52 ? 2 : 0;
  if (channel == 0x51 && (quirks & VIEWED)) condition = 3;
  if (parameter == 3 && (quirks & NO_EVENT)) return 0x4000;
  int descriptor = quirks & BAD_EVENT ? 0x7FFFFFF0 : event;
  *(uint32_t *)value = parameter == 8 ? listen_only : parameter == 3 ? descriptor : condition;
  return 0;
}

uint32_t CAN_GetStatus(uint16_t channel) { return status & ~0x80; }

uint32_t CAN_Read(uint16_t channel, Message *message, Timestamp *time) {
  pthread_mutex_lock(&lock);
  uint32_t result = head == tail ? 0x20 : 0;
  memset(message, 0, sizeof *message);
  if (!result) {
    *message = queue[head++ % 64];
    uint64_t ms = 0xFFFFFFFAull + 2 * head;
    *time = (Timestamp){ms, ms >> 32, 3};
    if (message->length == 9) result = 0x20000;
  } else {
    eventfd_t count;
    eventfd_read(event, &count);
  }
  pthread_mutex_unlock(&lock);
  return result;
}

uint32_t CAN_Write(uint16_t channel, Message *message) {
  if (status & 0x80) return 0x80;
  pthread_mutex_lock(&lock);
  if (message->id == 0x7FF) {
    memcpy(&status, message->data, 4);
  } else if (message->id == 0x7FE) {
    push((Message){0, 0x40, 4, {0}});
    push((Message){0x800, 0, 0, {0}});
    push((Message){0xFFFFFFFF, 0, 0, {0}});
    push((Message){5, 0, 15, {0}});
  } else {
    push((Message){5, 0x01, 0, {0}});
    push((Message){5, 0x02, 1, {0}});
    push((Message){1, 0x80, 4, {0}});
    push((Message){5, 0, 9, {0}});
    if (error_frames) push((Message){4, 0x40, 4, {0}});
    Message echo = *message;
    echo.id++;
    push(echo);
  }
  pthread_mutex_unlock(&lock);
  return 0;
}

uint32_t CAN_GetErrorText(uint32_t code, uint16_t language, char *text) {
  if (quirks & NO_TEXT) return 0x8000;
  snprintf(text, 256, "Text in language %d", language);
  return 0;
}
