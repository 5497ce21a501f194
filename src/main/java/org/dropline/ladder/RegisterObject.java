package org.dropline.ladder;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.GeModules;
import org.dropline.cip.GeneralStatus;
import org.dropline.cip.Identity;
import org.dropline.cip.LittleEndian;
import org.dropline.ladder.Register.Bank;
import org.dropline.project.Device;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;

/**
 * The two objects that read and write registers over DeviceNet. They share a class and its service
 * codes but number their banks differently: instance 8 is %R in one and %I in the other.
 */
public enum RegisterObject {
  /** The PLC Data Object of a DNM200 or DNS201. The CPU decides where its tables end. */
  PLC("PLC Data Object") {
    @Override
    public List<Bank> banks() {
      return List.of(
          new Bank("R", 8, false, 0xFFFF, true),
          new Bank("AI", 10, false, 0xFFFF, true),
          new Bank("AQ", 12, false, 0xFFFF, true),
          new Bank("I", 16, true, 0xFFFF, true),
          new Bank("Q", 18, true, 0xFFFF, true),
          new Bank("T", 20, true, 0xFFFF, true),
          new Bank("M", 22, true, 0xFFFF, true));
    }

    @Override
    byte[] range(Register first, int bytes) {
      boolean discrete = first.bank().discrete();
      return LittleEndian.join(
          LittleEndian.bytes(discrete ? (first.number() + 7) / 8 : first.number(), 2),
          LittleEndian.bytes(discrete ? bytes : bytes / 2, 2));
    }

    @Override
    public Optional<String> explain(int general, int additional) {
      return general != GeneralStatus.INVALID_PARAMETER
          ? Optional.empty()
          : numbered(
              additional,
              "the first register is badly formed",
              "the count is badly formed",
              "this CPU has no such register",
              "the count is too large for the CPU or the module",
              "the registers run past the end of the CPU's table",
              "the module could not read from the CPU",
              "the module could not write to the CPU");
    }
  },

  /** The registers of an OCS or RCS Control Station. */
  OCS("Control Station registers") {
    @Override
    public List<Bank> banks() {
      return List.of(
          new Bank("R", 14, false, 2048, true),
          new Bank("AI", 12, false, 512, true),
          new Bank("AQ", 13, false, 512, true),
          new Bank("I", 8, true, 2048, true),
          new Bank("Q", 9, true, 2048, true),
          new Bank("T", 10, true, 2048, true),
          new Bank("M", 11, true, 2048, true),
          new Bank("S", 2, true, 256, false),
          new Bank("K", 3, true, 256, false),
          new Bank("SR", 6, false, 192, false),
          new Bank("AIG", 4, false, 32, false),
          new Bank("AQG", 5, false, 32, true));
    }

    @Override
    byte[] range(Register first, int bytes) {
      return LittleEndian.join(
          LittleEndian.bytes(first.number() - 1, 2), LittleEndian.bytes(bytes, 1));
    }

    @Override
    public Optional<String> explain(int general, int additional) {
      return general != GeneralStatus.VENDOR_SPECIFIC
          ? Optional.empty()
          : numbered(
              additional,
              "there is no such register type",
              "the byte count is wrong",
              "the registers run past the end of the bank",
              "the request has the wrong length",
              "the station is busy with its serial port, so send it again",
              "the station's ladder engine gave a bad answer",
              "these registers do not allow that access",
              "bit registers must start on a byte boundary",
              "the station is not in RUN mode");
    }
  };

  public static final int CLASS = 0x64;
  public static final int READ = 0x32;
  public static final int WRITE = 0x33;

  /** A Control Station counts bytes in one byte, and the GE module's buffer is as large. */
  public static final int MAX_BYTES = 255;

  private static final Pattern FORM = Pattern.compile("%?([A-Z]{1,3})0*([0-9]{1,7})");

  private final String title;

  RegisterObject(String title) {
    this.title = title;
  }

  /** The object that a device is known to have. */
  public static Optional<RegisterObject> of(Device device) {
    Identity identity = device.identity();
    if (identity != null && GeModules.isModule(identity)) {
      return Optional.of(PLC);
    }
    return device.snoops() ? Optional.of(OCS) : Optional.empty();
  }

  public abstract List<Bank> banks();

  /** The request data that names a run of registers. */
  abstract byte[] range(Register first, int bytes);

  /** What this object means by an error, where its manual says more than CIP does. */
  public abstract Optional<String> explain(int general, int additional);

  private static Optional<String> numbered(int code, String... meanings) {
    return code >= 1 && code <= meanings.length
        ? Optional.of(meanings[code - 1])
        : Optional.empty();
  }

  public String title() {
    return title;
  }

  /** Reads "%R28" or "r28". */
  public Register register(String text) {
    Matcher match = FORM.matcher(text.strip().toUpperCase(Locale.ROOT));
    for (Bank bank : match.matches() ? banks() : List.<Bank>of()) {
      if (bank.name().equals(match.group(1))) {
        Register register = new Register(bank, Integer.parseInt(match.group(2)));
        register.requireRoom(1);
        return register;
      }
    }
    throw new BadInputException(
        "\""
            + text
            + "\" is not a register of the "
            + title
            + ". Write "
            + banks().stream().map(bank -> "%" + bank.name()).collect(Collectors.joining(", "))
            + " and a number, such as %R28.");
  }

  /** Service 0x32. Bits start on a byte boundary, and come back in whole bytes. */
  public ExplicitRequest read(Register first, int count) {
    return new ExplicitRequest(READ, CLASS, first.bank().instance(), checkedRange(first, count));
  }

  /** Service 0x33. Bits go in whole bytes, since a part of one would overwrite its neighbours. */
  public ExplicitRequest write(Register first, List<Integer> values) {
    requireWritable(first);
    byte[] range = checkedRange(first, values.size());
    if (first.bank().discrete() && values.size() % 8 != 0) {
      throw new BadInputException(
          "Bits are written eight at a time, and "
              + Numbers.count(values.size(), "value")
              + " would change their neighbours. Give a multiple of 8.");
    }
    return new ExplicitRequest(
        WRITE, CLASS, first.bank().instance(), LittleEndian.join(range, first.pack(values)));
  }

  private byte[] checkedRange(Register first, int count) {
    first.requireRoom(count);
    if (!first.byteStart().equals(first)) {
      throw new BadInputException(
          first + " is not on a byte boundary. Start at " + first.byteStart() + ".");
    }
    if (first.bytesFor(count) > MAX_BYTES) {
      throw new BadInputException(
          count
              + " registers take "
              + first.bytesFor(count)
              + " bytes, and one message holds "
              + MAX_BYTES
              + ". Use fewer.");
    }
    return range(first, first.bytesFor(count));
  }

  /** Whether Get and Set_Attribute_Single reach a register. Only a Control Station has them. */
  public boolean reachesSingly(Register register) {
    int last =
        switch (register.bank().name()) {
          case "R" -> register.bank().size();
          case "SR" -> 64;
          default -> 256;
        };
    return this == OCS && register.number() <= last;
  }

  /** Get_Attribute_Single, for a register that {@link #reachesSingly}. */
  public ExplicitRequest readOne(Register register) {
    return ExplicitRequest.get(CLASS, singleInstance(register), (register.number() - 1) % 256);
  }

  /** Set_Attribute_Single: the only way to write one bit alone. */
  public ExplicitRequest writeOne(Register register, int value) {
    requireWritable(register);
    return ExplicitRequest.set(
        CLASS,
        singleInstance(register),
        (register.number() - 1) % 256,
        register.pack(List.of(value)));
  }

  /** %R spreads over eight instances of 256 registers. */
  private int singleInstance(Register register) {
    if (!reachesSingly(register)) {
      throw new IllegalArgumentException(register + " has no attribute of its own");
    }
    return register.bank().instance() + (register.number() - 1) / 256;
  }

  private static void requireWritable(Register register) {
    if (!register.bank().writable()) {
      throw new BadInputException(register + " can only be read. Choose another register.");
    }
  }
}
