package org.dropline.online.links;

import java.util.List;
import org.dropline.cip.Baud;

/**
 * An open link, for showing.
 *
 * @param baudHeard whether frames have proved the rate
 * @param jobs who has borrowed it
 */
public record LinkState(
    String link, Baud baud, boolean baudHeard, Activity activity, List<String> jobs) {
  /** What the adapter does on the bus. */
  public enum Activity {
    LISTEN_ONLY("Listening only"),
    /** No job sends, but the adapter cannot confirm that it is silent. */
    LISTENING("Listening"),
    ACTIVE("Online");

    private final String words;

    Activity(String words) {
      this.words = words;
    }
  }

  /** Such as "Listening only, 250 kbit/s". */
  public String summary() {
    return activity.words + ", " + baud;
  }
}
