package org.dropline.online;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.dropline.cip.Identity;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;
import org.dropline.support.Numbers;

/**
 * A Group 2 Only slave that behaves as the published firmware of a switchgear controller does
 * (ZFreeGo/YongciControllerCAN), faults included. It has 8 bytes each way, and no watchdog.
 *
 * <ul>
 *   <li>Only an Allocate without I/O marks it as owned, and nothing clears the mark.
 *   <li>It obeys a Release from anybody, and then reports every other bit as allocated.
 *   <li>It is silent on a strobe Allocate and on a class that it lacks.
 *   <li>It cuts its name to one frame, but claims the full length.
 * </ul>
 */
public final class CarelessSlave {
  public static final Identity IDENTITY = new Identity(0x1234, 0, 0xD2, 1, 1);

  /** Every request that is not a read, as hex. */
  public final List<String> changes = new ArrayList<>();

  public boolean polling;
  public boolean sendsCosAtOnce;
  public int baudCode;

  /** Answers with fewer bytes than it declares when this is below 8. */
  public int answerBytes = 8;

  private final CanPort port;
  private final int mac;
  private int choice;
  private int master = 0xFF;
  private boolean owned;
  private boolean cos;

  public CarelessSlave(CanPort port, int mac) {
    this.port = port;
    this.mac = mac;
    port.onFrame(this::hear);
  }

  public boolean sendsCos() {
    return cos;
  }

  private void hear(CanFrame frame) {
    if (frame.id() >> 3 != (0x80 | mac)) {
      return;
    }
    byte[] data = Arrays.copyOf(frame.data(), 8);
    int message = frame.id() & 7;
    if (message == 7) {
      port.send(new CanFrame(frame.id(), Numbers.parseHex("803412" + serial())));
    } else if (message == 5 && polling) {
      port.send(new CanFrame(0x3C0 | mac, new byte[answerBytes]));
    } else if (message == 6 || (message == 4 && (choice & 1) != 0)) {
      if (data[1] != 0x0E) {
        changes.add(Numbers.hex(frame.data()));
      }
      String answer = message == 6 ? manage(data) : serve(data);
      if (!answer.isEmpty()) {
        port.send(new CanFrame(0x403 | mac << 3, Numbers.parseHex(hex(data[0] & 0x7F) + answer)));
      }
    }
  }

  private String serial() {
    return hex(mac) + "000070";
  }

  private static String hex(int value) {
    return HexFormat.of().toHexDigits((byte) value);
  }

  private String manage(byte[] request) {
    int wanted = request[4] & 0xFF;
    if (request[1] != 0x4B && request[1] != 0x4C) {
      return "940802";
    }
    if (request[1] == 0x4B && owned && request[5] != master) {
      return "940c01";
    }
    if ((wanted & ~0x17) != 0) {
      return "940202";
    }
    return request[1] == 0x4B ? allocate(wanted, request[5]) : release(wanted);
  }

  private String allocate(int wanted, int asker) {
    master = asker;
    choice |= wanted;
    if ((wanted & 0x02) != 0) {
      polling = true;
    } else if ((wanted & 0x10) != 0) {
      cos = true;
      port.after(Duration.ofMillis(1), this::produce);
    } else if ((wanted & 0x04) != 0) {
      return (wanted & 1) != 0 ? "cb00" : "";
    } else {
      owned = true;
    }
    return "cb00";
  }

  private void produce() {
    if (cos && sendsCosAtOnce) {
      port.send(new CanFrame(0x340 | mac, new byte[8]));
      port.after(Duration.ofMillis(20), this::produce);
    }
  }

  private String release(int unwanted) {
    if ((unwanted & choice) == 0) {
      return "940b02";
    }
    choice |= unwanted ^ 0xFF;
    polling &= (unwanted & 0x02) == 0;
    cos &= (unwanted & 0x10) == 0;
    return "cc";
  }

  private String serve(byte[] request) {
    String path = request[2] + "/" + request[3] + "/" + request[4];
    if (request[2] < 1 || request[2] == 4 || request[2] > 5 || request[3] > 2) {
      return "";
    }
    if (request[2] == 3 && (request[1] == 0x4B || request[1] == 0x4C)) {
      return manage(request);
    }
    if (request[1] != 0x0E) {
      return request[1] == 0x10 && request[2] == 5
          ? "90" + hex(request[5]) + hex(request[6])
          : "940801";
    }
    return switch (path) {
      case "1/1/1" -> "8e3412";
      case "1/1/2" -> "8e0000";
      case "1/1/3" -> "8ed200";
      case "1/1/4" -> "8e0101";
      case "1/1/5" -> owned ? "8e0100" : "8e0000";
      case "1/1/6" -> "8e" + serial();
      case "1/1/7" -> "8e085943303031";
      case "3/1/1" -> "8e" + hex(mac);
      case "3/1/2" -> "8e" + hex(baudCode);
      case "3/1/5" -> "8e" + hex(choice) + hex(master);
      case "5/1/7", "5/1/8", "5/2/7", "5/2/8" -> "8e0800";
      default -> request[2] == 1 ? "940eff" : "940801";
    };
  }
}
