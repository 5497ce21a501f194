package org.dropline.cli.shell;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.dropline.project.Project;
import org.dropline.project.file.DiskCopy;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.RefusedException;
import org.dropline.support.UserFolder;
import org.jspecify.annotations.Nullable;

/** The project that a command reads and later replaces, but never over somebody else's change. */
public final class EditedFile {
  private final UserFolder folder;
  private @Nullable DiskCopy read;

  public EditedFile(UserFolder folder) {
    this.folder = folder;
  }

  public Project read(Path file) {
    DiskCopy copy = DiskCopy.read(file);
    read = copy;
    return copy.project();
  }

  public void write(Project project, Path file) {
    // A file lock belongs to the whole process, so threads take turns here.
    synchronized (EditedFile.class) {
      FileChannel turn = takeTurn();
      try {
        if (read != null && DiskCopy.differs(file, read.digest())) {
          throw new RefusedException(
              file
                  + " was changed by another program while this command ran. Dropline did not"
                  + " change it. Run the command again.");
        }
        ProjectFile.write(project, file);
      } finally {
        close(turn);
      }
    }
  }

  /** Keeps this user's other commands from writing between the comparison and the write. */
  private @Nullable FileChannel takeTurn() {
    FileChannel channel = null;
    try {
      Files.createDirectories(folder.root());
      channel =
          FileChannel.open(folder.editLock(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      channel.lock();
    } catch (IOException noLock) {
      // With a read-only home, the comparison alone must do.
    }
    return channel;
  }

  private static void close(@Nullable FileChannel channel) {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException unclosed) {
      // The lock goes with the process.
    }
  }
}
