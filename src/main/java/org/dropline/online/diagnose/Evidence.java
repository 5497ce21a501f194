package org.dropline.online.diagnose;

import java.util.List;
import org.dropline.diagnosis.result.Diagnosis;
import org.dropline.support.Progress;

/** What a diagnosis is made from: a capture, or what has been heard so far. Any thread may ask. */
public interface Evidence {
  Network network();

  /** The capture's file or the links, in words. */
  String source();

  Diagnosis diagnosis();

  /** Fills the excerpt. It may read a long file, and is empty where the frames are gone. */
  List<Excerpt.Line> frames(Excerpt wanted, Progress progress);
}
