package org.dropline.support;

import java.util.regex.Pattern;

/** Whether this is Windows, and the file names that it keeps for devices. */
public final class Windows {
  public static final boolean RUNNING = System.getProperty("os.name", "").startsWith("Windows");

  private Windows() {}

  /** Compiled only where a name is checked, since every command loads {@link #RUNNING}. */
  private static final class Names {
    static final Pattern DEVICE =
        Pattern.compile(
            "(.*[\\\\/:])?(CON|CONIN\\$|CONOUT\\$|PRN|AUX|NUL|(COM|LPT)[1-9¹²³])"
                + " *(\\.[^\\\\/]*)?[\\\\/]?",
            Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
  }

  /** True for a path such as "com1.pdf", whose bytes Windows would send to a port. */
  public static boolean namesDevice(String path) {
    return Names.DEVICE.matcher(path).matches();
  }
}
