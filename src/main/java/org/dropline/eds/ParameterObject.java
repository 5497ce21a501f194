package org.dropline.eds;

import java.util.List;

/** A device's Parameter object: its class attributes, its instances and their groups. */
public record ParameterObject(
    int descriptor,
    int configurationAssembly,
    List<ParameterInstance> instances,
    List<ParameterGroup> groups) {}
