package org.dropline.link.adapter;

import com.sun.jna.Function;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import org.dropline.support.LinkException;
import org.dropline.support.NativeLibraries;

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

  /** An older version of a library may lack a function. */
  boolean has(String function) {
    try {
      library.getFunction(function);
      return true;
    } catch (UnsatisfiedLinkError e) {
      return false;
    }
  }

  /** C's size_t, which is as wide as a pointer. */
  static Pointer sizeT(int size) {
    return Pointer.createConstant(size);
  }

  int call(String function, Object... arguments) {
    boolean stdcall = Platform.isWindows() && !Platform.is64Bit();
    return library
        .getFunction(function, stdcall ? Function.ALT_CONVENTION : Function.C_CONVENTION)
        .invokeInt(arguments);
  }
}
