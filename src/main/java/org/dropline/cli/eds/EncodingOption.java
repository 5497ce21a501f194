package org.dropline.cli.eds;

import java.nio.charset.Charset;
import org.dropline.eds.EdsText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The user's override of an EDS file's detected encoding. */
final class EncodingOption {
  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Read the files as windows-1252, GBK, Shift_JIS, ... Default: detect it.")
  @Nullable String name;

  @Nullable Charset charset() {
    return name == null ? null : EdsText.charsetNamed(name);
  }
}
