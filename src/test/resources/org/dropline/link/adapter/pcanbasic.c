/* Stands in for PCAN-Basic. USB channel 1 is free and 2 is taken. A frame that is written comes
 * back with the next identifier, after frames of other kinds; one to 7FF sets the bus status. */
#include <pthread.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

typedef struct { uint32_t id; uint8_t type, length, data[8]; } Message;
typedef struct { uint32_t ms; uint16_t overflows, us; } Timestamp;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static Message queue[64];
static unsigned head, tail;
static uint32_t status, listen_only, is_open;

static void push(Message message) { queue[tail++ % 64] = message; }

uint32_t CAN_Initialize(uint16_t channel, uint16_t baud, uint8_t type, uint32_t port, uint16_t irq) {
  if (channel == 0x52 || is_open) return 0x400;
  if (channel == 0x53) return 0x200;
  if (channel == 0x54) return 0x10000;
  if (channel == 0x56) return 0x4000000;
  if (channel != 0x51 || type || port || irq) return 0x1400;
  head = tail = status = 0;
  is_open = 1;
  push((Message){1, 0, 3, {baud >> 8, baud, listen_only}});
  return 0;
}

uint32_t CAN_Uninitialize(uint16_t channel) {
  is_open = 0;
  return 0;
}

uint32_t CAN_SetValue(uint16_t channel, uint8_t parameter, void *value, uint32_t size) {
  if (parameter != 8 || size != 4) return 0x4000;
  memcpy(&listen_only, value, 4);
  return 0;
}

uint32_t CAN_GetValue(uint16_t channel, uint8_t parameter, void *value, uint32_t size) {
  if (parameter != 0x0D || size != 4) return 0x4000;
  *(uint32_t *)value = channel == 0x51 ? 1 : channel == 0x52 ? 2 : 0;
  return 0;
}

uint32_t CAN_GetStatus(uint16_t channel) { return status & ~0x80; }

uint32_t CAN_Read(uint16_t channel, Message *message, Timestamp *time) {
  pthread_mutex_lock(&lock);
  uint32_t result = head == tail ? 0x20 : 0;
  memset(message, 0, sizeof *message);
  if (!result) {
    *message = queue[head++ % 64];
    *time = (Timestamp){1, 2, 3};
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
