"""The part of .ci/wine that needs a console. Its argument is the far end of COM7."""

import contextlib
import fcntl
import os
import pty
import re
import select
import signal
import struct
import sys
import termios
import time

DROPLINE = r"C:\Program Files\Dropline\dropline-cli.exe"
PROMPT = b"line 1>"
SOH, CAN = b"\x01", b"\x18"
PATIENCE_S = 120


class Line:
    """A terminal or a serial line, and what has been heard on it."""

    def __init__(self, descriptor):
        self.descriptor = descriptor
        self.heard = b""

    def send(self, data):
        os.write(self.descriptor, data)

    def expect(self, wanted):
        deadline = time.monotonic() + PATIENCE_S
        while wanted not in self.plain():
            if time.monotonic() > deadline:
                sys.exit(f"Wanted {wanted!r}, but heard {self.heard[-2000:]!r}")
            if select.select([self.descriptor], [], [], 1)[0]:
                self.heard += os.read(self.descriptor, 4096)
        self.heard = self.plain().partition(wanted)[2]

    def plain(self):
        """Wine's console moves the cursor in place of a space."""
        return re.sub(rb"\x1b\[[0-9;?]*[A-Za-z]", b"", self.heard.replace(b"\x1b[C", b" "))


@contextlib.contextmanager
def console_of(*command):
    child, terminal = pty.fork()
    if child == 0:
        fcntl.ioctl(0, termios.TIOCSWINSZ, struct.pack("4H", 50, 200, 0, 0))
        # Wine sets this only after its prompt, and an earlier ENTER would arrive as a line feed.
        modes = termios.tcgetattr(0)
        modes[0] &= ~termios.ICRNL
        modes[3] &= ~(termios.ECHO | termios.ICANON)
        termios.tcsetattr(0, termios.TCSANOW, modes)
        os.execvpe("wine", ["wine", *command], {**os.environ, "TERM": "xterm"})
    try:
        yield Line(terminal)
    finally:
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)


def letters_reach_the_console():
    # The name is only in Dropline's output, never in the echo of what is typed.
    name = "broken-Łódź.dnet"
    with open(name, "w") as broken:
        broken.write("{")
    with console_of("cmd") as console:
        for options in (">out.txt", "--json 2>err.txt"):
            console.expect(PROMPT)
            console.send(f'"{DROPLINE}" check broken-*.dnet {options}\r'.encode())
            console.expect(name.encode())
        console.expect(PROMPT)


def ctrl_c_tells_the_far_end(module):
    with open("plain.bin", "wb") as firmware:
        firmware.write(b"\x55\xaa" * 256)
    # Without cmd, which Ctrl-C would end under Wine, and the terminal with it.
    flash = ("flash", "plain.bin", "--link", "serial:COM7", "--wait", "100")
    with console_of(DROPLINE, *flash) as console:
        console.expect(b"[y/N]")
        console.send(b"y\r")
        module.expect(b"\r")
        module.send(b"Boot code\r\nC")
        module.expect(SOH)
        console.send(b"\x03")
        pressed = time.monotonic()
        module.expect(CAN + CAN)
        # Dropline also cancels when it gives up, after four silences of 3 s.
        assert time.monotonic() - pressed < 10


letters_reach_the_console()
ctrl_c_tells_the_far_end(Line(os.open(sys.argv[1], os.O_RDWR | os.O_NOCTTY)))
print("Accents reach the console, and Ctrl-C cancels a transfer.")
