package org.dropline.mapping.table;

import java.util.List;
import java.util.Map;
import org.dropline.project.Project;

/**
 * A project after an import.
 *
 * @param counts what changed, by a name that scripts can rely on
 * @param notes all that was ignored, skipped or assumed
 */
public record Imported(
    Project project, String summary, Map<String, Integer> counts, List<String> notes) {}
