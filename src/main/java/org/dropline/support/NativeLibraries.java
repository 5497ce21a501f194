package org.dropline.support;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * JNA, jSerialComm and JavaCAN unpack a native part on first use. In the shared temporary folder
 * another user could replace it, so it goes into a folder that is this user's alone.
 */
public final class NativeLibraries {
  private static final String VARIABLE = "DROPLINE_NATIVE";

  /** Held, or the level set on it would be collected with it. */
  private static final Logger JNA_LOG = Logger.getLogger("com.sun.jna");

  private static final Path FOLDER = prepare(wanted());

  private static boolean serialLoaded;

  private NativeLibraries() {}

  public static Path folder() {
    return FOLDER;
  }

  /** Call before the first use of JNA. */
  public static void prepareJna() {
    // It logs a stack trace where it cannot unpack, and then throws the error that we explain.
    JNA_LOG.setLevel(Level.OFF);
    System.getProperties().putIfAbsent("jna.tmpdir", FOLDER.toString());
  }

  /** jSerialComm knows no other place than the temporary folder, so that is moved for a moment. */
  public static synchronized void loadSerialLibrary(Runnable load) {
    if (serialLoaded) {
      return;
    }
    if (!Files.isWritable(FOLDER)) {
      throw new UnsatisfiedLinkError(FOLDER + " cannot be written");
    }
    String usual = System.setProperty("java.io.tmpdir", FOLDER.toString());
    try {
      load.run();
      serialLoaded = true;
    } finally {
      System.setProperty("java.io.tmpdir", usual);
    }
  }

  /** The sentences for a library whose native part does not load. */
  public static String cannotLoad(String library) {
    return "The "
        + library
        + " library could not load its native part from "
        + FOLDER
        + ". That folder must be writable and must allow programs to run. To use another, set the"
        + " environment variable "
        + VARIABLE
        + " to it. Everything offline still works.";
  }

  private static Path wanted() {
    String chosen = System.getenv().getOrDefault(VARIABLE, "");
    try {
      if (!chosen.isBlank()) {
        return Path.of(chosen, "dropline-native").toAbsolutePath();
      }
    } catch (InvalidPathException e) {
      // The usual folder is named in the message if it does not work either.
    }
    return UserFolder.ofEnvironment().root().resolve("native").toAbsolutePath();
  }

  /** A user folder that cannot be written is replaced by a new, private temporary one. */
  private static Path prepare(Path wanted) {
    try {
      Files.createDirectories(wanted);
      if (FileSystems.getDefault().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(wanted, PosixFilePermissions.fromString("rwx------"));
      }
      if (Files.isWritable(wanted)) {
        return wanted;
      }
    } catch (IOException e) {
      // Tried below.
    }
    try {
      Path spare = Files.createTempDirectory("dropline-native");
      spare.toFile().deleteOnExit();
      return spare;
    } catch (IOException e) {
      return wanted;
    }
  }
}
