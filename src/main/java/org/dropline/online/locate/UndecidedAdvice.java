package org.dropline.online.locate;

import java.util.List;
import java.util.stream.Collectors;
import org.dropline.cip.Direction;
import org.dropline.plc.Reference;
import org.dropline.support.Numbers;

/** What to tell the user about an area that is undecided. */
record UndecidedAdvice(SoughtArea target, long holdSeconds) {
  private static final int MAX_LISTED = 4;

  static String listed(List<Reference> addresses) {
    String first =
        addresses.stream()
            .limit(MAX_LISTED)
            .map(Reference::toString)
            .collect(Collectors.joining(", "));
    return addresses.size() > MAX_LISTED
        ? first + " and " + (addresses.size() - MAX_LISTED) + " more"
        : first;
  }

  private String action() {
    String hold = " Keep each state for " + holdSeconds + " s.";
    if (!target.area().plcReads()) {
      return "If it is safe, let the program switch an output of "
          + target.node()
          + " on and off a few times."
          + hold;
    }
    return target.area().id().node().isModule()
        ? "If it is safe, let the network's master change this data a few times." + hold
        : "Operate a sensor on " + target.node() + " a few times." + hold;
  }

  String notHeard() {
    return "Its data is not on the bus. Check that "
        + target.node()
        + " is online, and that the project has the right connection type.";
  }

  String idle() {
    return target.stream().direction == Direction.OUTPUT
        ? "The master sends no output data. Outputs can be located only while its PLC is in Run."
        : "Its messages are empty. Check that " + target.node() + " is running and has this data.";
  }

  String wrongSize(int heard) {
    return "The bus carries "
        + Numbers.count(heard, "byte")
        + ", and the project has "
        + target.messageBytes()
        + ". Correct the size, then locate again.";
  }

  String sharedIdentifier() {
    return "On the bus, this data looks the same as the outputs of the polled connection. Check its"
        + " address yourself.";
  }

  String quiet() {
    return "Its data has not changed. " + action();
  }

  String tooLittle() {
    return "More changes are needed. " + action();
  }

  String searching() {
    return "The project's address does not follow the bus. The search needs more changes. "
        + action();
  }

  String twin(String other) {
    return "Its data changes together with the data of "
        + other
        + ", so Dropline cannot see which is which. Make one of them change alone.";
  }

  String several(List<Reference> addresses) {
    return "Several addresses follow its data: "
        + listed(addresses)
        + ". The program probably copies it. Look in Machine Edition to see which one the module"
        + " uses.";
  }

  String nowhere() {
    return "No address follows its data. Check that both links go to the same machine, and that the"
        + " program does not overwrite or force this area.";
  }

  String unsearched() {
    return "The PLC refused to let a table be read, so the data may also be there.";
  }
}
