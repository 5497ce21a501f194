package org.dropline.online.rescue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.dropline.cip.Classes;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.LittleEndian;
import org.dropline.cip.ShortString;
import org.dropline.eds.ParameterGroup;
import org.dropline.eds.ParameterInstance;
import org.dropline.eds.ParameterObject;
import org.dropline.support.Numbers;

/** Reads a device's Parameter and Parameter Group objects, one attribute at a time. */
final class ParameterObjectReader {
  private static final int HIGHEST_INSTANCE = 2;
  private static final int CLASS_DESCRIPTOR = 8;
  private static final int CONFIGURATION_ASSEMBLY = 9;
  private static final int FULL_ATTRIBUTES = 0x02;
  private static final int FIRST_MEMBER = 3;

  /** A device that claims far more instances than it has must not be asked for hours. */
  private static final int MAX_ABSENT_IN_A_ROW = 256;

  private final NodeQuestions node;
  private final List<String> notes;

  ParameterObjectReader(NodeQuestions node, List<String> notes) {
    this.node = node;
    this.notes = notes;
  }

  ParameterObject read() {
    int claimed = node.number(Classes.PARAMETER, 0, HIGHEST_INSTANCE).orElse(0);
    if (claimed == 0) {
      notes.add("The device has no Parameter object, so the file has no parameters.");
      return new ParameterObject(0, 0, List.of(), List.of());
    }
    int descriptor = node.number(Classes.PARAMETER, 0, CLASS_DESCRIPTOR).orElse(FULL_ATTRIBUTES);
    int assembly = node.number(Classes.PARAMETER, 0, CONFIGURATION_ASSEMBLY).orElse(0);
    int highest = Math.min(claimed, node.highestInstance());
    node.session().progress().step("Reading " + Numbers.count(highest, "parameter"));
    List<ParameterInstance> found = new ArrayList<>();
    int number = 1;
    for (int absent = 0; number <= highest && absent < MAX_ABSENT_IN_A_ROW; number++) {
      Optional<ParameterInstance> parameter =
          parameter(number, (descriptor & FULL_ATTRIBUTES) != 0);
      parameter.ifPresent(found::add);
      absent = parameter.isPresent() ? 0 : absent + 1;
      node.session().progress().advance(number, highest);
    }
    if (found.size() < claimed) {
      notes.add(
          "The device counts its parameters up to "
              + claimed
              + " and described "
              + found.size()
              + " of them."
              + (number <= claimed ? " Those from " + number + " up were not asked for." : ""));
    }
    return new ParameterObject(descriptor, assembly, found, groups());
  }

  private Optional<ParameterInstance> parameter(int number, boolean full) {
    Map<Integer, byte[]> attributes = new HashMap<>();
    IntConsumer read =
        attribute ->
            node.get(Classes.PARAMETER, number, attribute)
                .ifPresent(data -> attributes.put(attribute, data));
    read.accept(ParameterInstance.TYPE);
    if (attributes.isEmpty()) {
      return Optional.empty();
    }
    IntStream.of(ParameterInstance.PATH, ParameterInstance.DESCRIPTOR, ParameterInstance.SIZE)
        .forEach(read);
    ParameterInstance known = new ParameterInstance(number, attributes, Map.of());
    if (full) {
      IntStream.rangeClosed(
              ParameterInstance.NAME,
              known.scaled() ? ParameterInstance.PLACES : ParameterInstance.DEFAULT)
          .forEach(read);
    }
    if (!attributes.containsKey(ParameterInstance.DEFAULT)) {
      read.accept(ParameterInstance.VALUE);
    }
    Map<Integer, String> labels = new TreeMap<>();
    for (int value : new ParameterInstance(number, attributes, Map.of()).valuesWithNames()) {
      node.ask(
              new ExplicitRequest(
                  ParameterInstance.GET_ENUM_STRING,
                  Classes.PARAMETER,
                  number,
                  LittleEndian.bytes(value, 1)))
          .map(ShortString::read)
          .filter(label -> !label.isEmpty())
          .ifPresent(label -> labels.put(value, label));
    }
    return Optional.of(new ParameterInstance(number, attributes, labels));
  }

  private List<ParameterGroup> groups() {
    List<ParameterGroup> groups = new ArrayList<>();
    int count = Math.min(0xFF, node.number(Classes.PARAMETER_GROUP, 0, HIGHEST_INSTANCE).orElse(0));
    for (int group = 1; group <= count; group++) {
      int size =
          Math.min(0x100 - FIRST_MEMBER, node.number(Classes.PARAMETER_GROUP, group, 2).orElse(0));
      List<Integer> members = new ArrayList<>();
      for (int at = 0; at < size; at++) {
        node.number(Classes.PARAMETER_GROUP, group, FIRST_MEMBER + at).ifPresent(members::add);
      }
      if (!members.isEmpty()) {
        groups.add(
            new ParameterGroup(
                node.get(Classes.PARAMETER_GROUP, group, 1).map(ShortString::read).orElse(""),
                members));
      }
    }
    return groups;
  }
}
