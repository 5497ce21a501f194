package org.dropline.online.transfer;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.dropline.devicenet.Identifiers;
import org.dropline.init.InitException;
import org.dropline.init.InitFile;
import org.dropline.module.SerialConsole;
import org.dropline.online.links.Adapters;
import org.dropline.online.links.BaudChoice;
import org.dropline.online.links.LinkName;
import org.dropline.online.session.OwnAddress;
import org.dropline.online.session.Session;
import org.dropline.online.session.WriteLog;
import org.dropline.support.CancelledException;
import org.dropline.support.LinkException;
import org.dropline.support.Numbers;
import org.dropline.support.Progress;
import org.dropline.support.RefusedException;

/** Moves INIT files to and from one module. Each call opens the link and releases it again. */
public final class Transfers {
  /** What users must know before they point Dropline at real equipment. */
  public static final String REAL_MODULES =
      "A real DNM200 or DNS201 takes its configuration from Machine Edition, through the PLC's CPU."
          + " The INIT format is Dropline's own, and only Dropline's soft module runs it.";

  /** How a download ended. */
  public enum Outcome {
    VERIFIED("read back and compared"),
    UNVERIFIED("NOT read back: this device has no known way to return a file");

    private final String words;

    Outcome(String words) {
      this.words = words;
    }

    public String report(InitFile file) {
      return "Sent the configuration: " + file + ". It was " + words + ".";
    }
  }

  private final String link;
  private final String node;
  private final Function<Progress, ModuleLink> opener;

  Transfers(String link, String node, Function<Progress, ModuleLink> opener) {
    this.link = link;
    this.node = node;
    this.opener = opener;
  }

  /** {@code mac} and {@code baud} say where the module is now; RS-232 needs neither. */
  public static Transfers over(
      Adapters adapters, String job, LinkName link, int mac, BaudChoice baud, OwnAddress own) {
    if (link instanceof LinkName.Serial serial) {
      return new Transfers(
          link.toString(),
          "module",
          progress ->
              new SerialModuleLink(
                  adapters.serial(serial.port(), SerialConsole.BIT_RATE, job), progress));
    }
    Set<Integer> spokenFor = new HashSet<>(own.spokenFor());
    spokenFor.add(mac);
    OwnAddress clear = new OwnAddress(own.chosen(), spokenFor);
    return overCan(
        link.label(),
        mac,
        progress -> Session.open(adapters.talk(link, baud, job, progress), clear, progress));
  }

  /** Through sessions that the caller opens. {@code link} is for messages. */
  public static Transfers overCan(String link, int mac, Function<Progress, Session> sessions) {
    return new Transfers(
        link,
        "node " + Numbers.twoDigits(Identifiers.requireMac(mac)),
        progress -> new CanModuleLink(sessions.apply(progress), mac));
  }

  /** What the user agrees to before a download. */
  public String question(InitFile file, boolean force) {
    return "The configuration of the "
        + node
        + " on "
        + link
        + " will be replaced with: "
        + file
        + ". Its outputs stop during the download."
        + (force ? " A device that does not know the format may be left unable to start." : "");
  }

  /** Sends a file and reads it back. {@code force} sends it to a foreign device too. */
  public Outcome download(InitFile file, boolean force, WriteLog log, Progress progress) {
    try (ModuleLink module = opener.apply(progress)) {
      if (!identify(module, progress) && !force) {
        throw foreign(
            module,
            "Nothing was sent, because a real module's boot code could load an INIT file as"
                + " firmware. If you know that this device runs the format, use --force.");
      }
      return log.record(
          link,
          node,
          "download " + file,
          () -> sendAndCompare(module, file, progress),
          outcome -> outcome.words);
    }
  }

  private static Outcome sendAndCompare(ModuleLink module, InitFile file, Progress progress) {
    progress.step("Sending " + Numbers.count(file.size(), "byte"));
    module.send(file);
    if (!module.givesBack()) {
      return Outcome.UNVERIFIED;
    }
    progress.step("Reading the file back");
    String unproven = "The file was sent but not read back. Run verify, or download again.";
    try {
      if (module.fetch().filter(held -> holds(held, file)).isPresent()) {
        return Outcome.VERIFIED;
      }
    } catch (CancelledException e) {
      throw new CancelledException(e.getMessage() + " " + unproven);
    } catch (LinkException e) {
      throw new LinkException(e.getMessage() + " " + unproven, e);
    } catch (RefusedException e) {
      throw new RefusedException(e.getMessage() + " " + unproven, e);
    }
    throw new RefusedException(
        "The file read back from "
            + module.label()
            + " is not the one that was sent. Do not run the machine; download again.");
  }

  private static boolean holds(byte[] held, InitFile file) {
    try {
      return InitFile.parse(held).equals(file);
    } catch (InitException damaged) {
      return false;
    }
  }

  public Verification verify(InitFile wanted, Progress progress) {
    return Verification.of(wanted, read(progress));
  }

  private Optional<InitFile> read(Progress progress) {
    try (ModuleLink module = opener.apply(progress)) {
      if (!identify(module, progress)) {
        throw foreign(module, "Dropline cannot read its configuration.");
      }
      progress.step("Reading the configuration");
      return module.fetch().map(bytes -> InitFile.parse(bytes, "The file from " + module.label()));
    }
  }

  public InitFile upload(Progress progress) {
    return read(progress)
        .orElseThrow(
            () ->
                new RefusedException(
                    "The module on " + link + " has no configuration. Download one first."));
  }

  private static boolean identify(ModuleLink module, Progress progress) {
    progress.step("Asking " + module.label() + " what it is");
    return module.announcesOurFormat();
  }

  private static RefusedException foreign(ModuleLink module, String consequence) {
    return new RefusedException(
        "Dropline's INIT format is not announced by "
            + module.label()
            + ": "
            + module.foreignAnswer()
            + ". "
            + consequence
            + " "
            + REAL_MODULES);
  }
}
