package org.dropline.support.windows;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.util.Map;
import java.util.Optional;
import org.dropline.support.NativeLibraries;
import org.jspecify.annotations.Nullable;

/** The calls of Windows that keep text in Unicode. Loaded on first use, and on Windows only. */
final class Kernel32 {
  private static final Optional<Calls> CALLS = load();

  private Kernel32() {}

  /** JNA looks each function up by the name of its method, with the first letter raised. */
  private interface Calls extends Library {
    Pointer getCommandLineW();

    @Nullable Pointer getStdHandle(int which);

    boolean getConsoleMode(@Nullable Pointer handle, int[] mode);

    boolean writeConsoleW(
        @Nullable Pointer handle, char[] text, int length, int[] written, @Nullable Pointer unused);
  }

  private static Optional<Calls> load() {
    NativeLibraries.prepareJna();
    try {
      FunctionMapper raised =
          (library, method) ->
              Character.toUpperCase(method.getName().charAt(0)) + method.getName().substring(1);
      return Optional.of(
          Native.load("kernel32", Calls.class, Map.of(Library.OPTION_FUNCTION_MAPPER, raised)));
    } catch (LinkageError lockedDown) {
      return Optional.empty();
    }
  }

  static Optional<String> commandLine() {
    return CALLS.map(calls -> calls.getCommandLineW().getWideString(0));
  }

  /** Shows text on a standard stream. False, with nothing written, if that is not a console. */
  static boolean writeConsole(int stream, char[] text) {
    if (CALLS.isEmpty()) {
      return false;
    }
    Calls calls = CALLS.get();
    Pointer handle = calls.getStdHandle(stream);
    return calls.getConsoleMode(handle, new int[1])
        && calls.writeConsoleW(handle, text, text.length, new int[1], null);
  }
}
