package org.dropline.online.links;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.dropline.cip.Baud;
import org.dropline.link.can.CanFaults;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanHub;
import org.dropline.link.can.CanPort;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.link.trace.Trace;
import org.dropline.module.SoftModule;
import org.dropline.module.slave.Simulation;
import org.dropline.online.links.Adapters.Request;
import org.dropline.online.links.BorrowedPort.Purpose;
import org.dropline.support.LinkException;
import org.jspecify.annotations.Nullable;

/**
 * One open link and its borrowers. It stays open while any job has borrowed or is about to borrow
 * it. Its monitor is held while the adapter is opened, changed or closed.
 */
abstract class SharedLink {
  private static final int CLOSED = -1;

  final Adapters owner;
  final LinkName name;
  final List<BorrowedPort> borrowers = new CopyOnWriteArrayList<>();
  volatile Supplier<Optional<SoftModule>> softModule = Optional::empty;

  /** The simulated bus on which a soft module brings its own nodes. */
  volatile Optional<SimulatedBus> hostBus = Optional.empty();

  volatile Optional<Simulation> simulatedSlaves = Optional.empty();

  private final AtomicInteger users = new AtomicInteger();
  private volatile @Nullable CanHub hub;
  private volatile String newestJob = "";

  SharedLink(Adapters owner, LinkName name) {
    this.owner = owner;
    this.name = name;
  }

  /** The same for every spelling of one link. */
  abstract String identity();

  /** Whether a job that would otherwise open {@code fresh} can use this link. */
  abstract boolean serves(SharedLink fresh);

  /** Another link of the same identity is about to be used. */
  abstract void makeRoomFor(Request request);

  abstract BorrowedPort lend(Request request);

  /** A borrower has left, and others remain. */
  abstract void afterReturn(BorrowedPort returned);

  abstract Baud baud();

  abstract Optional<LinkState> state();

  /** False when it has closed. */
  final boolean reserve() {
    return users.getAndUpdate(count -> count == CLOSED ? CLOSED : count + 1) != CLOSED;
  }

  final void unreserve() {
    if (users.updateAndGet(count -> count <= 1 ? CLOSED : count - 1) == CLOSED) {
      shutDown();
    } else {
      changed();
    }
  }

  final synchronized void shutDown() {
    users.set(CLOSED);
    CanHub open = hub;
    if (open != null) {
      open.close();
      note("closed");
      hub = null;
    }
    owner.forget(this);
  }

  final boolean isClosed() {
    return users.get() == CLOSED;
  }

  /** Shares the opened port, and puts what it hears in the trace. */
  final void share(CanPort port) {
    Trace trace = owner.trace();
    port.execute(
        () -> {
          port.onFrame(
              frame -> {
                if (trace.isOn()) {
                  trace.frame(name.toString(), jobs(), Trace.Direction.RECEIVED, frame);
                }
              });
          port.onTrouble(kind -> note("the adapter reports " + kind));
          port.onFailure(
              failure -> {
                note("failed: " + failure.getMessage());
                changed();
              });
        });
    hub = new CanHub(port);
  }

  final CanHub hub() {
    return Objects.requireNonNull(hub);
  }

  final void begin(Request request) {
    newestJob = request.job();
  }

  final BorrowedPort admit(Request request, CanHub.Branch branch) {
    reserve();
    BorrowedPort port =
        new BorrowedPort(this, branch, request.link(), request.purpose(), request.job());
    borrowers.add(port);
    return port;
  }

  final void takeBack(BorrowedPort port) {
    newestJob = port.job();
    if (port.purpose() == Purpose.HOST) {
      softModule = Optional::empty;
    }
    borrowers.remove(port);
    try {
      if (!borrowers.isEmpty()) {
        afterReturn(port);
      }
    } finally {
      unreserve();
    }
  }

  /** They hear of it as a lost link, and no longer count as borrowers. */
  final void evict(Predicate<BorrowedPort> which, String why) {
    for (BorrowedPort port : List.copyOf(borrowers)) {
      if (which.test(port)) {
        borrowers.remove(port);
        port.evict(new LinkException(why));
      }
    }
  }

  /** Call without the monitor: a parked session takes a moment to release its nodes. */
  final void dismissParked() {
    borrowers.forEach(BorrowedPort::giveWayIfParked);
  }

  final boolean anySends() {
    return borrowers.stream().anyMatch(BorrowedPort::sends);
  }

  final List<String> jobList() {
    return borrowers.stream().filter(port -> !port.isParked()).map(BorrowedPort::job).toList();
  }

  /** Who the adapter works for now, for the trace. */
  final String jobs() {
    return borrowers.isEmpty()
        ? newestJob
        : borrowers.stream().map(BorrowedPort::job).collect(Collectors.joining(" + "));
  }

  final void traceSent(String job, CanFrame frame) {
    if (owner.trace().isOn()) {
      owner.trace().frame(name.toString(), job, Trace.Direction.SENT, frame);
    }
  }

  final void note(String text) {
    if (owner.trace().isOn()) {
      owner.trace().note(name.toString(), jobs(), text);
    }
  }

  final void changed() {
    owner.changed();
  }

  /** For a job that has heard no frame at all: the likely cause, and the remedy. */
  String silence(String label) {
    return CanFaults.silentBus(label, baud());
  }

  /** False where the system sets the rate, and Dropline cannot read it. */
  boolean rateIsOurs() {
    return true;
  }
}
