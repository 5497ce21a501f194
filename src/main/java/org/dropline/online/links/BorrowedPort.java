package org.dropline.online.links;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.dropline.cip.Baud;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanHub;
import org.dropline.link.can.ForwardingPort;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.module.SoftModule;
import org.dropline.module.host.SimulatedLink;
import org.dropline.module.slave.Simulation;
import org.dropline.support.LinkException;
import org.jspecify.annotations.Nullable;

/** One job's place on a shared link. It hears the bus and the other jobs; closing gives it back. */
public final class BorrowedPort extends ForwardingPort implements SimulatedLink {
  /** What a job does with the link. */
  enum Purpose {
    LISTEN,
    TALK,
    /** The soft module, or simulated slaves. */
    HOST
  }

  private final SharedLink owner;
  private final CanHub.Branch branch;
  private final LinkName link;
  private final Purpose purpose;
  private final AtomicReference<@Nullable Runnable> giveWay = new AtomicReference<>();
  private final AtomicBoolean returned = new AtomicBoolean();
  private volatile String job;
  private volatile List<String> ownNotices = List.of();

  BorrowedPort(SharedLink owner, CanHub.Branch branch, LinkName link, Purpose purpose, String job) {
    super(branch);
    this.owner = owner;
    this.branch = branch;
    this.link = link;
    this.purpose = purpose;
    this.job = job;
  }

  public LinkName link() {
    return link;
  }

  /** The rate now. For a listener on a silent bus it can still change. */
  public Baud baud() {
    return owner.baud();
  }

  /** What to tell the user when no frame at all was heard. A simulation gives its own cause. */
  public String silence() {
    return owner.silence(link.label());
  }

  @Override
  public Optional<SimulatedBus> simulatedBus() {
    return owner.hostBus;
  }

  /** The slaves of a network that plays a project. Empty on an adapter and beside I/O checkout. */
  public Optional<Simulation> simulatedSlaves() {
    return owner.simulatedSlaves;
  }

  /** False where the system sets the rate, and {@link #baud} is only what was asked for. */
  public boolean baudIsKnown() {
    return owner.rateIsOurs();
  }

  /** The soft module that this process runs on the link, if any. */
  public Optional<SoftModule> softModule() {
    return owner.softModule.get();
  }

  /** For the soft module's own port: says where other jobs find the module. */
  public BorrowedPort offering(Supplier<Optional<SoftModule>> module) {
    owner.softModule = module;
    return this;
  }

  /**
   * Keeps the place between jobs. Another job that needs the link to itself runs {@code close}
   * first, on its own thread; that must give back what is held, and close this port.
   */
  public void park(Runnable close) {
    giveWay.set(close);
    owner.changed();
  }

  /** Takes a parked place back for a job. False when it has given way meanwhile. */
  public boolean resume(String nextJob) {
    job = nextJob;
    boolean kept = giveWay.getAndSet(null) != null;
    owner.changed();
    return kept;
  }

  boolean isParked() {
    return giveWay.get() != null;
  }

  void giveWayIfParked() {
    Runnable close = giveWay.getAndSet(null);
    if (close != null) {
      close.run();
    }
  }

  Purpose purpose() {
    return purpose;
  }

  boolean sends() {
    return purpose != Purpose.LISTEN;
  }

  String job() {
    return job;
  }

  synchronized void notice(String text) {
    List<String> more = new ArrayList<>(ownNotices);
    more.add(text);
    ownNotices = more;
  }

  void evict(LinkException cause) {
    branch.fail(cause);
  }

  @Override
  public void send(CanFrame frame) {
    if (!sends()) {
      throw new IllegalStateException(link + " was borrowed for listening only");
    }
    if (branch.alive()) {
      owner.traceSent(job, frame);
      super.send(frame);
    }
  }

  @Override
  public List<String> notices() {
    List<String> all = new ArrayList<>(ownNotices);
    all.addAll(super.notices());
    return all;
  }

  @Override
  public void close() {
    if (returned.compareAndSet(false, true)) {
      super.close();
      owner.takeBack(this);
    }
  }
}
