package org.dropline.diagnosis;

import org.dropline.diagnosis.result.Rule;

/** A way in which the traffic differs from the project, as {@code compare} words it. */
public record Mismatch(Rule rule, boolean error, int mac, String message) {}
