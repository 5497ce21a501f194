package org.dropline.link.adapter;

import com.sun.jna.Function;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import org.dropline.link.natives.NativeLibraries;
import org.dropline.support.LinkException;

/** An adapter maker's C library, through JNA. */
final class VendorLibrary {
  private final NativeLibrary library;

  private VendorLibrary(NativeLibrary library) {
    this.library = library;
  }

  /** {@code missing} is the message for when the library, or that function in it, is not there. */
  static VendorLibrary load(String name, String function, String missing) {
    NativeLibraries.prepareJna();
    try {
      Native.getLastError();
    } catch (LinkageError e) {
      throw new LinkException(
          "PEAK and Kvaser adapters are not available. " + NativeLibraries.cannotLoad("JNA"), e);
    }
    try {
      NativeLibrary library = NativeLibrary.getInstance(name);
      library.getFunction(function);
      return new VendorLibrary(library);
    } catch (LinkageError e) {
      throw new LinkException(missing, e);
    }
  }

  int call(String function, Object... arguments) {
    boolean stdcall = Platform.isWindows() && !Platform.is64Bit();
    return library
        .getFunction(function, stdcall ? Function.ALT_CONVENTION : Function.C_CONVENTION)
        .invokeInt(arguments);
  }
}
