"""A Group 2 Only slave or a master at the far end of an SLCAN line, on python-can alone."""
import sys
import time

import can

role, port = sys.argv[1:3]
bus = can.Bus(interface="slcan", channel=port, bitrate=500000, sleep_after_open=0)


def send(identifier, data):
    bus.send(can.Message(arbitration_id=identifier, data=bytes(data), is_extended_id=False))


def say(text):
    print(text, flush=True)


def slave():
    """MAC ID 5: vendor 1, type 7, product 12, polled with 10 bytes in and 2 out."""
    attributes = {(1, 1, 1): 1, (1, 1, 2): 7, (1, 1, 3): 12, (5, 2, 7): 10, (5, 2, 8): 2}
    outputs = None
    say("listening")
    while True:
        message = bus.recv()
        if message is None:
            continue
        data = bytes(message.data)
        if message.arbitration_id == 0x42E and data[1] == 0x4B:
            # Like some real firmware, it cannot allocate two connections in one request.
            if data[4] in (1, 2):
                send(0x42B, [data[0], 0xCB, 0])
        elif message.arbitration_id == 0x42E and data[1] == 0x4C:
            send(0x42B, [data[0], 0xCC])
            say("released")
            return
        elif message.arbitration_id == 0x42C and data[1] == 0x0E:
            send(0x42B, bytes([data[0], 0x8E]) + attributes[tuple(data[2:5])].to_bytes(2, "little"))
        elif message.arbitration_id == 0x42C and data[1] == 0x10:
            # Nor does it know the deferred-delete time-out action.
            send(0x42B, bytes([data[0], 0x90]) + data[5:] if data[4] == 9 else [data[0], 0x94, 0x14, 0xFF])
        elif message.arbitration_id == 0x42D:
            if data != outputs:
                outputs = data
                say(data.hex() or "idle")
            send(0x3C5, [0x00, 1, 2, 3, 4, 5, 6, 7])
            send(0x3C5, [0x81, 8, 9, 10])


def ask(identifier, data, answer):
    send(identifier, data)
    end = time.monotonic() + 20
    while time.monotonic() < end:
        message = bus.recv(1)
        if message is not None and message.arbitration_id == answer:
            return bytes(message.data).hex()
    sys.exit("no answer")


def master():
    say(ask(0x42E, [0, 0x4B, 3, 1, 3, 0], 0x42B))
    say(ask(0x42C, [0, 0x0E, 1, 1, 3], 0x42B))
    say(ask(0x42C, [0, 0x0E, 5, 2, 7], 0x42B))
    say(ask(0x42C, [0, 0x10, 5, 2, 9, 0xE8, 3], 0x42B))
    say(ask(0x42D, [1, 2], 0x3C5)[:2])


{"slave": slave, "master": master}[role]()
bus.shutdown()
