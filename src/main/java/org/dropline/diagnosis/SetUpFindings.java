package org.dropline.diagnosis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.GeModules;
import org.dropline.cip.GeneralStatus;
import org.dropline.cip.Identity;
import org.dropline.devicenet.Allocation;
import org.dropline.diagnosis.result.Rule;
import org.dropline.project.Connection;
import org.dropline.project.Station;
import org.dropline.support.Numbers;

/** Finds what keeps a node that is there from working: its address, its identity, its sizes. */
final class SetUpFindings {
  private final Inquiry inquiry;
  private final Analyzer seen;
  private final Absences absences;
  private final Map<Integer, Predicate<Episode>> explained = new TreeMap<>();

  SetUpFindings(Inquiry inquiry, Absences absences) {
    this.inquiry = inquiry;
    this.absences = absences;
    seen = inquiry.seen;
  }

  /** For each node, which of its absences these findings account for. */
  Map<Integer, Predicate<Episode>> explained() {
    return explained;
  }

  void find(List<Mismatch> mismatches) {
    for (NodeWatch node : seen.nodes) {
      List<Mismatch> own = mismatches.stream().filter(it -> it.mac() == node.mac).toList();
      if (duplicate(node)) {
        explained.put(node.mac, away -> true);
      } else if (differs(node, own) || refuses(node) || rejected(node)) {
        explained.put(
            node.mac,
            away -> away.fromStart || (away.spoke && (away.open() || away.restarts == 0)));
      } else {
        stranger(node);
      }
    }
  }

  private boolean duplicate(NodeWatch node) {
    List<Episode> clashes = node.duplicates.all();
    if (!clashes.isEmpty()) {
      inquiry.add(
          Rule.DUPLICATE_MAC,
          true,
          List.of(node.mac),
          clashes,
          "A second device tried to use the MAC ID of "
              + inquiry.name(node.mac)
              + inquiry.often(clashes)
              + ". Heard at that address: "
              + node.claimants
              + ".",
          Advice.DUPLICATE);
    }
    return !clashes.isEmpty();
  }

  /** Returns whether the node differs from the project so much that it gets no I/O. */
  private boolean differs(NodeWatch node, List<Mismatch> own) {
    SetUps.Facts facts = seen.setUps.facts(node.mac);
    Optional<Mismatch> worst =
        Stream.of(
                own.stream().filter(it -> it.rule() == Rule.IDENTITY_MISMATCH && it.error()),
                heardIdentity(node.mac, facts).stream(),
                heardSize(node.mac, facts).stream(),
                own.stream().filter(Mismatch::error),
                own.stream())
            .flatMap(Function.identity())
            .findFirst();
    worst.ifPresent(
        it -> {
          boolean identity = it.rule() == Rule.IDENTITY_MISMATCH;
          boolean size = it.rule() == Rule.LIVE_SIZE_MISMATCH;
          long at =
              Math.max(
                  Math.max(0, node.firstSpoke),
                  identity ? facts.identityAt : size ? facts.sizeAt : 0);
          inquiry.add(
              it.rule(),
              it.error(),
              List.of(node.mac),
              List.of(new Episode(at, at)),
              it.message(),
              identity ? Advice.IDENTITY : size ? Advice.SIZE : Advice.UNEXPECTED);
        });
    return worst.filter(it -> it.error() && it.rule() != Rule.NODE_UNEXPECTED).isPresent();
  }

  /** A master stops reading at the first field that is wrong, so the rest may not be known. */
  private Optional<Mismatch> heardIdentity(int mac, SetUps.Facts facts) {
    Identity wanted = inquiry.planned(mac).map(slave -> slave.device().identity()).orElse(null);
    if (wanted == null) {
      return Optional.empty();
    }
    int[] planned = {wanted.vendorId(), wanted.deviceType(), wanted.productCode()};
    int vendor = wanted.vendorId();
    return IntStream.range(0, 3)
        .filter(
            at -> facts.identity[at] >= 0 && planned[at] != 0 && facts.identity[at] != planned[at])
        .filter(
            at ->
                at < 2
                    || GeModules.sheetCode(vendor, planned[2])
                        != GeModules.sheetCode(vendor, facts.identity[2]))
        .mapToObj(
            at ->
                mismatch(
                    Rule.IDENTITY_MISMATCH,
                    mac,
                    SetUps.IDENTITY_FIELDS.get(at) + " " + facts.identity[at],
                    planned[at]))
        .findFirst();
  }

  private Optional<Mismatch> heardSize(int mac, SetUps.Facts facts) {
    for (Connection io : inquiry.planned(mac).map(Station::connections).orElse(List.of())) {
      int input = facts.inputs[Allocation.instance(io.type())];
      String type = " on its " + io.type().label() + " connection";
      if (input >= 0 && input != io.input().bytes()) {
        return Optional.of(
            mismatch(
                Rule.LIVE_SIZE_MISMATCH,
                mac,
                Numbers.count(input, "input byte") + type,
                io.input().bytes()));
      }
      if (io.type() == ConnectionType.POLLED
          && facts.outputs >= 0
          && facts.outputs != io.output().bytes()) {
        return Optional.of(
            mismatch(
                Rule.LIVE_SIZE_MISMATCH,
                mac,
                Numbers.count(facts.outputs, "output byte") + type,
                io.output().bytes()));
      }
    }
    return Optional.empty();
  }

  private Mismatch mismatch(Rule rule, int mac, String heard, int planned) {
    return new Mismatch(
        rule,
        true,
        mac,
        inquiry.name(mac) + " reports " + heard + ", but the project has " + planned + ".");
  }

  /** The master's tries with a node that does no I/O now. */
  private Stream<SetUps.Contact> tries(NodeWatch node) {
    boolean working = node.lastIo != Micros.NEVER && node.absence == null && !node.released;
    return working
        ? Stream.empty()
        : seen.setUps.contacts(node.mac).stream().filter(seen.setUps::isMaster);
  }

  private boolean refuses(NodeWatch node) {
    SetUps.Facts facts = seen.setUps.facts(node.mac);
    List<Episode> refusals = new ArrayList<>(facts.refusals.all());
    SetUps.Contact newest = facts.refusedLast;
    for (SetUps.Contact contact : tries(node).toList()) {
      Episode refusal = contact.refusal;
      // A master may try something else after one refusal, so give it time to succeed.
      if (refusal != null
          && (refusal.amount >= 3 || refusal.length(inquiry.now) > 3 * Micros.SECOND)) {
        refusals.add(refusal);
        newest = contact;
      }
    }
    if (newest == null || refusals.isEmpty()) {
      return false;
    }
    long count = refusals.stream().mapToLong(refusal -> refusal.amount).sum();
    boolean owned =
        newest.reply.general() == GeneralStatus.OBJECT_STATE_CONFLICT
            && newest.reply.additional() == 1;
    inquiry.add(
        Rule.NODE_REFUSES,
        true,
        List.of(node.mac),
        count,
        refusals,
        inquiry.name(node.mac)
            + " refused its master's set-up"
            + (count == 1 ? "" : " " + Numbers.grouped(count) + " times")
            + (count > 1 && seen.timed ? ", first" : "")
            + inquiry.times.at(refusals.get(0).start)
            + ". Its answer to "
            + newest.refused
            + " was: "
            + newest.reply
            + ".",
        owned ? Advice.OWNED : Advice.REFUSES);
    return true;
  }

  /** The master connects, reads one value, and gives up, again and again. */
  private boolean rejected(NodeWatch node) {
    Optional<SetUps.Contact> found =
        tries(node)
            .filter(it -> it.attempts >= 2 && !it.lastRead.isEmpty())
            .filter(it -> inquiry.now - it.firstAttempt > 3 * Micros.SECOND)
            .filter(
                it ->
                    absences.outages().getOrDefault(node.mac, List.of()).stream()
                        .noneMatch(away -> away.open() && away.restarts > 1))
            .findFirst();
    found.ifPresent(
        it ->
            inquiry.add(
                it.lastReadIdentity ? Rule.IDENTITY_MISMATCH : Rule.LIVE_SIZE_MISMATCH,
                true,
                List.of(node.mac),
                it.attempts,
                List.of(new Episode(it.firstAttempt, it.firstAttempt)),
                "The master connected to "
                    + inquiry.name(node.mac)
                    + " "
                    + Numbers.grouped(it.attempts)
                    + " times and ran no I/O. It stopped after it read the node's "
                    + it.lastRead
                    + ", so its scan list probably has another value.",
                it.lastReadIdentity ? Advice.IDENTITY : Advice.SIZE));
    return found.isPresent();
  }

  /**
   * A device that announces itself and is in no scan list. A tool asks questions, so it is none.
   */
  private void stranger(NodeWatch node) {
    if (seen.module != null
        && seen.module.type().master()
        && seen.module.mac() != node.mac
        && inquiry.masterMac != node.mac
        && inquiry.planned(node.mac).isEmpty()
        && !inquiry.names(node.mac)
        && (seen.setUps.clients >> node.mac & 1) == 0
        && (node.heartbeat.started()
            || (node.starts > 0 && inquiry.now - node.lastStart > 5 * Micros.SECOND))) {
      inquiry.add(
          Rule.NODE_UNEXPECTED,
          false,
          List.of(node.mac),
          List.of(new Episode(node.firstSpoke, node.firstSpoke)),
          inquiry.name(node.mac)
              + " was heard"
              + inquiry.times.at(node.firstSpoke)
              + ", but it is not in the project.",
          Advice.UNEXPECTED);
    }
  }
}
