package org.dropline.module.slave;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.GeneralStatus;
import org.dropline.cip.LittleEndian;
import org.dropline.cip.Services;
import org.dropline.devicenet.server.Attributes;
import org.dropline.devicenet.server.CipObject;

/** The registers of a simulated OCS or RCS, class 100, as the appendix of its manual has them. */
final class ControlStationRegisters implements CipObject {
  static final int CLASS = 100;

  private static final int GET_REGISTERS = 50;
  private static final int SET_REGISTERS = 51;
  private static final int HEADER_BYTES = 3;
  private static final int FIRST_R = 14;
  private static final int LAST_R = 21;
  private static final int PAGE = 256;

  private enum Rights {
    NONE,
    READ,
    WRITE
  }

  /** By instance. {@code singles} is how many registers Get and Set Attribute Single reach. */
  private enum Bank {
    IG(1, Rights.NONE, 256, 256),
    QG(1, Rights.NONE, 256, 256),
    S(1, Rights.READ, 256, 256),
    K(1, Rights.READ, 256, 256),
    AIG(16, Rights.READ, 32, 32),
    AQG(16, Rights.WRITE, 32, 32),
    SR(16, Rights.READ, 64, 192),
    F(16, Rights.NONE, 0, 0),
    I(1, Rights.WRITE, 256, 2048),
    Q(1, Rights.WRITE, 256, 2048),
    T(1, Rights.WRITE, 256, 2048),
    M(1, Rights.WRITE, 256, 2048),
    AI(16, Rights.WRITE, 256, 512),
    AQ(16, Rights.WRITE, 256, 512),
    R(16, Rights.WRITE, 2048, 2048);

    private final int bits;
    private final Rights rights;
    private final int singles;
    private final int registers;

    Bank(int bits, Rights rights, int singles, int registers) {
      this.bits = bits;
      this.rights = rights;
      this.singles = singles;
      this.registers = registers;
    }
  }

  private final Map<Bank, byte[]> banks = new EnumMap<>(Bank.class);

  @Override
  public ExplicitReply serve(ExplicitRequest request) {
    int service = request.service();
    boolean single = Services.takesAttribute(service);
    if (!single && service != GET_REGISTERS && service != SET_REGISTERS) {
      return ExplicitReply.error(GeneralStatus.SERVICE_NOT_SUPPORTED);
    }
    if (request.instance() > (single ? LAST_R : FIRST_R)) {
      return ExplicitReply.error(GeneralStatus.NO_SUCH_OBJECT);
    }
    Bank bank = Bank.values()[Math.min(request.instance(), FIRST_R)];
    boolean write = service == Services.SET || service == SET_REGISTERS;
    if (bank.rights == Rights.NONE) {
      return ExplicitReply.error(GeneralStatus.PRIVILEGE_VIOLATION);
    }
    if (write && bank.rights == Rights.READ) {
      return ExplicitReply.error(GeneralStatus.NOT_SETTABLE);
    }
    if (request.data().length < (single ? 1 : HEADER_BYTES)) {
      return ExplicitReply.error(GeneralStatus.NOT_ENOUGH_DATA);
    }
    byte[] bytes = banks.computeIfAbsent(bank, key -> new byte[key.registers * key.bits / 8]);
    return single ? single(request, bank, bytes) : block(request.data(), bank, bytes, write);
  }

  private static ExplicitReply single(ExplicitRequest request, Bank bank, byte[] bytes) {
    int attribute = request.attribute().orElseThrow();
    int index = attribute + PAGE * Math.max(0, request.instance() - FIRST_R);
    int at = index * bank.bits / 8;
    int mask = 1 << (index % 8);
    Attributes register = new Attributes();
    if (index < bank.singles && bank.bits == 1) {
      register
          .number(attribute, 1, () -> (bytes[at] & mask) == 0 ? 0 : 1)
          .settable(
              attribute,
              1,
              value ->
                  store(
                      new byte[] {(byte) (value[0] == 0 ? bytes[at] & ~mask : bytes[at] | mask)},
                      bytes,
                      at));
    } else if (index < bank.singles) {
      register
          .number(attribute, 2, () -> LittleEndian.uint(bytes, at))
          .settable(attribute, 2, value -> store(value, bytes, at));
    }
    return register.serve(request);
  }

  private static ExplicitReply block(byte[] data, Bank bank, byte[] bytes, boolean write) {
    int firstBit = LittleEndian.uint(data, 0) * bank.bits;
    int from = firstBit / 8;
    int size = data[2] & 0xFF;
    if (firstBit % 8 != 0 || size == 0 || 8 * size % bank.bits != 0 || from + size > bytes.length) {
      return ExplicitReply.error(GeneralStatus.INVALID_PARAMETER);
    }
    int expected = HEADER_BYTES + (write ? size : 0);
    if (data.length != expected) {
      return Attributes.wrongLength(data.length, expected);
    }
    return write
        ? store(Arrays.copyOfRange(data, HEADER_BYTES, data.length), bytes, from)
        : ExplicitReply.success(Arrays.copyOfRange(bytes, from, from + size));
  }

  private static ExplicitReply store(byte[] value, byte[] bytes, int at) {
    System.arraycopy(value, 0, bytes, at, value.length);
    return ExplicitReply.success();
  }
}
