/* Stands in for PEAK's library on Windows, with one free channel. It sends a frame only after
 * Dropline has taken the receive event of the one before, so polling alone never gets the last. */
#include <stdint.h>
#include <windows.h>

#define RECEIVE_EVENT 0x03
#define LISTEN_ONLY 0x08
#define CHANNEL_CONDITION 0x0D
#define QUEUE_EMPTY 0x20
#define LAST_FRAME 5

typedef struct { uint32_t id; uint8_t type, length, data[8]; } Message;
typedef struct { uint32_t ms; uint16_t overflows, us; } Timestamp;

static HANDLE event;
static uint32_t listenOnly;
static uint8_t sent;

uint32_t CAN_Initialize(void) { return sent = 0; }
uint32_t CAN_Uninitialize(void) { event = NULL; return 0; }
uint32_t CAN_GetStatus(void) { return 0; }

uint32_t CAN_SetValue(uint16_t channel, uint8_t parameter, uint32_t *value) {
  if (parameter == RECEIVE_EVENT) event = (HANDLE)(uintptr_t)*value;
  if (parameter == LISTEN_ONLY) listenOnly = *value;
  return 0;
}

uint32_t CAN_GetValue(uint16_t channel, uint8_t parameter, uint32_t *value) {
  *value = parameter == CHANNEL_CONDITION ? channel == 0x51 : listenOnly;
  return 0;
}

uint32_t CAN_Read(uint16_t channel, Message *message, Timestamp *time) {
  if (!event) return QUEUE_EMPTY;
  if (WaitForSingleObject(event, 0) == WAIT_OBJECT_0) {
    SetEvent(event);
    return QUEUE_EMPTY;
  }
  Sleep(50);
  sent++;
  *message = (Message){0x3C5, 0, 2, {0xAB, sent < LAST_FRAME ? 0 : 0xCD}};
  *time = (Timestamp){GetTickCount(), 0, 0};
  SetEvent(event);
  return 0;
}
