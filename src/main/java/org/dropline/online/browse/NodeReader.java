package org.dropline.online.browse;

import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.dropline.cip.Classes;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.GeneralStatus;
import org.dropline.cip.Identity;
import org.dropline.cip.LittleEndian;
import org.dropline.cip.ShortString;
import org.dropline.devicenet.Allocation;
import org.dropline.devicenet.Futures;
import org.dropline.devicenet.client.ExplicitConnection;
import org.dropline.devicenet.client.NoAnswerException;
import org.dropline.devicenet.client.OwnedException;
import org.dropline.devicenet.client.Ownership;
import org.dropline.online.browse.LiveNode.Access;
import org.dropline.online.browse.LiveNode.Sizes;
import org.dropline.project.Connection;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Reads what one node is, attribute by attribute, and accepts odd answers. To learn the sizes of a
 * node with no master it allocates each connection and releases it again; it sets no packet rate,
 * so no I/O starts.
 */
final class NodeReader {
  private static final Duration TIMEOUT = Duration.ofSeconds(1);
  private static final int MAX_SILENCES = 3;
  private static final int PRODUCED_SIZE = 7;
  private static final int CONSUMED_SIZE = 8;
  private static final byte[] NOTHING = {};

  private final ExplicitConnection connection;
  private final boolean mayAllocate;
  private final Map<Integer, byte[]> identity = new HashMap<>();
  private final Map<ConnectionType, Sizes> sizes = new EnumMap<>(ConnectionType.class);
  private final Set<ConnectionType> absent = EnumSet.noneOf(ConnectionType.class);
  private @Nullable Integer master;
  private boolean scanned;
  private boolean ioLeftAlone;
  private int silences;

  private NodeReader(ExplicitConnection connection, boolean mayAllocate) {
    this.mayAllocate = mayAllocate;
    this.connection = connection;
  }

  /** Tries the sizes of {@code types} and, where COS is not offered, those of cyclic. */
  static CompletableFuture<LiveNode> read(
      ExplicitConnection connection, List<ConnectionType> types) {
    return read(connection, types, true);
  }

  /** Without {@code mayAllocate} only the connections that a master runs are measured. */
  static CompletableFuture<LiveNode> read(
      ExplicitConnection connection, List<ConnectionType> types, boolean mayAllocate) {
    NodeReader reader = new NodeReader(connection, mayAllocate);
    return inTurn(
            List.of(1, 2, 3, 4, 6, 7),
            attribute ->
                reader
                    .get(Classes.IDENTITY, 1, attribute)
                    .thenAccept(data -> reader.identity.put(attribute, data)))
        .thenCompose(done -> reader.readSizes(types))
        .thenApply(done -> reader.result());
  }

  private static <T> CompletableFuture<Void> inTurn(
      List<T> items, Function<T, CompletableFuture<Void>> step) {
    CompletableFuture<Void> chain = CompletableFuture.allOf();
    for (T item : items) {
      chain = chain.thenCompose(done -> step.apply(item));
    }
    return chain;
  }

  /** Empty for silence. A node that keeps silent is asked no more. */
  private CompletableFuture<Optional<ExplicitReply>> ask(
      Supplier<CompletableFuture<ExplicitReply>> request) {
    if (silences >= MAX_SILENCES) {
      return CompletableFuture.completedFuture(Optional.empty());
    }
    return Futures.recover(
        request.get().thenApply(Optional::of),
        NoAnswerException.class,
        silence -> {
          silences++;
          return CompletableFuture.completedFuture(Optional.empty());
        });
  }

  /** No bytes for an error, whatever its code, and for silence. */
  private CompletableFuture<byte[]> get(int classId, int instance, int attribute) {
    return ask(() -> connection.request(ExplicitRequest.get(classId, instance, attribute), TIMEOUT))
        .thenApply(reply -> reply.map(ExplicitReply::data).orElse(NOTHING));
  }

  private CompletableFuture<Void> readSizes(List<ConnectionType> types) {
    if (!connection.viaUcmm() || silences >= MAX_SILENCES) {
      return tryEach(types);
    }
    return connection
        .ownership()
        .thenCompose(
            said -> {
              Optional<Ownership> owned = said.filter(it -> it.choice() != 0 && it.plausible());
              scanned = owned.isPresent() || connection.ioHeard();
              return owned
                  .map(it -> readRunning(it, !types.isEmpty()))
                  .orElseGet(() -> scanned ? CompletableFuture.allOf() : tryEach(types));
            });
  }

  /** The connections of a node's master exist already, and are only read. */
  private CompletableFuture<Void> readRunning(Ownership ownership, boolean withSizes) {
    master = ownership.master();
    List<ConnectionType> running = ConnectionType.ACTIVE.stream().filter(ownership::has).toList();
    absent.addAll(ConnectionType.ACTIVE);
    running.forEach(absent::remove);
    return inTurn(withSizes ? running : List.of(), this::measure);
  }

  private CompletableFuture<Void> tryEach(List<ConnectionType> types) {
    return Futures.recover(
        allocateInTurn(mayAllocate ? types : List.of()),
        OwnedException.class,
        owned -> {
          ioLeftAlone = true;
          return CompletableFuture.allOf();
        });
  }

  private CompletableFuture<Void> allocateInTurn(List<ConnectionType> types) {
    return inTurn(
        ConnectionType.ACTIVE,
        type ->
            types.contains(type)
                    || (type == ConnectionType.CYCLIC && absent.contains(ConnectionType.COS))
                ? tryOne(type)
                : CompletableFuture.allOf());
  }

  /** One connection to a request: some firmware mishandles more. */
  private CompletableFuture<Void> tryOne(ConnectionType type) {
    return ask(() -> connection.allocate(type.allocationBit()))
        .thenCompose(
            reply -> {
              if (reply.filter(ExplicitReply::ok).isPresent()) {
                return measure(type)
                    .thenCompose(done -> ask(() -> connection.release(type.allocationBit())))
                    .thenAccept(released -> {});
              }
              if (reply.filter(NodeReader::meansUnsupported).isPresent()) {
                absent.add(type);
              }
              return CompletableFuture.allOf();
            });
  }

  private static boolean meansUnsupported(ExplicitReply refusal) {
    return refusal.general() == GeneralStatus.RESOURCE_UNAVAILABLE
        || refusal.general() == GeneralStatus.INVALID_VALUE;
  }

  private CompletableFuture<Void> measure(ConnectionType type) {
    return get(Classes.CONNECTION, Allocation.instance(type), PRODUCED_SIZE)
        .thenCompose(
            produced ->
                consumed(type)
                    .thenAccept(
                        consumed -> {
                          if (produced.length >= 2 && consumed.length >= 2) {
                            sizes.put(
                                type,
                                new Sizes(
                                    LittleEndian.uint(produced, 0),
                                    LittleEndian.uint(consumed, 0)));
                          }
                        }));
  }

  /** COS and cyclic outputs go to the poll instance, and a node with no outputs may lack that. */
  private CompletableFuture<byte[]> consumed(ConnectionType type) {
    if (type == ConnectionType.STROBED) {
      return CompletableFuture.completedFuture(LittleEndian.bytes(Connection.STROBE_OUTPUT, 2));
    }
    if (type.unsolicited() && scanned && !absent.contains(ConnectionType.POLLED)) {
      return CompletableFuture.completedFuture(new byte[2]);
    }
    return get(Classes.CONNECTION, Allocation.instance(ConnectionType.POLLED), CONSUMED_SIZE)
        .thenCompose(
            size ->
                size.length < 2 && type.unsolicited()
                    ? get(Classes.CONNECTION, Allocation.instance(type), CONSUMED_SIZE)
                    : CompletableFuture.completedFuture(size));
  }

  private LiveNode result() {
    byte[] revision = Arrays.copyOf(attribute(4), 2);
    boolean identified = IntStream.of(1, 2, 3).allMatch(number -> attribute(number).length >= 2);
    String problem = "";
    if (!identified) {
      problem = "It does not give its identity.";
    } else if (silences > 0) {
      problem = "It left " + Numbers.count(silences, "request") + " unanswered.";
    } else if (ioLeftAlone) {
      problem = "It does not confirm that it has no master, so its sizes were not read.";
    }
    return new LiveNode(
        connection.node(),
        identified
            ? new Identity(uint(1), uint(2), uint(3), revision[0] & 0x7F, revision[1] & 0xFF)
            : null,
        attribute(6).length >= 4 ? LittleEndian.read(attribute(6), 0, 4) : null,
        ShortString.read(attribute(7)),
        connection.viaUcmm() ? Access.UCMM : Access.GROUP_2_ONLY,
        master,
        sizes,
        sizes.isEmpty() && !scanned ? Set.of() : absent,
        problem,
        scanned);
  }

  private byte[] attribute(int number) {
    return identity.getOrDefault(number, NOTHING);
  }

  private int uint(int number) {
    return LittleEndian.uint(attribute(number), 0);
  }
}
