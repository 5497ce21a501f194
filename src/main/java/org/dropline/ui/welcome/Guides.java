package org.dropline.ui.welcome;

import java.util.List;
import org.dropline.online.links.LinkName;
import org.dropline.support.Numbers;
import org.dropline.ui.document.Document;
import org.dropline.ui.welcome.Guide.Step;
import org.dropline.ui.widgets.Icon;
import org.dropline.ui.workbench.Workbench;

/** The tasks that the Welcome page offers. */
final class Guides {
  private final Workbench workbench;
  private final BringIn bringIn;

  Guides(Workbench workbench, BringIn bringIn) {
    this.workbench = workbench;
    this.bringIn = bringIn;
  }

  List<Guide> all() {
    return List.of(design(), existing(), findFault(), replace(), flash());
  }

  private Guide design() {
    return new Guide(
        "Design a network",
        "Add devices, give them PLC addresses, and print the entry sheet.",
        Icon.PENCIL_RULER,
        List.of(
            new Step(
                    "Project",
                    "Choose the master module, the CPU and the baud rate.",
                    "New Project…")
                .on("network"),
            new Step(
                    "Reserve",
                    "Enter the PLC addresses that your other I/O and your program use. Dropline"
                        + " does not give these addresses to a device.",
                    "Reserved Ranges…")
                .reporting(
                    () ->
                        "The project has "
                            + Numbers.count(workbench.project().reserved().size(), "reserved range")
                            + "."),
            new Step(
                    "EDS files",
                    "Import the EDS file of each device. If you have no EDS file, use the generic"
                        + " device in the Toolchest.",
                    "Import EDS Files…")
                .on("toolchest"),
            new Step(
                    "Slaves",
                    "Drag each device from the Toolchest to the picture. Then give it its name, its"
                        + " MAC ID and its sizes. If you have a spreadsheet, import it with Scan"
                        + " List.",
                    "Add Slave…",
                    "Scan List…")
                .on("network")
                .reporting(this::slaves),
            new Step(
                    "Check",
                    "Correct each error in Problems. A click on the error goes to its field.",
                    "Next Problem")
                .on("problems")
                .reporting(() -> workbench.document().checked().summary() + "."),
            new Step(
                    "Cable",
                    "Draw the trunk, the drops and the power supply to check lengths and voltage."
                        + " You can skip this step.")
                .on("cable"),
            new Step(
                    "Entry sheet",
                    "Save the project. For a real module, print the entry sheet and type its values"
                        + " into the vendor's software.",
                    "Save")
                .on("entry-sheet")
                .reporting(this::saved)));
  }

  private Guide existing() {
    return new Guide(
        "Bring in an existing network",
        "Make a project from a running network. Nothing in the plant is changed.",
        Icon.IMPORT,
        List.of(
            chooseLink(),
            new Step(
                    "Nodes",
                    "Browse asks each node what it is. Listen sends nothing, and shows its result"
                        + " under Scan list heard. When you see the slaves, press Open as Project.",
                    "Browse",
                    "Listen to Traffic")
                .on("online")
                .reporting(this::openNow),
            new Step(
                    "Rack",
                    "The bus does not show the PLC. Choose the real CPU, and drag the module to its"
                        + " real slot.")
                .on("rack"),
            new Step(
                    "EDS files",
                    "Import the EDS files of your devices. Then match them to the slaves.",
                    "Import EDS Files…",
                    BringIn.MATCH)
                .on("network")
                .reporting(bringIn::edsFiles),
            new Step(
                    "Parameters",
                    "Press Read into Project. A new device can then get the same values.")
                .on("live-parameters")
                .reporting(bringIn::parameters),
            new Step("PLC", "Connect to the PLC in this tab. Dropline only reads from it.")
                .on("plc"),
            new Step(
                    "Addresses",
                    "So far, the PLC addresses are only Dropline's own choice. Press Start while"
                        + " the machine runs. Then press Adopt Addresses.")
                .on("locate")
                .reporting(bringIn::addresses),
            new Step(
                    "Save",
                    "Dropline now writes on each node what is still unknown, and saves the project."
                        + " Problems shows these notes until you have checked them.")
                .on("network")
                .reporting(this::saved)),
        new Guide.Ending("Save and Finish", bringIn::finish));
  }

  private String openNow() {
    return "Open now: " + workbench.document().title() + ". " + slaves();
  }

  private Guide findFault() {
    return new Guide(
        "Find a fault",
        "Ask the PLC, or listen to the bus, to see which node fails and why.",
        Icon.PULSE,
        List.of(
            openProject(
                "Open the network's project, if you have one. The results then show names and PLC"
                    + " addresses."),
            new Step(
                    "PLC",
                    "If you can, connect to the PLC in this tab. It shows the fault tables and the"
                        + " slaves that are offline. You need no CAN adapter for this.",
                    "Diagnose from the PLC")
                .on("plc"),
            chooseLink(),
            new Step(
                    "Listen",
                    "Listen while the fault happens. This sends nothing. Start with the first"
                        + " finding: it says what to check.",
                    "Diagnose by Listening",
                    "Diagnose a Capture…")
                .on("findings"),
            new Step(
                    "Nodes",
                    "Ask each node for its own faults, and compare the nodes with the project. This"
                        + " sends requests, but changes no setting.",
                    "Read Health",
                    "Compare with Network")
                .on("health"),
            new Step(
                    "Record",
                    "If the fault is rare, leave the flight recorder running. It saves the frames"
                        + " before and after each fault.",
                    "Start Flight Recorder…")
                .on("findings")));
  }

  private Guide replace() {
    return new Guide(
        "Replace a device",
        "Give a new device the MAC ID and the parameters of the one that failed.",
        Icon.SWAP_HORIZONTAL,
        List.of(
            openProject("Open the network's project. It has the parameters for the new device."),
            chooseLink(),
            new Step("Select", "Click the device that failed.")
                .on("network")
                .reporting(this::selected),
            new Step(
                "Connect",
                "Make the machine safe. Disconnect the old device. Set the new one to the network's"
                    + " baud rate, and connect it."),
            new Step(
                    "Replace",
                    "Dropline asks before it writes. Caution: a running master starts the device's"
                        + " I/O as soon as the device has its MAC ID.",
                    "Replace a Failed Device…")
                .reporting(this::selected),
            new Step(
                "Check",
                "Compare the live network with the project. The new device must show as Found.",
                "Compare with Network")));
  }

  private Guide flash() {
    return new Guide(
        "Flash firmware",
        "Send a firmware file to a DNM200 or DNS201 through its RS-232 port.",
        Icon.CHIP,
        List.of(
            new Step(
                "Prepare",
                "Get the firmware file for this module from its vendor. Dropline cannot check that"
                    + " the file is for this module. Stop the machine: you must switch the rack off"
                    + " and on, and this stops the PLC."),
            new Step(
                "Connect",
                "Connect a straight-through serial cable from this computer to the module's RS-232"
                    + " port."),
            new Step(
                "Flash",
                "Choose the file and the port, and press Flash. Then switch the rack off and on. Do"
                    + " not disconnect anything until the transfer ends.",
                "Flash…"),
            new Step(
                "Restart",
                "If the transfer failed, go back and flash again. If it succeeded, disconnect the"
                    + " cable, and switch the rack off and on.")));
  }

  private Step openProject(String text) {
    return new Step("Project", text, "Open…", "Open the Example")
        .on("network")
        .reporting(this::openNow);
  }

  private Step chooseLink() {
    return new Step(
            "Link",
            "Connect your CAN adapter to the network, and choose it as the link.",
            "Choose Link…")
        .reporting(
            () ->
                "The link is now: "
                    + (workbench.link().get().equals(LinkName.SIMULATED)
                        ? "the simulated network, which has only the open project's devices"
                        : workbench.link().get())
                    + ".");
  }

  private String slaves() {
    long count = workbench.project().nodes().stream().filter(node -> !node.isModule()).count();
    return "The project has " + Numbers.count(count, "slave") + ".";
  }

  private String selected() {
    return workbench
        .selection()
        .lead()
        .filter(node -> !node.isModule())
        .map(node -> "Selected: " + workbench.project().label(node) + ".")
        .orElse("No slave is selected.");
  }

  private String saved() {
    Document document = workbench.document();
    return document
        .file()
        .filter(file -> !document.unsaved())
        .map(file -> "Saved as " + file + ".")
        .orElse("The project is not saved.");
  }
}
