package org.dropline.init;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.file.ProjectFile;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.support.UserFiles;
import org.jspecify.annotations.Nullable;

/**
 * A checked INIT file. The layout is Dropline's own, not GE's, and docs/init-format.md gives it to
 * the byte.
 */
public final class InitFile {
  public static final int VERSION = 1;
  public static final int MAX_BYTES = 65_535;

  /** What a module that runs this format says on either link. */
  public static final String ANNOUNCEMENT = "DROPLINE-INIT/" + VERSION + ";";

  /** The instance of the File Object that holds it. */
  public static final int FILE_INSTANCE = 1;

  /** Room for the padding of a file that a terminal program received by Xmodem. */
  private static final int MAX_PADDED_BYTES = MAX_BYTES + 1024;

  private final byte[] bytes;
  private final List<InitBlock> blocks;
  private final Project project;

  private InitFile(byte[] padded) {
    blocks = List.copyOf(BlockTable.read(padded));
    bytes = Arrays.copyOf(padded, blocks.get(blocks.size() - 1).end());
    Map<InitBlock.Type, FieldReader> fields = new EnumMap<>(InitBlock.Type.class);
    blocks.forEach(block -> fields.put(block.type(), new FieldReader(bytes, block)));
    project = decode(fields);
  }

  private static Project decode(Map<InitBlock.Type, FieldReader> blocks) {
    Function<InitBlock.Type, FieldReader> block = type -> Objects.requireNonNull(blocks.get(type));
    Project project = ServerConfigBlock.read(block.apply(InitBlock.Type.SERVER_CONFIG));
    project =
        project.withModule(
            0, module -> ScanListBlock.read(block.apply(InitBlock.Type.SCAN_LIST), module));
    project = DataPointersBlock.read(block.apply(InitBlock.Type.DATA_POINTERS), project);
    FieldReader sheets = blocks.get(InitBlock.Type.DATA_SHEETS);
    if (sheets != null) {
      project = project.withModule(0, module -> DataSheetsBlock.read(sheets, module));
    }
    FieldReader names = blocks.get(InitBlock.Type.NAMES);
    return names == null
        ? project.withModule(0, NamesBlock::withDefaultNames)
        : NamesBlock.read(names, project);
  }

  /** Checks a file as a module does, and drops Xmodem's padding. Throws {@link InitException}. */
  public static InitFile parse(byte[] bytes) {
    return new InitFile(bytes);
  }

  /** {@code source} names the bytes in the message of a failure. */
  public static InitFile parse(byte[] bytes, String source) {
    try {
      return parse(bytes);
    } catch (InitException e) {
      throw e.in(source);
    }
  }

  public static InitFile read(Path file) {
    if (ProjectFile.namedProject(file.toString())) {
      throw new BadInputException(
          file + " has the name of a project file. Choose an INIT file, or build one from it.");
    }
    return parse(UserFiles.read(file, MAX_PADDED_BYTES), file.toString());
  }

  /** Whether the bytes are meant as an INIT file, sound or not. */
  public static boolean looksLike(byte[] bytes) {
    return BlockTable.looksLike(bytes);
  }

  /** The size that a module's file has or will have once it is mapped; 0 where it has none. */
  public static int size(Project project, int index) {
    RackModule module = project.module(index);
    if (!module.type().usesInit()) {
      return 0;
    }
    int size =
        BlockTable.HEADER_BYTES
            + 3 * BlockTable.RECORD_BYTES
            + ServerConfigBlock.BYTES
            + NodeRecord.BYTES * module.slaves().size()
            + DataPointersBlock.size(project, index);
    for (byte[] block : optionalBlocks(project, module).values()) {
      size += BlockTable.RECORD_BYTES + block.length;
    }
    return size;
  }

  /**
   * Writes a module as it stands, finished or not; no bytes where it has no INIT file. Only a
   * project that has passed its checks gives bytes that are fit to download.
   */
  public static byte[] bytes(Project project, int index) {
    RackModule module = project.module(index);
    if (!module.type().usesInit()) {
      return new byte[0];
    }
    Map<InitBlock.Type, byte[]> blocks = optionalBlocks(project, module);
    blocks.put(InitBlock.Type.SERVER_CONFIG, ServerConfigBlock.write(project, module));
    blocks.put(InitBlock.Type.SCAN_LIST, ScanListBlock.write(module.slavesByMac()));
    blocks.put(InitBlock.Type.DATA_POINTERS, DataPointersBlock.write(project, index));
    return BlockTable.write(blocks);
  }

  private static Map<InitBlock.Type, byte[]> optionalBlocks(Project project, RackModule module) {
    Map<InitBlock.Type, byte[]> blocks = new EnumMap<>(InitBlock.Type.class);
    if (module.get(ModuleSettings.DOWNLOAD_NAMES)) {
      blocks.put(InitBlock.Type.NAMES, NamesBlock.write(project, module));
    }
    if (module.get(ModuleSettings.DOWNLOAD_EDS)) {
      blocks.put(InitBlock.Type.DATA_SHEETS, DataSheetsBlock.write(module.slavesByMac()));
    }
    return blocks;
  }

  public byte[] bytes() {
    return bytes.clone();
  }

  public int size() {
    return bytes.length;
  }

  public List<InitBlock> blocks() {
    return blocks;
  }

  /** A project of this one module. */
  public Project project() {
    return project;
  }

  /** The module with its settings, its scan list, identities and addresses. */
  public RackModule module() {
    return project.module(0);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof InitFile file && Arrays.equals(bytes, file.bytes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bytes);
  }

  /** "DNM200 at MAC ID 0, 250 kbit/s, 3 slaves, 262 bytes". */
  @Override
  public String toString() {
    RackModule module = module();
    return module.type().name()
        + " at MAC ID "
        + module.mac()
        + ", "
        + module.baud()
        + (module.type().master() ? ", " + Numbers.count(module.slaves().size(), "slave") : "")
        + ", "
        + Numbers.count(size(), "byte");
  }
}
