package org.dropline.module;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.dropline.cip.Baud;
import org.dropline.init.InitException;
import org.dropline.init.InitFile;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Decides which configuration is in force while files come and go on either link. Any thread may
 * call it.
 *
 * <p>Outputs stop when a download starts. A download that fails brings the old configuration back.
 * One that is stored comes into force when the tool lets go; if it moves the module to another MAC
 * ID or baud rate, only when the tool has also read it back.
 */
public final class Loader {
  /** What runs a configuration. It is called with the loader locked, so it must not wait. */
  public interface Operation {
    /** A download starts: no more outputs until {@link #run}. */
    void stopOutputs();

    /** Runs a configuration, the earlier one or a new one; null when there is none. */
    void run(@Nullable InitFile configuration);
  }

  /** Where a module is on its network. */
  public record Address(int mac, Baud baud) {
    /** With no configuration a module is MAC ID 0 at 125 kbit/s. */
    public static Address of(@Nullable InitFile file) {
      return file == null
          ? new Address(0, Baud.K125)
          : new Address(file.module().mac(), file.module().baud());
    }

    @Override
    public String toString() {
      return "MAC ID " + mac + ", " + baud;
    }
  }

  private final ModuleMemory memory;
  private final Consumer<String> log;
  private final List<Operation> operations = new ArrayList<>();
  private @Nullable InitFile stored;
  private @Nullable InitFile inForce;
  private boolean loading;
  private boolean stopped;
  private boolean readBack;

  /** {@code log} takes one line for each event, on any thread. */
  public Loader(ModuleMemory memory, Consumer<String> log) {
    this.memory = memory;
    this.log = log;
    try {
      stored = memory.read(ModuleMemory.Item.INIT).map(InitFile::parse).orElse(null);
    } catch (InitException e) {
      log.accept("The stored configuration is ignored: " + e.error() + ". Download a new one.");
    }
    inForce = stored;
  }

  /** Tells the operation what to run now and from now on. Returns what ends that. */
  public synchronized Runnable attach(Operation operation) {
    operations.add(operation);
    operation.run(inForce);
    if (stopped) {
      operation.stopOutputs();
    }
    return () -> detach(operation);
  }

  private synchronized void detach(Operation operation) {
    operations.remove(operation);
  }

  public synchronized Optional<InitFile> inForce() {
    return Optional.ofNullable(inForce);
  }

  public synchronized Address address() {
    return Address.of(inForce);
  }

  /** What an upload gives. */
  public synchronized Optional<InitFile> stored() {
    return Optional.ofNullable(stored);
  }

  Optional<byte[]> firmware() {
    return memory.read(ModuleMemory.Item.FIRMWARE);
  }

  /** Starts a download. False while another is under way. */
  synchronized boolean begin() {
    if (loading) {
      return false;
    }
    loading = true;
    stopOutputs();
    return true;
  }

  /** Ends a download with nothing stored. */
  synchronized void abandon(String why) {
    log.accept("Download not stored: " + why);
    loading = false;
    letGo();
  }

  /** Ends a download by checking and storing its file. After a failure, call {@link #abandon}. */
  synchronized void store(byte[] bytes) {
    InitFile file = InitFile.parse(bytes);
    memory.write(ModuleMemory.Item.INIT, file.bytes());
    stored = file;
    loading = false;
    readBack = false;
    log.accept(
        "Stored a configuration: "
            + file
            + (moves() ? ". It waits, with outputs stopped, until it has been read back." : "."));
  }

  /** The image is kept and never run. As in a real module, a reset follows. */
  synchronized void storeFirmware(byte[] image) {
    memory.write(ModuleMemory.Item.FIRMWARE, image);
    loading = false;
    log.accept("Stored firmware: " + Numbers.count(image.length, "byte") + ".");
    reset();
  }

  /** A tool has taken the whole of a file. */
  synchronized void sent(InitFile file) {
    readBack |= file.equals(stored);
  }

  /** The tool has finished with the module. */
  synchronized void letGo() {
    if (stopped && !loading && (readBack || !moves())) {
      reset();
    }
  }

  /** As after a power cycle, the stored configuration runs. */
  synchronized void reset() {
    if (!loading) {
      stopOutputs();
      stopped = false;
      inForce = stored;
      operations.forEach(operation -> operation.run(inForce));
    }
  }

  private boolean moves() {
    return !Address.of(stored).equals(address());
  }

  private void stopOutputs() {
    if (!stopped) {
      stopped = true;
      operations.forEach(Operation::stopOutputs);
    }
  }
}
