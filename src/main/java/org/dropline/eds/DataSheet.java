package org.dropline.eds;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Identity;
import org.dropline.eds.syntax.EdsSection;
import org.dropline.eds.syntax.Warning;
import org.dropline.eds.syntax.Warnings;
import org.dropline.support.BadInputException;
import org.jspecify.annotations.Nullable;

/** One device as its EDS file describes it. Immutable; two EDS files of the same text are equal. */
public final class DataSheet {
  public static final String DEVICENET = "DeviceNet";
  private static final int ID_BYTES = 6;

  private final String text;
  private final String id;
  private final FileInfo file;
  private final Nameplate nameplate;
  private final String network;
  private final String iconName;
  private final String iconContents;
  private final boolean anySize;
  private final ParameterClass parameterClass;
  private final Map<Integer, Parameter> byNumber;
  private final List<Parameter> parameters;
  private final List<ParameterGroup> groups;
  private final IoInfo io;
  private final Assemblies assemblies;
  private final Optional<Modular> modular;
  private final List<Warning> warnings;
  private volatile @Nullable Map<List<Object>, List<Parameter>> byValue;

  DataSheet(String text, Function<String, EdsSection> sections, Warnings doubts) {
    EdsSection device = sections.apply("device");
    this.text = text;
    id = hash(text);
    file = FileInfo.read(sections.apply("file"));
    nameplate = Nameplate.read(device, doubts);
    network = networkOf(sections.apply("device classification"), sections.apply("io_info"));
    iconName = device.text("Icon").strip();
    iconContents = device.text("IconContents");
    anySize = sections.apply("dropline").text("AnySize").equalsIgnoreCase("Yes");
    parameterClass = ParameterClass.read(sections.apply("paramclass"), doubts);
    ParameterReader reader =
        new ParameterReader(
            sections.apply("params"),
            sections.apply("enumpar"),
            parameterClass.hasInstances()
                || sections.apply("paramclass").entry("Descriptor").leftOut(0),
            doubts);
    byNumber = reader.read();
    parameters = List.copyOf(byNumber.values());
    groups = reader.groups(sections.apply("groups"));
    io = IoInfo.read(sections.apply("io_info"), byNumber, doubts);
    assemblies = Assemblies.read(sections.apply("assembly"), byNumber, doubts);
    modular = Modular.read(sections.apply("modular"), doubts);
    if (sections.apply("variant_io_info").present()) {
      doubts.add(
          sections.apply("variant_io_info").line(),
          "[Variant_IO_Info] is not read. The device's sizes may differ from those of [IO_Info].");
    }
    if (network.equals(DEVICENET) && io.offers().isEmpty() && modular.isEmpty()) {
      doubts.add(
          Math.max(device.line(), sections.apply("io_info").line()),
          "The EDS file describes no I/O connection, so take its type and sizes from the device's"
              + " manual.");
    }
    warnings = doubts.inLineOrder();
  }

  static String hash(String text) {
    try {
      byte[] digest =
          MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
      return HexFormat.of().formatHex(digest, 0, ID_BYTES);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String networkOf(EdsSection classification, EdsSection ioInfo) {
    List<String> named =
        classification.numbered("Class").values().stream().map(entry -> entry.text(0)).toList();
    for (String known : List.of(DEVICENET, "EtherNetIP", "ControlNet", "CompoNet")) {
      if (named.stream().anyMatch(known::equalsIgnoreCase)) {
        return known;
      }
    }
    // A vendor's own class starts with its number, and is no network.
    return named.stream()
        .filter(name -> !ioInfo.present() && !name.isEmpty() && !Character.isDigit(name.charAt(0)))
        .findFirst()
        .orElse(DEVICENET);
  }

  /** Twelve hex digits that depend on the text alone, not on its encoding or line ends. */
  public String id() {
    return id;
  }

  /** The decoded source, with LF line ends. */
  public String text() {
    return text;
  }

  /** One line of the source, counted from 1. */
  public String line(int number) {
    return text.lines().skip(Math.max(0, number - 1)).findFirst().orElse("");
  }

  public FileInfo file() {
    return file;
  }

  public Nameplate nameplate() {
    return nameplate;
  }

  /** Null means "identity not checked"; a field of 0 is not known and not checked. */
  public @Nullable Identity identity() {
    return nameplate.identity();
  }

  public String vendorName() {
    return nameplate.vendorName();
  }

  public String productName() {
    return nameplate.productName();
  }

  /** The catalog number as written, or empty. */
  public String catalog() {
    return nameplate.catalog();
  }

  public String deviceTypeName() {
    return nameplate.deviceTypeName();
  }

  /** "DeviceNet", "EtherNetIP" and so on. */
  public String network() {
    return network;
  }

  public boolean deviceNet() {
    return network.equals(DEVICENET);
  }

  /** Returns this EDS file, or refuses one for another network in the name of its file. */
  public DataSheet requireDeviceNet(String source) {
    if (!deviceNet()) {
      throw new BadInputException(source + ": " + otherNetwork());
    }
    return this;
  }

  /** Why an EDS file that is not for DeviceNet cannot be used. */
  public String otherNetwork() {
    return "This EDS file is for "
        + network.replace("EtherNetIP", "EtherNet/IP")
        + " only. Ask the vendor for the DeviceNet EDS file.";
  }

  /**
   * False for a chassis or a module inside one. Other EDS files may leave their I/O out, as GE's
   * do.
   */
  public boolean scannable() {
    return deviceNet() && (modular.isEmpty() || !io.offers().isEmpty());
  }

  /** The sizes are only starting values, so no size is a mismatch. */
  public boolean anySize() {
    return anySize;
  }

  /** The offered connections that the EDS file names as its default; there may be none. */
  public List<ConnectionType> defaultConnections() {
    return io.defaults();
  }

  public Map<ConnectionType, IoOffer> connections() {
    return io.offers();
  }

  /** The named parts of that data, in order; empty when the EDS file does not describe them. */
  public List<IoMember> members(IoChoice choice) {
    return assemblies.members(choice);
  }

  /** In order of number. Scaling that depends on other parameters uses their defaults. */
  public List<Parameter> parameters() {
    return parameters;
  }

  public Optional<Parameter> parameter(int number) {
    return Optional.ofNullable(byNumber.get(number));
  }

  /** The parameters that are one value with this one, itself included: same path, same type. */
  public List<Parameter> sharing(Parameter parameter) {
    Map<List<Object>, List<Parameter>> known = byValue;
    if (known == null) {
      known =
          parameters.stream()
              .filter(each -> each.path().isPresent())
              .collect(
                  Collectors.groupingBy(DataSheet::pathAndType, Collectors.toUnmodifiableList()));
      byValue = known;
    }
    return known.getOrDefault(pathAndType(parameter), List.of(parameter));
  }

  private static List<Object> pathAndType(Parameter parameter) {
    return List.of(parameter.path(), parameter.type());
  }

  /** The parameter as it is scaled on a device whose changed raw values are {@code values}. */
  public Parameter scaledFor(Parameter parameter, Map<Integer, String> values) {
    return parameter.linked(
        link -> values.getOrDefault(link, parameter(link).map(Parameter::defaultValue).orElse("")));
  }

  public List<ParameterGroup> groups() {
    return groups;
  }

  public ParameterClass parameterClass() {
    return parameterClass;
  }

  public Optional<Modular> modular() {
    return modular;
  }

  /** The name of the icon file beside the EDS file, or empty. Never to be used as a path. */
  public String iconName() {
    return iconName;
  }

  /** The .ico file that the EDS file embeds. */
  public Optional<byte[]> embeddedIcon() {
    try {
      return Optional.of(Base64.getMimeDecoder().decode(iconContents))
          .filter(bytes -> bytes.length > 0);
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  public List<Warning> warnings() {
    return warnings;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DataSheet sheet && id.equals(sheet.id);
  }

  @Override
  public int hashCode() {
    return id.hashCode();
  }

  @Override
  public String toString() {
    return productName() + " (" + id + ")";
  }
}
