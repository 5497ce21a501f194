import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * Holds a file open as a virus scanner does, so that Windows refuses to replace it. Once the file
 * "let-go" exists, it waits for a save to begin and lets go half a second into it.
 */
public final class VirusScanner {
  public static void main(String[] args) throws IOException, InterruptedException {
    try (InputStream held = new FileInputStream(args[0])) {
      System.out.println("holding");
      while (!new File("let-go").exists()
          || new File(".").list((folder, name) -> name.startsWith(".dropline-")).length == 0) {
        Thread.sleep(20);
      }
      Thread.sleep(500);
    }
  }
}
