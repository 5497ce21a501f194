"""Three DeviceNet slaves on python-can's SLCAN interface. Usage: slaves.py PORT CAPTURE.log

2 and 63 are Group 2 Only with 8/8 bodies; 5 has a UCMM and 16/16 bodies. Prints "ready", and then
"held N" or "free N" whenever a node gains its first or loses its last connection.
"""
import struct
import sys
import time

import can

bus = can.Bus(interface="slcan", channel=sys.argv[1], bitrate=125000, sleep_after_open=0)
capture = open(sys.argv[2], "w", buffering=1)


def record(identifier, data):
    capture.write("(%.6f) can0 %03X#%s\n" % (time.time(), identifier, bytes(data).hex().upper()))


def send(identifier, data):
    record(identifier, data)
    bus.send(can.Message(arbitration_id=identifier, data=data, is_extended_id=False))


class Slave:
    def __init__(self, mac, ucmm, name):
        self.mac, self.ucmm = mac, ucmm
        self.choice, self.client, self.held = 0, None, False
        self.incoming, self.outgoing = b"", []
        self.values = {
            (1, 1, 1): struct.pack("<H", 1234), (1, 1, 2): b"\x07\0", (1, 1, 3): b"\x2a\0",
            (1, 1, 4): b"\x02\x03", (1, 1, 6): struct.pack("<I", 0x1000 + mac),
            (1, 1, 7): bytes([len(name)]) + name, (3, 1, 1): bytes([mac]), (3, 1, 5): b"\0\xff",
            (5, 2, 7): b"\x04\0", (5, 2, 8): b"\x02\0",
            (0x70, 1, 1): b"\x0a\0", (0x70, 1, 2): b"\x01", (0x70, 1, 3): b"\x19\0", (0x70, 1, 5): b"\0",
        }

    def hear(self, identifier, data):
        group2 = 0x400 + (self.mac << 3)
        addressed = data[0] & 63 == self.mac
        if identifier == group2 + 7 and data[0] < 0x80:
            send(identifier, b"\x80" + self.values[1, 1, 1] + self.values[1, 1, 6])
        elif not self.ucmm and identifier in (group2 + 4, group2 + 6):
            self.message(group2 + 3, data[0] & 0x7F, data)
        elif self.ucmm and addressed and identifier >> 6 == 0x1E:
            self.client = identifier & 63 if data[1] == 0x4B else None
            answer = b"\xcc" if self.client is None else b"\xcb\x02\x02\x0b\0"
            send(0x740 + self.mac, bytes([identifier & 63]) + answer)
        elif self.client is not None and addressed and identifier == 0x700 + self.client:
            self.message(0x680 + self.mac, data[0] & 0x40 | self.client, data)
        if self.held != (bool(self.choice) or self.client is not None):
            self.held = not self.held
            print("held" if self.held else "free", self.mac, flush=True)

    def message(self, reply_id, header, data):
        body = data[1:]
        if data[0] & 0x80:
            kind = data[1] >> 6
            if kind == 3:
                if self.outgoing:
                    send(reply_id, self.outgoing.pop(0))
                return
            self.incoming = (self.incoming if kind else b"") + data[2:]
            send(reply_id, bytes([header | 0x80, 0xC0 | data[1] & 63, 0]))
            if kind != 2:
                return
            body = self.incoming
        reply = self.serve(body)
        if len(reply) <= 7:
            send(reply_id, bytes([header]) + reply)
            return
        parts = [reply[at:at + 6] for at in range(0, len(reply), 6)]
        kinds = [0] + [0x40] * (len(parts) - 2) + [0x80]
        self.outgoing = [bytes([header | 0x80, kinds[n] | n]) + part for n, part in enumerate(parts)]
        send(reply_id, self.outgoing.pop(0))

    def serve(self, body):
        layout = "<BHH" if self.ucmm else "<BBB"
        service, class_id, instance = struct.unpack_from(layout, body)
        rest = body[struct.calcsize(layout):]
        if service == 0x4B and rest[0] < 4:
            self.choice |= rest[0]
            return b"\xcb\x02" if self.ucmm else b"\xcb\0"
        if service == 0x4B:
            return b"\x94\x02\x02"
        if service == 0x4C:
            self.choice &= ~rest[0]
            return b"\xcc"
        key = (class_id, instance, rest[0])
        if class_id == 0x71:
            time.sleep(1)
        if key not in self.values:
            return b"\x94\x14\xff"
        if service == 0x0E:
            return b"\x8e" + self.values[key]
        self.values[key] = rest[1:]
        if key == (3, 1, 1):
            self.mac, self.choice = rest[1], 0
        return b"\x90"


slaves = [Slave(2, False, b"Valve island"), Slave(5, True, b"Drive"), Slave(63, False, b"Spare")]
print("ready", flush=True)
for frame in bus:
    record(frame.arbitration_id, frame.data)
    if frame.dlc > 1:
        for slave in slaves:
            slave.hear(frame.arbitration_id, bytes(frame.data))
