package org.dropline.check;

import java.util.Objects;
import org.dropline.init.ConfigurationFile;
import org.dropline.init.InitFile;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.support.RefusedException;

/** The only way from a project to an INIT file that may be saved or sent. */
public final class InitBuilder {
  private InitBuilder() {}

  /** {@code action}, such as "download", is named where the project's errors refuse it. */
  public static InitFile build(Project project, int module, String action) {
    if (!project.module(module).type().usesInit()) {
      throw new RefusedException(whyNoInit(project.module(module)));
    }
    Checker.check(project).requireNoErrors(action);
    return InitFile.parse(InitFile.bytes(project, module), project.module(module).label());
  }

  /** An INIT file is held to the rules too, and then goes on as it is. */
  public static InitFile build(ConfigurationFile source, int module, String action) {
    InitFile built = build(source.project(), module, action);
    return Objects.requireNonNullElse(source.init(), built);
  }

  public static String whyNoInit(RackModule module) {
    return module.label()
        + " has no INIT file, and Dropline never opens its serial port. Horner has not published"
        + " the protocol, and wrong data on that port can make the module unusable. Enter the"
        + " values of the entry sheet in Horner's DNCFG and in the rack configuration.";
  }
}
