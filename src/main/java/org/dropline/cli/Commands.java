package org.dropline.cli;

import java.util.List;

/** The top-level commands, in the order of the help text. */
final class Commands {
  private static final List<String> NAMES =
      List.of(
          "eds",
          "new",
          "add",
          "remove",
          "edit",
          "rack",
          "reserve",
          "signals",
          "snoop",
          "replace",
          "convert",
          "map",
          "where",
          "check",
          "diff",
          "cable",
          "timing",
          "report",
          "export",
          "build",
          "inspect",
          "download",
          "upload",
          "verify",
          "flash",
          "module",
          "links",
          "browse",
          "compare",
          "get",
          "set",
          "send",
          "registers",
          "status",
          "commission",
          "swap",
          "params",
          "monitor",
          "decode",
          "ladder",
          "explain",
          "completion");

  private Commands() {}

  static List<String> names() {
    return NAMES.stream()
        .filter(name -> Commands.class.getResource(className(name) + ".class") != null)
        .toList();
  }

  private static String className(String name) {
    return Character.toUpperCase(name.charAt(0)) + name.substring(1) + "Command";
  }

  static Object create(String name, Terminal terminal) {
    try {
      return Class.forName("org.dropline.cli." + className(name))
          .getDeclaredConstructor(Terminal.class)
          .newInstance(terminal);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
