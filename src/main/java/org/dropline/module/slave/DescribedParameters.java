package org.dropline.module.slave;

import org.dropline.cip.CipPath;
import org.dropline.cip.Classes;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.GeneralStatus;
import org.dropline.cip.ShortString;
import org.dropline.devicenet.server.Attributes;
import org.dropline.devicenet.server.CipObject;
import org.dropline.devicenet.server.ExplicitServer;
import org.dropline.eds.DataSheet;
import org.dropline.eds.Parameter;
import org.dropline.eds.ParameterClass;
import org.dropline.eds.ParameterGroup;
import org.dropline.eds.ParameterInstance;
import org.jspecify.annotations.Nullable;

/** The Parameter and Parameter Group objects of a slave whose EDS file says that it has them. */
final class DescribedParameters {
  private static final int FULL_ATTRIBUTES = 0x03;
  private static final int NEEDS_SAVE = 0x04;

  private final DataSheet sheet;
  private final ExplicitServer server;

  private DescribedParameters(DataSheet sheet, ExplicitServer server) {
    this.sheet = sheet;
    this.server = server;
  }

  static void addTo(ExplicitServer server, @Nullable DataSheet sheet) {
    if (sheet != null && sheet.parameterClass().hasInstances() && !sheet.parameters().isEmpty()) {
      DescribedParameters objects = new DescribedParameters(sheet, server);
      CipObject values = server.object(Classes.PARAMETER).orElse(objects::parameter);
      server.add(
          Classes.PARAMETER,
          request ->
              request.service() == ParameterInstance.GET_ENUM_STRING
                  ? objects.label(request)
                  : values.serve(request));
      server.add(
          Classes.PARAMETER_GROUP, server.object(Classes.PARAMETER_GROUP).orElse(objects::group));
    }
  }

  private ExplicitReply parameter(ExplicitRequest request) {
    if (request.instance() == 0) {
      ParameterClass declared = sheet.parameterClass();
      return new Attributes()
          .number(2, 2, () -> sheet.parameters().get(sheet.parameters().size() - 1).number())
          .number(8, 2, () -> FULL_ATTRIBUTES | (declared.needsSave() ? NEEDS_SAVE : 0))
          .number(9, 2, declared::configurationAssembly)
          .serve(request);
    }
    Parameter parameter = sheet.parameter(request.instance()).orElse(null);
    if (parameter == null) {
      return ExplicitReply.error(GeneralStatus.NO_SUCH_OBJECT);
    }
    CipPath link =
        parameter
            .path()
            .filter(path -> path.classId() != Classes.PARAMETER && path.attribute() <= 0xFF)
            .orElse(null);
    if (link != null && request.attribute().orElse(0) == ParameterInstance.VALUE) {
      byte[] data = request.data();
      data[0] = (byte) link.attribute();
      return server
          .object(link.classId())
          .serve(new ExplicitRequest(request.service(), link.classId(), link.instance(), data));
    }
    Attributes attributes = new Attributes();
    ParameterInstance.of(parameter)
        .attributes()
        .forEach((number, data) -> attributes.bytes(number, () -> data));
    return attributes.serve(request);
  }

  private ExplicitReply label(ExplicitRequest request) {
    byte[] value = request.data();
    return sheet
        .parameter(request.instance())
        .filter(parameter -> value.length == 1)
        .map(parameter -> ParameterInstance.of(parameter).labels().get(value[0] & 0xFF))
        .map(label -> ExplicitReply.success(ShortString.bytes(label)))
        .orElse(ExplicitReply.error(GeneralStatus.INVALID_PARAMETER));
  }

  private ExplicitReply group(ExplicitRequest request) {
    if (request.instance() == 0) {
      return new Attributes().number(2, 2, sheet.groups()::size).serve(request);
    }
    if (request.instance() > sheet.groups().size()) {
      return ExplicitReply.error(GeneralStatus.NO_SUCH_OBJECT);
    }
    ParameterGroup group = sheet.groups().get(request.instance() - 1);
    Attributes attributes =
        new Attributes().text(1, group.name()).number(2, 2, group.members()::size);
    for (int at = 0; at < group.members().size(); at++) {
      int member = group.members().get(at);
      attributes.number(3 + at, 2, () -> member);
    }
    return attributes.serve(request);
  }
}
