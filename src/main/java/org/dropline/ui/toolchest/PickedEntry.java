package org.dropline.ui.toolchest;

import java.util.Optional;
import org.dropline.catalog.Catalog;
import org.dropline.catalog.CatalogEntry;
import org.dropline.eds.DataSheet;
import org.dropline.project.Device;
import org.dropline.project.Station;
import org.dropline.ui.dragging.Payload;

/** A catalog entry with its EDS file read, and for a template its slave. */
record PickedEntry(CatalogEntry entry, DataSheet sheet, Optional<Station> template) {
  static PickedEntry read(Catalog catalog, CatalogEntry entry) {
    return new PickedEntry(entry, catalog.sheet(entry.id()), catalog.template(entry.id()));
  }

  Payload payload() {
    return template
        .<Payload>map(Payload.Template::new)
        .orElseGet(() -> new Payload.NewDevice(Device.of(sheet)));
  }
}
