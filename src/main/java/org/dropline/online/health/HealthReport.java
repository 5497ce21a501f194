package org.dropline.online.health;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.dropline.cip.Baud;
import org.dropline.devicenet.Futures;
import org.dropline.devicenet.Heartbeat;
import org.dropline.devicenet.client.ExplicitConnection;
import org.dropline.devicenet.client.NoAnswerException;
import org.dropline.online.browse.Browser;
import org.dropline.online.browse.LiveNode;
import org.dropline.online.session.Session;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.support.Numbers;
import org.dropline.support.UserFolder;
import org.jspecify.annotations.Nullable;

/**
 * The health of every node of a network, from reading alone.
 *
 * @param findings the most serious first
 * @param notes what could not be read, compared or kept
 */
public record HealthReport(
    List<NodeHealth> nodes, List<HealthFinding> findings, List<String> notes) {
  private static final Duration TIMEOUT = Duration.ofSeconds(1);

  /** Some firmware ignores an attribute that it lacks, and each costs two seconds. */
  private static final int MAX_SILENCES_IN_A_ROW = 4;

  /** A module gives the nodes their names, and says which should be there. */
  public static HealthReport read(Session session, @Nullable RackModule module, UserFolder folder) {
    Map<Integer, Map<HealthAttribute, Integer>> values = new ConcurrentHashMap<>();
    Map<Integer, Heartbeat> beats = new ConcurrentHashMap<>();
    session.progress().step("Reading the health of the nodes on " + session.link());
    Runnable stopListening =
        session.listen(
            frame -> Heartbeat.parse(frame).ifPresent(beat -> beats.put(beat.mac(), beat)));
    List<LiveNode> found;
    try {
      found =
          Browser.survey(
              session,
              connection ->
                  readFrom(
                      connection,
                      values.computeIfAbsent(connection.node(), mac -> new ConcurrentHashMap<>()),
                      0,
                      0));
    } finally {
      stopListening.run();
    }
    if (found.isEmpty()) {
      throw session.nobodyAnswers();
    }
    HealthVisits visits = new HealthVisits(folder);
    Baud baud = rateInForce(session, values.values());
    List<NodeHealth> rows = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    for (LiveNode node : found) {
      Map<HealthAttribute, Integer> known =
          new HashMap<>(values.getOrDefault(node.mac(), Map.of()));
      Heartbeat beat = beats.get(node.mac());
      if (beat != null) {
        known.putIfAbsent(HealthAttribute.STATE, beat.state());
        known.putIfAbsent(HealthAttribute.CHECKSUM, beat.checksum());
      }
      String label =
          Optional.ofNullable(module)
              .flatMap(it -> it.slave(node.mac()))
              .map(Station::label)
              .orElse(node.label());
      rows.add(
          new NodeHealth(
              node,
              label,
              baud,
              known,
              beat == null ? List.of() : beat.faultNames(),
              visits.last(node)));
      if (!node.problem().isEmpty()) {
        notes.add(label + ": " + node.problem());
      }
    }
    visits.store(rows, Instant.now().truncatedTo(ChronoUnit.SECONDS));
    notes.addAll(visits.problems());
    return new HealthReport(List.copyOf(rows), findings(rows, module), List.copyOf(notes));
  }

  /** Where the system sets the adapter's rate, the nodes know it better than Dropline does. */
  private static Baud rateInForce(
      Session session, Collection<Map<HealthAttribute, Integer>> nodes) {
    List<Integer> codes =
        nodes.stream().map(node -> node.getOrDefault(HealthAttribute.STORED_BAUD, -1)).toList();
    return session.baudIsKnown()
        ? session.baud()
        : Collections.max(
            List.of(session.baud(), Baud.K125, Baud.K250, Baud.K500),
            Comparator.comparingInt(baud -> Collections.frequency(codes, baud.code())));
  }

  private static CompletableFuture<Boolean> readFrom(
      ExplicitConnection connection, Map<HealthAttribute, Integer> values, int next, int silences) {
    if (next == HealthAttribute.values().length || silences == MAX_SILENCES_IN_A_ROW) {
      return CompletableFuture.completedFuture(true);
    }
    HealthAttribute attribute = HealthAttribute.values()[next];
    return Futures.recover(
            connection
                .request(attribute.request(), TIMEOUT)
                .thenApply(
                    reply -> {
                      attribute.value(reply).ifPresent(value -> values.put(attribute, value));
                      return 0;
                    }),
            NoAnswerException.class,
            silence -> CompletableFuture.completedFuture(silences + 1))
        .thenCompose(inARow -> readFrom(connection, values, next + 1, inARow));
  }

  private static List<HealthFinding> findings(List<NodeHealth> rows, @Nullable RackModule module) {
    List<HealthFinding> all = new ArrayList<>();
    for (Station slave : module == null ? List.<Station>of() : module.slavesByMac()) {
      if (rows.stream().noneMatch(row -> row.node().mac() == slave.mac())) {
        all.add(
            new HealthFinding(
                HealthFinding.Kind.MISSING,
                slave.mac(),
                slave.label()
                    + ": It does not answer. Check its power, drop cable, MAC ID and baud rate."));
      }
    }
    rows.forEach(row -> all.addAll(row.findings()));
    all.sort(Comparator.comparing(HealthFinding::kind));
    return List.copyOf(all);
  }

  /** The result in one sentence. It never calls a node healthy that said nothing. */
  public String summary() {
    long unknown =
        nodes.stream().filter(row -> row.value(HealthAttribute.STATUS).isEmpty()).count();
    return Numbers.count(nodes.size(), "node")
        + ", "
        + (findings.isEmpty() ? "no finding" : Numbers.count(findings.size(), "finding"))
        + "."
        + (unknown == 0 ? "" : " The status of " + Numbers.count(unknown, "node") + " is unknown.");
  }
}
