package org.dropline.module;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.dropline.init.InitFile;
import org.dropline.support.BadInputException;
import org.dropline.support.UserFiles;
import org.jspecify.annotations.Nullable;

/** What the soft module keeps through a restart: its INIT file and its firmware image. */
public final class ModuleMemory {
  /** A thing that is stored, with its name in the state folder. */
  public enum Item {
    INIT("module.init"),
    FIRMWARE("firmware.bin");

    private final String fileName;

    Item(String fileName) {
      this.fileName = fileName;
    }
  }

  /** Over half an hour of Xmodem at 19,200 baud. */
  public static final int MAX_FIRMWARE_BYTES = 4 << 20;

  private final @Nullable Path folder;
  private final Map<Item, byte[]> items = new EnumMap<>(Item.class);

  private ModuleMemory(@Nullable Path folder) {
    this.folder = folder;
  }

  /** Memory that lasts as long as the process. */
  public static ModuleMemory blank() {
    return new ModuleMemory(null);
  }

  public static ModuleMemory holding(InitFile file) {
    ModuleMemory memory = blank();
    memory.write(Item.INIT, file.bytes());
    return memory;
  }

  /** Memory in a folder, which is made if need be. */
  public static ModuleMemory in(Path folder) {
    if (Files.isRegularFile(folder)) {
      throw new BadInputException(folder + " is a file. Name a folder for the module's state.");
    }
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new BadInputException("Cannot use " + folder + ": " + UserFiles.reason(e), e);
    }
    ModuleMemory memory = new ModuleMemory(folder);
    for (Item item : Item.values()) {
      Path file = folder.resolve(item.fileName);
      if (Files.exists(file)) {
        memory.items.put(item, UserFiles.read(file, MAX_FIRMWARE_BYTES));
      }
    }
    return memory;
  }

  public synchronized Optional<byte[]> read(Item item) {
    return Optional.ofNullable(items.get(item)).map(byte[]::clone);
  }

  /** Replaces an item whole or not at all. */
  synchronized void write(Item item, byte[] bytes) {
    if (folder != null) {
      UserFiles.write(folder.resolve(item.fileName), bytes);
    }
    items.put(item, bytes.clone());
  }
}
