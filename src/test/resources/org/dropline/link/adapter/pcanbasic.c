/* Stands in for PCAN-Basic. USB channel 1 is free and 2 is taken. A frame that is written comes
 * back with the next identifier, after frames of other kinds and one that the library cannot
 * read; one to 7FF sets the bus status. Frames are stamped 2 ms apart. */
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
  head = tail = status = error_frames = 0;
  if (event < 0) event = eventfd(0, EFD_NONBLOCK);
  is_open = 1;
  push((Message){1, 0, 3, {baud >> 8, baud, listen_only}});
  return 0;
}

uint32_t CAN_Uninitialize(uint16_t channel) {
  is_open = 0;
  return 0;
}

uint32_t CAN_SetValue(uint16_t channel, uint8_t parameter, void *value, uint32_t size) {
  if ((parameter != 8 && parameter != 0x20) || size != 4) return 0x4000;
  memcpy(parameter == 8 ? &listen_only : &error_frames, value, 4);
  return 0;
}

uint32_t CAN_GetValue(uint16_t channel, uint8_t parameter, void *value, uint32_t size) {
  if ((parameter != 0x0D && parameter != 8 && parameter != 3) || size != 4) return 0x4000;
  uint32_t condition = channel == 0x51 ? 1 + is_open : channel == 0x52 ? 2 : 0;
  *(uint32_t *)value = parameter == 8 ? listen_only : parameter == 3 ? event : condition;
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
    if (message->length > 8) result = 0x20000;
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
  snprintf(text, 256, "Text in language %d", language);
  return 0;
}
