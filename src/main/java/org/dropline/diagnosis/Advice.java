package org.dropline.diagnosis;

import org.dropline.diagnosis.result.DiagnosisFinding;
import org.jspecify.annotations.Nullable;

/** What usually causes a finding, and what to check first. A cause is likely, never measured. */
record Advice(String cause, String next, DiagnosisFinding.@Nullable Stretch stretch) {
  static final Advice SILENT =
      new Advice(
          "It has probably lost its power or its drop cable, or has gone bus-off.",
          "Look at its network LED. Off: check its 24 V and its connector. Red: cycle its power,"
              + " then check its drop cable.");
  static final Advice NEVER_ANSWERS =
      new Advice(
          "It is probably off, not connected, or set to another MAC ID or baud rate.",
          "Check its power and its drop cable, then its MAC ID and baud rate switches.");
  static final Advice RESTARTING =
      new Advice(
          "It probably lost its power for a moment, or reset itself.",
          "Check its connector and its drop cable, then measure the 24 V at the node while the"
              + " machine runs.");
  static final Advice INTERMITTENT =
      new Advice(
          "The likely cause is a loose connector, a damaged drop cable, or noise near the node.",
          "Check its connector and its drop cable, and look for motor cables beside them.");
  static final Advice SCATTERED =
      new Advice(
          "The likely cause is one that all of them share: a missing terminator, noise, or a trunk"
              + " that is too long.",
          "With the power off, measure about 60 ohms between CAN_H and CAN_L. Then check the"
              + " shield and its one ground.");
  static final Advice NOT_SCANNED =
      new Advice(
          "It is probably missing from the scan list that the master runs.",
          "Compare the master's scan list with the project, then check the node's power.");
  static final Advice GROUP =
      new Advice(
          "They probably share a piece of trunk, a tap or a power supply.",
          "Find what only these nodes share, and check its connectors. With a cable plan in the"
              + " project, Dropline can name the place.");
  static final Advice GROUP_RESTART =
      new Advice(
          "They probably lost the 24 V that they share, or it fell too low.",
          "Measure the 24 V at the node that is farthest from the supply while the machine runs,"
              + " and check the connectors on the way to it.");
  static final Advice ALL_NODES =
      new Advice(
          "The likely cause is at the master's own connector, or the network's 24 V.",
          "Check the network's power supply, then the master's connector and its drop cable.");
  static final Advice DUPLICATE =
      new Advice(
          "A new or replaced device was probably set to an address that is in use. The device that"
              + " came second stays off the network.",
          "Find the device with a red network LED, give it a free MAC ID, and cycle its power.");
  static final Advice REFUSES =
      new Advice(
          "The scan list probably asks for a connection or a setting that the device does not"
              + " offer.",
          "Compare its connection type, sizes and rates in the scan list with its EDS file.");
  static final Advice OWNED =
      new Advice(
          "Another master or a configuration tool probably owns it.",
          "Look for a second master that has it in its scan list. If there is none, cycle the"
              + " node's power.");
  static final Advice IDENTITY =
      new Advice(
          "It was probably replaced by another model or version.",
          "Read the device's label. Install the right device, or change the scan list.");
  static final Advice SIZE =
      new Advice(
          "Its I/O modules or its assembly setting were probably changed, or it was replaced.",
          "Check the device's modules and settings, or change its sizes in the scan list.");
  static final Advice UNEXPECTED =
      new Advice(
          "It was probably added without a change to the project, or it has the wrong MAC ID. A new"
              + " device starts at 63.",
          "Check its MAC ID switches. Add it to the project, or take it off the network.");
  static final Advice MASTER_SILENT =
      new Advice(
          "The master has probably lost its power or the network's 24 V, gone bus-off, or been"
              + " reset.",
          "Look at the master's LEDs and the PLC's fault tables, then check its connector.");
  static final Advice MASTER_OR_GAP =
      new Advice(
          "The scan went on with no new set-up, so the master probably paused, or the recording was"
              + " interrupted.",
          "Look in the PLC's fault tables at that time. If they show nothing, check the adapter's"
              + " cable.");
  static final Advice MASTER_IDLE =
      new Advice(
          "The PLC was probably put into Stop, or stopped on a fault. Slaves then set their outputs"
              + " to their idle state.",
          "Check the CPU's run switch and its RUN LED, then read the PLC's fault tables.");
  static final Advice BUS_ERRORS =
      new Advice(
          "The likely cause is a missing or extra terminator, noise, damaged cable, or a node at"
              + " another baud rate.",
          "With the power off, measure about 60 ohms between CAN_H and CAN_L. Then check the baud"
              + " rate of the newest node, and the shield.");
  static final Advice OVERLOAD =
      new Advice(
          "The scan list probably asks for more than the baud rate can carry, or one node or tool"
              + " sends far more than it should.",
          "Find the busiest node in the traffic summary. Lengthen update and inhibit times, or"
              + " raise the baud rate if the cable allows it.");
  static final Advice STOPPED_MESSAGES =
      new Advice(
          "That message was probably switched off, or the device has an internal fault.",
          "Read the node's status with the health check, and look at its module LED.");

  Advice(String cause, String next) {
    this(cause, next, null);
  }
}
