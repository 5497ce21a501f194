package org.dropline.online.cpu;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dropline.link.cpu.SrtpServer;
import org.dropline.link.serial.SerialLine;
import org.dropline.online.links.LinkName;
import org.dropline.project.Project;
import org.dropline.support.BadInputException;

/** A link to a PLC as users write it. {@code toString} gives that form back. */
public sealed interface PlcName {
  /** Shown wherever a user connects to a real one. */
  String UNTRIED =
      "Dropline only reads. This link follows GE's manual and recorded frames, and has not been"
          + " tried on a real PLC.";

  /** The forms, for help texts. */
  String FORMS = "srtp:HOST[:PORT], snp:PORT[,BAUD][,8O1][,id=CPUID] or virtual:FILE.dnet";

  /**
   * Says so where one of the bus and the PLC is simulated and the other is real. {@code softCpu}
   * tells whether the CPU calls itself Dropline's; it is asked only when that matters.
   */
  default Optional<String> otherPlant(LinkName bus, BooleanSupplier softCpu) {
    boolean simulated = this instanceof Simulated;
    if (bus.isSimulation() && !simulated && !softCpu.getAsBoolean()) {
      return Optional.of("The PLC on " + this + " is real, but the CAN link is a simulation.");
    }
    // A soft module on a real bus can be the PLC, so its own identity rules nothing out.
    return !bus.isSimulation() && simulated
        ? Optional.of("The bus on " + bus + " is real, but the PLC is a simulation.")
        : Optional.empty();
  }

  /** Ethernet. */
  record Srtp(String host, int port) implements PlcName {
    private static final Pattern FORM =
        Pattern.compile("(?:([\\w.-]{1,253})|\\[([0-9a-fA-F:.]{2,45})\\])(?::([0-9]{1,5}))?");

    /** Reads HOST[:PORT]. Port 0 passes, for a server that takes any free one. */
    public static Optional<Srtp> tryParse(String text) {
      Matcher parts = FORM.matcher(text);
      if (!parts.matches()) {
        return Optional.empty();
      }
      int port = parts.group(3) == null ? SrtpServer.PORT : Integer.parseInt(parts.group(3));
      return Optional.of(new Srtp(parts.group(parts.group(1) == null ? 2 : 1), port))
          .filter(name -> name.port <= 65_535);
    }

    @Override
    public String toString() {
      return "srtp:"
          + (host.contains(":") ? "[" + host + "]" : host)
          + (port == SrtpServer.PORT ? "" : ":" + port);
    }
  }

  /** The CPU's serial port. An empty {@code cpuId} reaches whichever CPU is on the cable. */
  record Snp(String port, int baud, SerialLine.Parity parity, int stopBits, String cpuId)
      implements PlcName {
    private static final int DEFAULT_BAUD = 19_200;
    private static final List<String> RATES =
        List.of("300", "600", "1200", "2400", "4800", "9600", "19200");

    private static Snp parse(String text) {
      String[] parts = text.split(",", -1);
      Snp name = new Snp(parts[0].strip(), DEFAULT_BAUD, SerialLine.Parity.ODD, 1, "");
      if (name.port.isEmpty()) {
        throw notALink("snp:" + text);
      }
      for (int at = 1; at < parts.length; at++) {
        name = name.with(parts[at].strip());
      }
      return name;
    }

    private Snp with(String setting) {
      String upper = setting.toUpperCase(Locale.ROOT);
      if (RATES.contains(setting)) {
        return new Snp(port, Integer.parseInt(setting), parity, stopBits, cpuId);
      }
      if (upper.matches("8[NOE][12]")) {
        return new Snp(
            port,
            baud,
            SerialLine.Parity.values()["NOE".indexOf(upper.charAt(1))],
            upper.charAt(2) - '0',
            cpuId);
      }
      if (upper.matches("ID=[!-~]{1,7}")) {
        return new Snp(port, baud, parity, stopBits, setting.substring("id=".length()));
      }
      throw new BadInputException(
          "\""
              + setting
              + "\" is not a setting of an SNP link. After the port, give a baud rate ("
              + String.join(", ", RATES)
              + "), a format (8O1, 8E1, 8N1, or the same with 2 stop bits), or id= and a CPU ID of"
              + " up to 7 characters. Example: snp:COM1,9600,8N1,id=33101A.");
    }

    @Override
    public String toString() {
      String format = ",8" + parity.name().charAt(0) + stopBits;
      return "snp:"
          + port
          + (baud == DEFAULT_BAUD ? "" : "," + baud)
          + (format.equals(",8O1") ? "" : format)
          + (cpuId.isEmpty() ? "" : ",id=" + cpuId);
    }
  }

  /** The CPU of a simulated plant: the one that the CAN link of the same name reaches. */
  record Simulated(LinkName network) implements PlcName {
    @Override
    public String toString() {
      return network.toString();
    }
  }

  /** The link in a window that has this project open. Only its simulated PLC cares. */
  default PlcName in(Project open) {
    return this instanceof Simulated plc && plc.network instanceof LinkName.Simulated
        ? new Simulated(new LinkName.Simulated(open, 0))
        : this;
  }

  static PlcName parse(String text) {
    if (text.strip().equalsIgnoreCase(LinkName.SIMULATED)) {
      return new Simulated(LinkName.parse(text));
    }
    int colon = text.indexOf(':');
    String rest = text.substring(colon + 1).strip();
    if (colon < 0 || rest.isEmpty()) {
      throw notALink(text);
    }
    return switch (text.substring(0, colon).strip().toLowerCase(Locale.ROOT)) {
      case "srtp" ->
          Srtp.tryParse(rest)
              .filter(name -> name.port > 0)
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "\""
                              + text
                              + "\" is not an SRTP link. Write srtp:HOST or srtp:HOST:PORT, with"
                              + " the PLC's IP address as HOST."));
      case "snp" -> Snp.parse(rest);
      case "virtual" -> new Simulated(LinkName.parse(text));
      default -> throw notALink(text);
    };
  }

  private static BadInputException notALink(String text) {
    return new BadInputException("\"" + text + "\" is not a link to a PLC. Write " + FORMS + ".");
  }
}
