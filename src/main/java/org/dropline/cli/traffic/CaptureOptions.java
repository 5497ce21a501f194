package org.dropline.cli.traffic;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.dropline.link.capture.CaptureFormat;
import org.dropline.link.capture.CaptureReader;
import picocli.CommandLine.Option;

/** What the commands that read a capture have in common. */
public final class CaptureOptions {
  /** Puts the formats that are read into a help text, as ${COMPLETION-CANDIDATES}. */
  public static final class Formats implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return List.of(CaptureFormat.labels()).iterator();
    }
  }

  /** Likewise, the endings of the files that are written. */
  public static final class Endings implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return List.of(CaptureFormat.writtenEndings()).iterator();
    }
  }

  @Option(
      names = "--channel",
      paramLabel = "NAME",
      description =
          "The channel to read, in a capture with several; \"all\" reads them as one network."
              + " Default: the channel of the first frame.")
  String channel = "";

  public CaptureReader open(Path capture) {
    return CaptureReader.open(capture, channel);
  }

  /** Gives the warnings of a capture that has been read. */
  public void warn(CaptureReader reader, Consumer<String> note) {
    reader.warnings().forEach(note);
    if (channel.isEmpty() && reader.channels().size() > 1) {
      note.accept("--channel NAME reads another channel, and --channel all reads them together.");
    }
  }
}
