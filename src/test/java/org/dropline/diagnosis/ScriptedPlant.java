package org.dropline.diagnosis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dropline.cip.Baud;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Identity;
import org.dropline.link.can.CanFrame;
import org.dropline.link.capture.CaptureEvent;
import org.dropline.link.capture.CaptureMark;
import org.dropline.link.capture.CaptureWriter;
import org.dropline.link.capture.CapturedFrame;
import org.dropline.mapping.Mapper;
import org.dropline.project.Cable;
import org.dropline.project.Connection;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.project.Station;
import org.dropline.project.settings.ConnectionSettings;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.StationSettings;
import org.dropline.testing.Projects;

/**
 * Writes a network's traffic frame by frame, a millisecond at a time. It uses none of Dropline's
 * protocol code or simulator: identifiers and bytes are spelled out from the published layouts.
 */
public final class ScriptedPlant {
  /** How a slave's inputs travel. */
  public enum Io {
    POLLED,
    STROBED,
    COS,
    CYCLIC
  }

  /** From one millisecond up to another. */
  private record During(int from, int to) {
    static boolean any(List<During> list, int now) {
      for (During during : list) {
        if (now >= during.from && now < during.to) {
          return true;
        }
      }
      return false;
    }
  }

  /** A slave, and what is wrong with it. */
  public static final class Slave {
    public final int mac;
    public final Io io;
    public final int periodMs;
    public final int inputs;
    public final int outputs;
    int realInputs;
    int product = 100;
    public double missRate;
    boolean refuses;
    boolean acknowledged = true;
    private final List<During> cut = new ArrayList<>();
    private final List<During> off = new ArrayList<>();
    private boolean connected;
    private int onlineAt;
    private int due;
    private int lastHeard;
    private int misses;
    private int retryAt;
    private int tries;
    private int value;

    Slave(int mac, Io io, int periodMs, int inputs, int outputs) {
      this.mac = mac;
      this.io = io;
      this.periodMs = periodMs;
      this.inputs = inputs;
      this.outputs = outputs;
      realInputs = inputs;
    }

    /** Its CAN wires are open, and it keeps its power. */
    public Slave cut(int fromMs, int toMs) {
      cut.add(new During(fromMs, toMs));
      return this;
    }

    public Slave powerOff(int fromMs, int toMs) {
      off.add(new During(fromMs, toMs));
      return this;
    }

    boolean there(int now) {
      return now >= onlineAt && !During.any(cut, now) && !During.any(off, now);
    }
  }

  public static final int FOREVER = Integer.MAX_VALUE;
  private static final int STROBE_MS = 40;

  public final List<Slave> slaves = new ArrayList<>();
  public final int master;
  public long originMicros;
  boolean fromPowerUp;
  double adapterLoss;
  int bunchMicros;

  private final Random random;
  private final List<During> masterOff = new ArrayList<>();
  private final List<During> idle = new ArrayList<>();
  private final List<During> noise = new ArrayList<>();
  private final List<During> flood = new ArrayList<>();
  private final List<During> deaf = new ArrayList<>();
  private final Map<Integer, List<CanFrame>> extra = new HashMap<>();
  private Consumer<CaptureEvent> out = event -> {};
  private int errorAt = -1;
  private int now;
  private long wire;
  private int masterReadyAt;

  public ScriptedPlant(long seed, int master) {
    random = new Random(seed);
    this.master = master;
  }

  /** So many slaves of all kinds, at random addresses, within about half of 500 kbit/s. */
  public static ScriptedPlant random(Random random, int count) {
    ScriptedPlant plant = new ScriptedPlant(random.nextLong(), random.nextInt(3) == 0 ? 61 : 0);
    List<Integer> macs = IntStream.rangeClosed(1, 60).boxed().collect(Collectors.toList());
    Collections.shuffle(macs, random);
    for (int mac : macs.subList(0, count)) {
      Io io =
          plant.slaves.size() < 2
              ? Io.values()[3 * plant.slaves.size()]
              : Io.values()[random.nextInt(4)];
      int period =
          switch (io) {
            case POLLED -> 20 + 10 * random.nextInt(9);
            case STROBED -> STROBE_MS;
            case COS -> 250 * (1 + random.nextInt(4));
            case CYCLIC -> 50 * (1 + random.nextInt(10));
          };
      int inputs = 1 + random.nextInt(io == Io.STROBED || random.nextInt(4) > 0 ? 8 : 30);
      int outputs = io == Io.POLLED ? 1 + random.nextInt(random.nextInt(4) > 0 ? 8 : 20) : 0;
      plant.add(mac, io, period, inputs, outputs).acknowledged = random.nextInt(4) > 0;
    }
    plant.fromPowerUp = random.nextBoolean();
    plant.bunchMicros = random.nextInt(3) == 0 ? 16_000 : 0;
    return plant;
  }

  /** Six slaves, 05 to 10: polled, strobed, COS, cyclic, and two more that are polled. */
  public static ScriptedPlant line() {
    ScriptedPlant plant = new ScriptedPlant(1, 0);
    plant.add(5, Io.POLLED, 20, 4, 2);
    plant.add(6, Io.STROBED, 0, 2, 0);
    plant.add(7, Io.COS, 500, 2, 0);
    plant.add(8, Io.CYCLIC, 100, 12, 0);
    plant.add(9, Io.POLLED, 20, 2, 2);
    plant.add(10, Io.POLLED, 50, 16, 10);
    return plant;
  }

  public Slave add(int mac, Io io, int periodMs, int inputs, int outputs) {
    Slave slave = new Slave(mac, io, io == Io.STROBED ? STROBE_MS : periodMs, inputs, outputs);
    slaves.add(slave);
    return slave;
  }

  public Slave slave(int mac) {
    return slaves.stream().filter(slave -> slave.mac == mac).findFirst().orElseThrow();
  }

  public void masterOff(int fromMs, int toMs) {
    masterOff.add(new During(fromMs, toMs));
  }

  public void idle(int fromMs, int toMs) {
    idle.add(new During(fromMs, toMs));
  }

  public void noise(int fromMs, int toMs) {
    noise.add(new During(fromMs, toMs));
  }

  void errorFrame(int ms) {
    errorAt = ms;
  }

  /** Frames that win arbitration take nearly all of the bus. */
  void flood(int fromMs, int toMs) {
    flood.add(new During(fromMs, toMs));
  }

  /** The adapter drops every frame, and does not say so. */
  void deaf(int fromMs, int toMs) {
    deaf.add(new During(fromMs, toMs));
  }

  /** Frames in candump's form. */
  public void at(int ms, String frames) {
    for (String frame : frames.split(" ", -1)) {
      extra.computeIfAbsent(ms, key -> new ArrayList<>()).add(CanFrame.parse(frame));
    }
  }

  /** A second device powers up at that address, and the first answers its check. */
  void duplicate(int ms, int mac) {
    String id = Integer.toHexString(0x407 + 8 * mac);
    at(
        ms,
        id
            + "#000100EFBEADDE "
            + id
            + "#800100"
            + HexFormat.of().toHexDigits((byte) mac)
            + "000000");
  }

  /** The project that describes it with nothing wrong: taps 10 m apart, in the slaves' order. */
  public Project project() {
    Project project =
        Projects.empty(ModuleType.DNM200)
            .withModule(
                0,
                module ->
                    module
                        .withBaud(Baud.K500)
                        .with(StationSettings.MAC, master)
                        .with(ModuleSettings.SCAN_INTERVAL, STROBE_MS));
    List<Cable.Drop> drops = new ArrayList<>(List.of(new Cable.Drop(List.of(master), 0, 0)));
    for (Slave slave : slaves) {
      Connection io =
          Connection.of(
              ConnectionType.valueOf(slave.io.name()),
              slave.inputs,
              slave.io == Io.STROBED ? 1 : slave.outputs);
      Station station =
          Station.of(Device.of(new Identity(1, 7, 100, 0, 0), "Block"))
              .with(StationSettings.MAC, slave.mac)
              .with(StationSettings.NAME, "Cell " + slave.mac)
              .with(StationSettings.CURRENT, OptionalInt.of(200))
              .withConnection(
                  1,
                  slave.io == Io.STROBED ? io : io.with(ConnectionSettings.UPDATE, slave.periodMs));
      project = project.withModule(0, module -> module.plusSlave(station));
      drops.add(new Cable.Drop(List.of(slave.mac), 10.0 * drops.size(), 1));
    }
    Cable cable =
        new Cable(
            List.of(new Cable.Segment(Cable.Type.THICK, 10.0 * slaves.size())),
            drops,
            List.of(new Cable.Supply(0, 8)),
            false);
    return Mapper.map(project.withModule(0, module -> module.withCable(cable))).project();
  }

  public Path write(Path file, int seconds) {
    try (CaptureWriter writer = CaptureWriter.create(file)) {
      run(seconds, writer::write);
    }
    return file;
  }

  /** A plant runs once. */
  public void run(int seconds, Consumer<CaptureEvent> into) {
    out = into;
    for (Slave slave : slaves) {
      slave.connected = !fromPowerUp && slave.there(0) && !slave.refuses;
      slave.due = random.nextInt(slave.periodMs);
      if (fromPowerUp) {
        slave.powerOff(-1, 1 + random.nextInt(3000));
      }
    }
    if (fromPowerUp) {
      masterOff(-1, 0);
    }
    for (now = 0; now < seconds * 1000; now++) {
      wire = Math.max(wire, now * 1000L);
      step();
    }
  }

  private void step() {
    if (During.any(masterOff, now)) {
      masterReadyAt = FOREVER;
    }
    for (During off : masterOff) {
      if (now == off.to || now - 1000 == off.to) {
        check(master);
        masterReadyAt = off.to + 2000;
        slaves.forEach(slave -> slave.connected = false);
      }
    }
    boolean scanning = now >= masterReadyAt;
    extra.getOrDefault(now, List.of()).forEach(this::send);
    if (now == errorAt || (During.any(noise, now) && random.nextInt(200) == 0)) {
      out.accept(new CaptureMark(stamp(), CaptureMark.Kind.ERROR_FRAME));
    }
    boolean flooded = During.any(flood, now);
    while (flooded && wire < now * 1000L + 1000) {
      send(0x03E, new byte[8]);
    }
    boolean strobe =
        scanning
            && now % STROBE_MS == 0
            && slaves.stream().anyMatch(it -> it.io == Io.STROBED && it.connected);
    if (strobe) {
      send(0x400 + 8 * master, new byte[During.any(idle, now) ? 0 : 8]);
    }
    for (Slave slave : slaves) {
      boot(slave);
      if (!slave.connected) {
        call(slave, scanning);
      } else if (slave.io == Io.COS || slave.io == Io.CYCLIC) {
        unasked(slave, scanning);
      } else if (slave.io == Io.STROBED && strobe) {
        answer(slave, 0x380);
      } else if (slave.io == Io.POLLED && scanning && now >= slave.due) {
        slave.due = now + slave.periodMs * (flooded ? 3 : 1) + random.nextInt(2);
        message(0x405 + 8 * slave.mac, During.any(idle, now) ? 0 : slave.outputs, now / 100);
        answer(slave, 0x3C0);
      }
    }
  }

  private void boot(Slave slave) {
    for (During off : slave.off) {
      if (now == off.to || now - 1000 == off.to) {
        check(slave.mac);
        slave.onlineAt = off.to + 2000;
        slave.connected = false;
      }
    }
  }

  private void check(int mac) {
    send(0x407 + 8 * mac, bytes(0, 1, 0, mac, 0, 0, 0));
  }

  private void answer(Slave slave, int id) {
    if (slave.there(now) && random.nextDouble() >= slave.missRate) {
      slave.misses = 0;
      message(id + slave.mac, slave.realInputs, random.nextInt());
    } else if (++slave.misses == 3) {
      slave.connected = false;
    }
  }

  private void unasked(Slave slave, boolean scanning) {
    // COS data changes in busy spells, with quiet ones between them.
    boolean changes =
        slave.io == Io.COS && (now / 7000 + slave.mac) % 2 == 0 && random.nextInt(150) == 0;
    if (changes || now >= slave.due) {
      slave.due = now + slave.periodMs + random.nextInt(3);
      slave.value += changes || (slave.io == Io.CYCLIC && slave.mac % 2 == 0) ? 1 : 0;
      if (slave.there(now) && random.nextDouble() >= slave.missRate) {
        slave.lastHeard = now;
        message(0x340 + slave.mac, slave.realInputs, slave.value);
        if (scanning && slave.acknowledged) {
          send(0x402 + 8 * slave.mac, new byte[0]);
        }
      }
    }
    slave.connected = !scanning || now - slave.lastHeard < 4 * slave.periodMs;
  }

  /** Twice by the UCMM, then as a Group 2 Only slave, as real scanners do. */
  private void call(Slave slave, boolean scanning) {
    if (!scanning || now < slave.retryAt) {
      return;
    }
    slave.retryAt = now + 700;
    if (slave.tries++ % 3 < 2) {
      send(0x780 + master, bytes(slave.mac, 0x4B, 2, 0x34));
      return;
    }
    int choice = 1 | new int[] {2, 4, 0x10, 0x20}[slave.io.ordinal()];
    boolean quiet = !slave.acknowledged && choice > 8;
    send(0x406 + 8 * slave.mac, bytes(master, 0x4B, 3, 1, choice | (quiet ? 0x40 : 0), master));
    if (slave.there(now)) {
      send(
          0x403 + 8 * slave.mac,
          slave.refuses ? bytes(master, 0x94, 2, 2) : bytes(master, 0xCB, 0));
      slave.connected = !slave.refuses && setUp(slave);
      slave.misses = 0;
      slave.lastHeard = now;
      slave.due = now + 1;
      if (!slave.connected && !slave.refuses) {
        exchange(slave, bytes(master, 0x4C, 3, 1, choice), bytes(master, 0xCC));
      }
    }
  }

  private boolean setUp(Slave slave) {
    int instance = Math.min(4, 2 + slave.io.ordinal());
    get(slave, 1, 1, 1, 1);
    get(slave, 1, 1, 2, 7);
    get(slave, 1, 1, 3, slave.product);
    if (slave.product != 100) {
      return false;
    }
    // Many devices refuse this optional step, which is no fault.
    exchange(slave, bytes(master, 0x10, 5, 1, 12, 3), bytes(master, 0x94, 0x0E, 0xFF));
    int rate = instance == 4 ? slave.periodMs : 150;
    exchange(
        slave,
        bytes(master, 0x10, 5, instance, 9, rate, rate >> 8),
        bytes(master, 0x90, rate, rate >> 8));
    get(slave, 5, instance, 7, slave.realInputs);
    return slave.realInputs == slave.inputs;
  }

  private void get(Slave slave, int classId, int instance, int attribute, int value) {
    exchange(
        slave,
        bytes(master, 0x0E, classId, instance, attribute),
        bytes(master, 0x8E, value, value >> 8));
  }

  private void exchange(Slave slave, byte[] request, byte[] response) {
    send(0x404 + 8 * slave.mac, request);
    send(0x403 + 8 * slave.mac, response);
  }

  private void message(int id, int size, int value) {
    byte[] data = new byte[size];
    for (int at = 0; at < size; at++) {
      data[at] = (byte) (value >> (8 * (at % 4)));
    }
    if (size <= 8) {
      send(id, data);
      return;
    }
    for (int at = 0; at < size; at += 7) {
      byte[] fragment = new byte[1 + Math.min(7, size - at)];
      fragment[0] = (byte) (at == 0 ? 0 : (at + 7 >= size ? 0x80 : 0x40) | (at / 7));
      System.arraycopy(data, at, fragment, 1, fragment.length - 1);
      send(id, fragment);
    }
  }

  private static byte[] bytes(int... values) {
    byte[] bytes = new byte[values.length];
    for (int at = 0; at < values.length; at++) {
      bytes[at] = (byte) values[at];
    }
    return bytes;
  }

  private void send(int id, byte[] data) {
    send(new CanFrame(id, data));
  }

  private void send(CanFrame frame) {
    wire += 2 * (47 + 8 * frame.length()) * 11 / 10;
    if (!During.any(deaf, now) && (adapterLoss == 0 || random.nextDouble() >= adapterLoss)) {
      out.accept(new CapturedFrame(stamp(), frame));
    }
  }

  private long stamp() {
    return originMicros + (bunchMicros == 0 ? wire : wire / bunchMicros * bunchMicros);
  }
}
