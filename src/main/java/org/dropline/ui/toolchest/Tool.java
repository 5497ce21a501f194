package org.dropline.ui.toolchest;

import org.dropline.catalog.CatalogEntry;
import org.dropline.project.ModuleType;
import org.dropline.support.Numbers;

/** One row of the Toolchest. */
sealed interface Tool {
  String title();

  /** The words beside the title. */
  String note();

  record Heading(String title, int count) implements Tool {
    @Override
    public String note() {
      return Numbers.grouped(count);
    }
  }

  record ForRack(ModuleType type) implements Tool {
    @Override
    public String title() {
      return type.catalog();
    }

    @Override
    public String note() {
      return type.master() ? "master" : "slave";
    }
  }

  record ForNetwork(CatalogEntry entry, String note) implements Tool {
    @Override
    public String title() {
      return entry.name();
    }
  }
}
