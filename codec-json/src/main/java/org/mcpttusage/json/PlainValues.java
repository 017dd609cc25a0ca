package org.mcpttusage.json;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Plmn;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.schemas.ElementDeclaration;
import org.mcpttusage.schemas.ValueType;

/**
 * The values that JSON may give by their meaning, in place of hex: a TMGI by its parts, and an MBMS
 * area as a number.
 */
final class PlainValues {
  static final String SERVICE_ID = "serviceId";
  static final String MCC = "mcc";
  static final String MNC = "mnc";

  private PlainValues() {}

  /** The JSON type of the element's plain form, or null. A session id may be a TMGI. */
  static @Nullable String typeOf(String element) {
    return element.contains("TMGI") || element.endsWith("mbs-session-id")
        ? "object"
        : element.equals("mbms-service-area-id") ? "integer" : null;
  }

  /**
   * The hex of a value in either form. After a problem it is that of some TMGI, so that no other
   * follows.
   */
  static String hex(JsonValue value, JsonChecks checks) {
    if (value.type().equals("integer")) {
      return ServiceArea.of(
              (int)
                  requireNonNullElse(checks.number(value, "an MBMS area", 0xFFFF), 0L).longValue())
          .toString();
    } else if (!value.type().equals("object")) {
      return value.text();
    }
    int before = checks.count();
    boolean hasPlmn = value.fields().containsKey(MCC) || value.fields().containsKey(MNC);
    if (checks.knowsAll(value, List.of(SERVICE_ID, MCC, MNC))) {
      checks.hasAll(
          value, hasPlmn ? new String[] {SERVICE_ID, MCC, MNC} : new String[] {SERVICE_ID});
    }
    int serviceId =
        requireNonNullElse(checks.number(value.fields().get(SERVICE_ID), SERVICE_ID, 0xFFFFFF), 0L)
            .intValue();
    String mcc = checks.member(value, MCC, "string").text();
    String mnc = checks.member(value, MNC, "string").text();
    try {
      return (hasPlmn && checks.count() == before
              ? Tmgi.of(serviceId, Plmn.of(mcc, mnc))
              : Tmgi.of(serviceId))
          .toString();
    } catch (IllegalArgumentException misfit) {
      checks.problem(value, String.valueOf(misfit.getMessage()));
      return Tmgi.of(serviceId).toString();
    }
  }

  /** Writes a TMGI or an MBMS area by its meaning, and says whether the value has such a form. */
  static boolean write(JsonGenerator json, ElementDeclaration element, String hex)
      throws IOException {
    if (element.name().equals("mbms-service-area-id")) {
      json.writeNumber(ServiceArea.parse(hex).number());
      return true;
    }
    Tmgi tmgi =
        element.name().contains("TMGI") && element.type() instanceof ValueType
            ? Tmgi.parse(hex)
            : null;
    // A PLMN that is not decimal has no parts.
    if (tmgi == null || (tmgi.plmn().isEmpty() && !tmgi.equals(Tmgi.of(tmgi.serviceId())))) {
      return false;
    }
    json.writeStartObject();
    json.writeNumberField(SERVICE_ID, tmgi.serviceId());
    if (tmgi.plmn().isPresent()) {
      json.writeStringField(MCC, tmgi.plmn().get().mcc());
      json.writeStringField(MNC, tmgi.plmn().get().mnc());
    }
    json.writeEndObject();
    return true;
  }
}
