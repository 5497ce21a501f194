package org.dropline.online.recorder;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.dropline.cip.Baud;
import org.dropline.diagnosis.Analyzer;
import org.dropline.diagnosis.result.Diagnosis;
import org.dropline.diagnosis.result.DiagnosisFinding;
import org.dropline.diagnosis.result.Times;
import org.dropline.link.capture.CaptureEvent;
import org.dropline.link.capture.CaptureMark;
import org.dropline.link.capture.CapturedFrame;
import org.dropline.online.diagnose.FrameRing;
import org.dropline.online.diagnose.Network;
import org.dropline.support.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Diagnoses traffic as it comes, and saves the half minute on each side of every event. It has no
 * thread and no clock of its own. Times are microseconds since 1970.
 */
final class Recorder implements AutoCloseable {
  /** A finding waits this long, since its cause may turn out to be a wider one. */
  static final long SETTLE = 3_000_000;

  private static final long SECOND = 1_000_000;

  /** Ticks come ten times a second, so after a longer step the computer was asleep. */
  static final long LONGEST_STEP = 5 * SECOND;

  private static final long MEMORY = 600 * SECOND;
  private static final int MAX_OPEN = 8;
  private static final String REFUSED =
      "Its capture is short or missing, because it could not be written to the disk.";

  /** An event whose capture is still open, and which later findings may therefore correct. */
  private record Open(int number, Set<String> subjects, Clip clip) {}

  private final Network network;
  private final EventFolder folder;
  private final Recording.Listener listener;
  private final Analyzer analyzer;
  private final FrameRing ring;
  private final List<Clip> clips = new ArrayList<>();
  private final List<Open> open = new ArrayList<>();

  /** For each rule and node, the newest time that has its event. */
  private final Map<String, Long> recorded = new HashMap<>();

  private @Nullable Baud baud;
  private long now = -1;
  private long shift;
  private long nextReview;
  private long nextForget;
  private long frames;
  private int linkGap;
  private int diskGap;
  private boolean closing;
  private long nextDiskTry;
  private List<RecordedEvent> told = List.of();

  Recorder(Network network, EventFolder folder, Recording.Listener listener) {
    this(network, folder, listener, FrameRing.USUAL_SIZE);
  }

  /** {@code memory} is the number of frames that it keeps. */
  Recorder(Network network, EventFolder folder, Recording.Listener listener, int memory) {
    ring = new FrameRing(memory);
    this.network = network;
    this.folder = folder;
    this.listener = listener;
    analyzer = network.analyzer();
  }

  long frames() {
    return frames;
  }

  void add(CaptureEvent event) {
    advance(event.micros());
    CaptureEvent stamped = event;
    if (event instanceof CapturedFrame captured) {
      frames++;
      stamped = now == event.micros() ? event : new CapturedFrame(now, captured.frame());
    } else if (now != event.micros()) {
      stamped = new CaptureMark(now, ((CaptureMark) event).kind());
    }
    keep(stamped);
  }

  private void keep(CaptureEvent event) {
    analyzer.add(event);
    ring.add(event);
  }

  /** The link works, at that rate. */
  void tick(long micros, Baud rate) {
    advance(micros);
    baud = rate;
    analyzer.tick(now);
    clips.forEach(clip -> clip.listening(now));
    if (now >= nextReview) {
      review(SETTLE);
    }
  }

  private void advance(long micros) {
    long before = now;
    step(micros);
    if (linkGap != 0) {
      keep(new CaptureMark(now, CaptureMark.Kind.GAP));
      endGap(linkGap, "It was back");
      linkGap = 0;
    } else if (before >= 0 && now - before > LONGEST_STEP) {
      keep(new CaptureMark(now, CaptureMark.Kind.GAP));
      int gap =
          gap(
              before,
              "Nothing was recorded: the computer slept, or its clock was set forward.",
              true);
      endGap(gap, "Recording went on");
    }
  }

  /** A clock that is set back must not make time run backwards. */
  private void step(long micros) {
    if (micros + shift < now - LONGEST_STEP) {
      shift = now - micros;
    }
    now = Math.max(now, micros + shift);
  }

  /** The link is lost, or still is. */
  void linkDown(long micros, String why) {
    if (linkGap == 0) {
      now = now < 0 ? micros : now;
      review(0);
      linkGap = gap(now, "Nothing was recorded: the adapter was lost. " + why, true);
    }
    step(micros);
    save();
  }

  private int gap(long from, String message, boolean withCapture) {
    int number = folder.nextNumber();
    String file = withCapture ? clip(number, from).name : "";
    folder.put(
        new RecordedEvent(
                number, instant(from), "warning", RecordedEvent.GAP, List.of(), message, "")
            .withCapture(file, ""));
    return number;
  }

  private void endGap(int number, String words) {
    RecordedEvent gap = folder.event(number);
    if (gap != null) {
      String length = Times.length(Duration.between(gap.time(), instant(now)).toMillis() * 1000);
      folder.put(gap.saying(gap.message() + " " + words + " after " + length + "."));
    }
  }

  private static Instant instant(long micros) {
    return Instant.ofEpochMilli(micros / 1000);
  }

  private void review(long settle) {
    nextReview = now + SECOND;
    Diagnosis found = network.conclude(analyzer, baud);
    for (DiagnosisFinding finding : found.findings()) {
      long last = found.times().origin() + finding.last();
      if (now - last >= settle) {
        note(finding, last);
      }
    }
    if (now >= nextForget) {
      nextForget = now + MEMORY;
      analyzer.forgetOlderThan(MEMORY);
    }
    save();
  }

  /** What a finding is about: each of its nodes, or else the whole bus. */
  private static Set<String> subjects(DiagnosisFinding finding) {
    return finding.rule().ofNodes() && !finding.macs().isEmpty()
        ? finding.macs().stream().map(String::valueOf).collect(Collectors.toSet())
        : Set.of(finding.rule().key());
  }

  private void note(DiagnosisFinding finding, long last) {
    Set<String> subjects = subjects(finding);
    boolean fresh = false;
    boolean renamed = false;
    for (String subject : subjects) {
      fresh |= last > recorded.getOrDefault(finding.rule() + subject, Long.MIN_VALUE);
      renamed |= last <= recorded.getOrDefault(subject, Long.MIN_VALUE);
      recorded.merge(finding.rule() + subject, last, Math::max);
      recorded.merge(subject, last, Math::max);
    }
    for (Open event : open) {
      RecordedEvent before = folder.event(event.number);
      if (before != null
          && !Collections.disjoint(event.subjects, subjects)
          && event.clip.cover(last)) {
        event.subjects.addAll(subjects);
        folder.put(
            event(event.number, before.time(), finding)
                .withCapture(before.file(), before.remark()));
        return;
      }
    }
    if (fresh) {
      // A node that comes back long after it left is news now, and not then.
      long moment = renamed || !ring.holds(last) ? now : last;
      int number = folder.nextNumber();
      Clip clip = clip(number, moment);
      open.add(new Open(number, new HashSet<>(subjects), clip));
      folder.put(event(number, instant(moment), finding).withCapture(clip.name, ""));
    }
  }

  private static RecordedEvent event(int number, Instant time, DiagnosisFinding finding) {
    return new RecordedEvent(
        number,
        time,
        finding.severity(),
        finding.rule().key(),
        finding.macs(),
        finding.message(),
        finding.next());
  }

  /** Events of one moment share a capture, and so do those of a storm. */
  private Clip clip(int number, long moment) {
    for (Clip clip : clips) {
      boolean share = clips.size() >= MAX_OPEN || Math.abs(moment - clip.moment) <= SECOND / 10;
      if (share && moment >= clip.moment - SECOND / 10 && clip.cover(moment)) {
        return clip;
      }
    }
    Clip clip = new Clip(folder, EventFolder.captureName(number, instant(moment)), moment);
    clips.add(clip);
    return clip;
  }

  /**
   * Brings the disk up to date. While it refuses, the frames wait in memory for as long as they
   * can.
   */
  private void save() {
    if (now >= nextDiskTry) {
      try {
        write();
      } catch (BadInputException refused) {
        diskRefused(refused);
      }
    }
    for (Clip clip : List.copyOf(clips)) {
      if (clip.over(now) && !clip.recoverable(ring)) {
        end(clip);
      }
    }
    List<RecordedEvent> events = folder.events();
    if (!events.equals(told)) {
      told = events;
      listener.events(events);
    }
  }

  private void write() {
    try {
      folder.keepReserve();
    } catch (BadInputException full) {
      clips.forEach(clip -> folder.remark(clip.name, REFUSED));
      throw full;
    }
    BadInputException refused = null;
    for (Clip clip : List.copyOf(clips)) {
      try {
        write(clip);
      } catch (BadInputException e) {
        folder.remark(clip.name, REFUSED);
        refused = e;
      }
    }
    if (!folder.trim(clips.stream().map(clip -> clip.name).collect(Collectors.toSet()))) {
      for (Clip clip : List.copyOf(clips)) {
        folder.remark(clip.name, "Its capture was shortened to keep the folder within its limit.");
        end(clip);
      }
      folder.trim(Set.of());
    }
    if (refused != null) {
      throw refused;
    }
    folder.saveList();
    if (diskGap != 0) {
      endGap(diskGap, "Saving went on");
      diskGap = 0;
      folder.saveList();
    }
  }

  private void write(Clip clip) {
    if (clip.beyondRepair(ring)) {
      end(clip);
      return;
    }
    // More frames may still come with the time stamp of this moment.
    clip.write(ring, now - 1);
    folder.remark(clip.name, clip.whole() ? "" : "Part of its capture was no longer in memory.");
    if (closing || clip.over(now)) {
      clip.listenedUntil().ifPresent(until -> folder.finish(clip.name, instant(until)));
      end(clip);
    }
  }

  private void diskRefused(BadInputException refused) {
    nextDiskTry = now + LONGEST_STEP;
    if (diskGap == 0) {
      diskGap = gap(now, "Captures could not be saved. " + refused.getMessage(), false);
    }

    folder.giveUpReserve();
    try {
      folder.saveList();
    } catch (BadInputException still) {
      if (!closing) {
        listener.notice(
            "The list of events cannot be saved either. It is kept in memory, and saved when the"
                + " disk has room.");
      }
    }
  }

  private void end(Clip clip) {
    if (!clip.close()) {
      folder.remark(clip.name, REFUSED);
    }
    clips.remove(clip);
    open.removeIf(event -> event.clip.equals(clip));
  }

  private void requireListSaved() {
    try {
      folder.saveList();
    } catch (BadInputException refused) {
      throw new BadInputException(
          "The recorder has stopped, and its newest events are not in its list. "
              + refused.getMessage(),
          refused);
    }
  }

  /** Saves what it has, the newest findings included. Throws if the list cannot be saved. */
  @Override
  public void close() {
    try {
      if (now >= 0) {
        nextDiskTry = 0;
        closing = true;
        now++;
        if (linkGap == 0) {
          review(0);
        } else {
          save();
        }
        requireListSaved();
      }
    } finally {
      List.copyOf(clips).forEach(this::end);
      folder.close();
    }
  }
}
