package org.dropline.eds;

import org.dropline.eds.syntax.EdsSection;
import org.dropline.eds.syntax.Warnings;

/**
 * What [ParamClass] says of the device's Parameter Object.
 *
 * @param hasInstances each parameter is an instance of that object
 * @param needsSave written values last only after a Save service
 * @param configurationAssembly the assembly instance that holds the configuration, or 0
 */
public record ParameterClass(boolean hasInstances, boolean needsSave, int configurationAssembly) {
  static ParameterClass read(EdsSection section, Warnings warnings) {
    int descriptor = section.entry("Descriptor").whole(0, 0xFFFF, 0, warnings);
    return new ParameterClass(
        (descriptor & 1) != 0,
        (descriptor & 4) != 0,
        section.entry("CfgAssembly").whole(0, 0xFFFF, 0, warnings));
  }
}
