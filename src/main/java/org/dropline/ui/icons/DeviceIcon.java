package org.dropline.ui.icons;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dropline.cip.Identity;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;

/** A picture of a kind of device, drawn from its SVG source in the theme's accent colours. */
public enum DeviceIcon {
  GENERIC,
  DRIVE,
  MOTOR,
  SWITCH,
  SENSOR,
  DISCRETE_IO,
  ANALOG_IO,
  ENCODER,
  ADAPTER,
  DISPLAY,
  VALVE,
  GAUGE,
  SAFETY,
  MASTER,
  SLAVE_MODULE,
  CPU,
  POWER_SUPPLY,
  RACK;

  /** Path data on a 24 by 24 grid: the tinted body, and the lines drawn over it. */
  record Outline(String body, String detail) {}

  private static final Pattern PATH_DATA = Pattern.compile(" d=\"([^\"]+)\"");
  private static final Map<DeviceIcon, Outline> OUTLINES = new ConcurrentHashMap<>();

  /** The icon for a CIP device type, attribute 2 of the Identity Object. */
  public static DeviceIcon ofDeviceType(int deviceType) {
    return switch (deviceType) {
      case 0x02, 0x10, 0x13, 0x25 -> DRIVE;
      case 0x03, 0x15, 0x16, 0x17, 0x21 -> MOTOR;
      case 0x04 -> SWITCH;
      case 0x05, 0x06 -> SENSOR;
      case 0x07 -> DISCRETE_IO;
      case 0x09, 0x22 -> ENCODER;
      case 0x0A -> ANALOG_IO;
      case 0x0C -> ADAPTER;
      case 0x0E -> CPU;
      case 0x18 -> DISPLAY;
      case 0x1B, 0x1D -> VALVE;
      case 0x1A, 0x1C, 0x1E, 0x24 -> GAUGE;
      case 0x1F, 0x20 -> POWER_SUPPLY;
      case 0x23, 0x2A -> SAFETY;
      default -> GENERIC;
    };
  }

  public static DeviceIcon of(Device device) {
    Identity identity = device.identity();
    if (device.snoops()) {
      return DISPLAY;
    }
    return identity == null ? GENERIC : ofDeviceType(identity.deviceType());
  }

  public static DeviceIcon of(ModuleType type) {
    return type.master() ? MASTER : SLAVE_MODULE;
  }

  /** A new node, {@code size} pixels square. A cell can keep one and call its setIcon. */
  public IconView node(double size) {
    return new IconView(this, size);
  }

  Outline outline() {
    return OUTLINES.computeIfAbsent(this, DeviceIcon::read);
  }

  private Outline read() {
    String resource =
        "/icons/devices/" + name().toLowerCase(Locale.ROOT).replace('_', '-') + ".svg";
    try (InputStream in =
        Objects.requireNonNull(DeviceIcon.class.getResourceAsStream(resource), resource)) {
      Matcher paths = PATH_DATA.matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8));
      List<String> data = paths.results().map(path -> path.group(1)).toList();
      return new Outline(data.get(0), data.get(1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
