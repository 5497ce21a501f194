package org.dropline.link.cpu;

import java.nio.ByteBuffer;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Set;

/** Answers a request from a simulated CPU's image. Whatever would change the CPU is refused. */
final class CpuResponder {
  /** GE describes neither. HMI drivers send the first as they connect, and use the second. */
  private static final int SESSION = 0x4F;

  private static final int PROGRAM_INFO = 0x01;
  private static final int PROGRAM_INFO_BYTES = 42;
  private static final int PROGRAM_INFO_NAME = 18;
  private static final Set<Integer> MEMORY_WRITES = Set.of(0x07, 0x08, 0x09);
  private static final int WRITE_LEVEL = 2;

  private CpuResponder() {}

  static Mailbox answer(Mailbox request, CpuImage cpu) {
    if (request.type() != Mailbox.REQUEST && request.type() != Mailbox.REQUEST_WITH_TEXT) {
      return request.refusal(CpuRefusal.BAD_MAILBOX, 0);
    }
    int code = request.bodyByte(0);
    if (code == SESSION) {
      return request.reply(new byte[0], cpu.status());
    }
    if (code == PROGRAM_INFO) {
      return request.reply(named(cpu, PROGRAM_INFO_BYTES, PROGRAM_INFO_NAME).array(), cpu.status());
    }
    if (MEMORY_WRITES.contains(code)) {
      return request.refusal(CpuRefusal.PRIVILEGE, WRITE_LEVEL);
    }
    return Service.of(code)
        .map(service -> serve(service, request, cpu))
        .orElseGet(() -> request.refusal(CpuRefusal.UNKNOWN_SERVICE, 0));
  }

  private static Mailbox serve(Service service, Mailbox request, CpuImage cpu) {
    return switch (service) {
      case SHORT_STATUS -> request.reply(new byte[] {1}, cpu.status());
      case PROGRAM_NAME ->
          request.reply(named(cpu, 10, 2).putChar(0, (char) 1).array(), cpu.status());
      case TYPE_AND_ID -> request.reply(cpu.identity().encode(), cpu.status());
      case CLOCK -> request.reply(clock(cpu.clock()), cpu.status());
      case READ_MEMORY -> memory(request, cpu);
      case FAULT_TABLE -> faults(request, cpu);
    };
  }

  private static ByteBuffer named(CpuImage cpu, int bytes, int nameAt) {
    return Mailbox.littleEndian(new byte[bytes])
        .put(nameAt, CpuIdentity.padded(cpu.identity().programName()));
  }

  private static byte[] clock(LocalDateTime now) {
    byte[] text = Arrays.copyOf(CpuTime.encode(now), CpuTime.BYTES + 2);
    // Sunday is 1.
    text[CpuTime.BYTES] = (byte) (now.getDayOfWeek().getValue() % 7 + 1);
    return text;
  }

  private static Mailbox faults(Mailbox request, CpuImage cpu) {
    for (FaultLog.Kind kind : FaultLog.Kind.values()) {
      if (kind.selector() == request.bodyByte(1)) {
        return request.reply(
            cpu.faults(kind).encode(request.bodyWord(2), request.bodyWord(4)), cpu.status());
      }
    }
    return request.refusal(CpuRefusal.BAD_REQUEST, CpuRefusal.BAD_PARAMETER);
  }

  private static Mailbox memory(Mailbox request, CpuImage cpu) {
    int selector = request.bodyByte(1);
    for (Segment segment : Segment.values()) {
      if (selector == segment.unitSelector()) {
        return memory(request, cpu, segment, segment.unitBits());
      }
      if (selector == segment.bulkSelector()) {
        return memory(request, cpu, segment, 8);
      }
    }
    return request.refusal(CpuRefusal.BAD_REQUEST, CpuRefusal.NO_SUCH_TABLE);
  }

  private static Mailbox memory(Mailbox request, CpuImage cpu, Segment segment, int unitBits) {
    int firstBit = request.bodyWord(2) * unitBits;
    int bits = request.bodyWord(4) * unitBits;
    int bytes = (firstBit % 8 + bits + 7) / 8;
    if (bits == 0
        || bytes > Mailbox.MAX_TEXT
        || firstBit + bits > (long) cpu.size(segment) * segment.unitBits()) {
      return request.refusal(CpuRefusal.BAD_REQUEST, CpuRefusal.BAD_PARAMETER);
    }
    // Bits keep their place in the byte, and those that were not asked for read as 0.
    byte[] data = cpu.read(segment, firstBit / 8, bytes);
    data[0] &= (byte) (0xFF << (firstBit % 8));
    data[bytes - 1] &= (byte) (0xFF >> (8 * bytes - firstBit % 8 - bits));
    return request.reply(data, cpu.status());
  }
}
