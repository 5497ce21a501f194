package org.dropline.online.links;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.dropline.cip.Baud;
import org.dropline.link.adapter.AdapterKind;
import org.dropline.link.serial.SerialLine;
import org.dropline.link.trace.Trace;
import org.dropline.online.links.BorrowedPort.Purpose;
import org.dropline.support.BadInputException;
import org.dropline.support.CancelledException;
import org.dropline.support.Progress;
import org.dropline.support.UserFolder;

/**
 * The one owner of the process's adapters. It opens each once, lends it to every job that wants it,
 * and closes it when the last has given it back. Borrowing blocks for a moment, and throws {@code
 * LinkException} when the link cannot be used. Any thread may call it.
 */
public final class Adapters implements AutoCloseable {
  private record Agreement(String identity, Baud baud) {}

  private final Trace trace;
  private final AdapterKind.SerialPorts serialPorts;
  private final List<SharedLink> open = new CopyOnWriteArrayList<>();
  private final List<Runnable> watchers = new CopyOnWriteArrayList<>();
  private final Set<Agreement> agreed = ConcurrentHashMap.newKeySet();
  private volatile Predicate<String> user = warning -> false;

  public Adapters(UserFolder folder) {
    this(folder, SerialLine::open);
  }

  /** With other serial ports than the system's. */
  public Adapters(UserFolder folder, AdapterKind.SerialPorts serialPorts) {
    trace = new Trace(folder.logs());
    this.serialPorts = serialPorts;
  }

  /**
   * Names who is shown the warning, on the job's thread, before an adapter that cannot listen goes
   * on the bus. True goes on. Until this is set, the answer is no.
   */
  public void askBeforeRisk(Predicate<String> goOn) {
    user = goOn;
  }

  /** A port that sends nothing, at the rate that is heard. {@code job} names it in the trace. */
  public BorrowedPort listen(LinkName link, BaudChoice baud, String job, Progress progress) {
    return borrow(new Request(link, Purpose.LISTEN, baud, job, progress));
  }

  /** A port that takes part in the bus, after listening for its rate where the adapter can. */
  public BorrowedPort talk(LinkName link, BaudChoice baud, String job, Progress progress) {
    return borrow(new Request(link, Purpose.TALK, baud, job, progress));
  }

  /** The same for the soft module. On a simulated link it brings the network's nodes itself. */
  public BorrowedPort host(LinkName link, Baud baud, String job) {
    return borrow(new Request(link, Purpose.HOST, BaudChoice.exactly(baud), job, Progress.NONE));
  }

  /** A serial port for one job alone, whose bytes go to the trace. */
  public SerialLine serial(String port, int bitRate, String job) {
    return trace.of(serialPorts.open(port, bitRate), "serial:" + port, () -> job);
  }

  public Trace trace() {
    return trace;
  }

  /** The links that are on a bus now. */
  public List<LinkState> states() {
    return open.stream().flatMap(link -> link.state().stream()).toList();
  }

  /** Hears, on any thread, that {@link #states} may have changed. */
  public void onChange(Runnable watcher) {
    watchers.add(watcher);
  }

  record Request(LinkName link, Purpose purpose, BaudChoice baud, String job, Progress progress) {}

  private BorrowedPort borrow(Request request) {
    SharedLink link = reserve(request);
    try {
      return link.lend(request);
    } catch (RuntimeException e) {
      trace.note(request.link.toString(), request.job, "not opened: " + e.getMessage());
      throw e;
    } finally {
      link.unreserve();
    }
  }

  private SharedLink reserve(Request request) {
    SharedLink fresh = unopened(request);
    List<SharedLink> others = new ArrayList<>();
    SharedLink chosen = fresh;
    synchronized (open) {
      for (SharedLink link : open) {
        if (link.identity().equals(fresh.identity())) {
          if (chosen.equals(fresh) && link.serves(fresh) && link.reserve()) {
            chosen = link;
          } else {
            others.add(link);
          }
        }
      }
      if (chosen.equals(fresh)) {
        fresh.reserve();
        open.add(0, fresh);
      }
    }
    others.forEach(link -> link.makeRoomFor(request));
    return chosen;
  }

  private SharedLink unopened(Request request) {
    if (request.link instanceof LinkName.Adapter adapter) {
      return new SharedAdapter(this, adapter, serialPorts);
    }
    if (request.link.isSimulation()) {
      return new SharedSimulation(this, request);
    }
    throw new BadInputException(
        request.link
            + " is not a CAN link. For a CAN adapter on a serial port, write slcan:PORT or"
            + " usbcan:PORT.");
  }

  /** The user is asked once for each adapter and rate. */
  void confirm(String identity, Baud baud, String warning) {
    if (!isConfirmed(identity, baud) && !user.test(warning)) {
      throw new CancelledException("Not confirmed. The adapter did not go on the bus.");
    }
    agreed.add(new Agreement(identity, baud));
  }

  boolean isConfirmed(String identity, Baud baud) {
    return agreed.contains(new Agreement(identity, baud));
  }

  void forget(SharedLink closed) {
    open.remove(closed);
    changed();
  }

  void changed() {
    watchers.forEach(Runnable::run);
  }

  /** Takes every adapter off the bus, and ends the trace. For the end of the process. */
  @Override
  public void close() {
    open.forEach(SharedLink::shutDown);
    trace.stop();
  }
}
