package org.dropline.check;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.dropline.init.ConfigurationFile;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.diff.Difference;
import org.dropline.project.diff.ProjectDiff;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.Setting;

/**
 * Compares project and INIT files. With an INIT file, only the values in that file are compared.
 */
public final class Differences {
  private record Side(Project project, boolean init) {
    static Side read(Path file) {
      ConfigurationFile read = ConfigurationFile.read(file);
      return new Side(read.project(), read.init() != null);
    }

    /** Against an INIT file, a project shows only the module in that file's slot, if it has one. */
    Project facing(Side other) {
      List<RackModule> same =
          project.modules().stream()
              .filter(module -> other.init && module.slot().equals(other.project.module(0).slot()))
              .toList();
      return same.isEmpty() ? project : project.withModules(same);
    }

    boolean has(Setting<Boolean> download) {
      return !init || project.module(0).get(download);
    }
  }

  private Differences() {}

  public static List<Difference> ofFiles(Path before, Path after) {
    return between(Side.read(before), Side.read(after));
  }

  /** From a project or INIT file to an open project. */
  public static List<Difference> since(Path before, Project after) {
    return between(Side.read(before), new Side(after, false));
  }

  private static List<Difference> between(Side before, Side after) {
    Set<ProjectDiff.Extra> extras = EnumSet.noneOf(ProjectDiff.Extra.class);
    if (before.has(ModuleSettings.DOWNLOAD_NAMES) && after.has(ModuleSettings.DOWNLOAD_NAMES)) {
      extras.add(ProjectDiff.Extra.NAMES);
    }
    if (before.has(ModuleSettings.DOWNLOAD_EDS) && after.has(ModuleSettings.DOWNLOAD_EDS)) {
      extras.add(ProjectDiff.Extra.SHEETS);
    }
    if (!before.init() && !after.init()) {
      extras.add(ProjectDiff.Extra.PLANNING);
    }
    return ProjectDiff.between(before.facing(after), after.facing(before), extras);
  }
}
