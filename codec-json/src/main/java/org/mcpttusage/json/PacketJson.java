package org.mcpttusage.json;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.internal.util.Hex;
import org.mcpttusage.core.internal.util.IpLiteral;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.core.internal.util.XsdLexical;
import org.mcpttusage.subchannel.Subchannel;
import org.mcpttusage.subchannel.SubchannelMessage;
import org.mcpttusage.subchannel.UnknownField;

/** The JSON form of a subchannel control message, both ways. */
final class PacketJson {
  static final String TYPE = "subchannel";
  static final String SYSTEM = "system";
  static final String MESSAGE = "message";
  static final String SSRC = "ssrc";
  static final String GROUP = "group";
  static final String ID = "id";
  static final String ALTERNATIVES = "alternative-TMGI";
  static final String SUBCHANNEL = "subchannel";
  static final String MONITORING = "monitoring";
  static final String UNKNOWN = "unknown-fields";
  static final String AUDIO_LINE = "audio-line";
  static final String FLOOR_LINE = "floor-line";
  static final String FLOOR_PORT = "floor-port";
  static final String CONTROL_SSRC = "control-ssrc";
  static final String MEDIA_PORT = "media-port";
  static final String ADDRESS = "address";
  static final long LAST_SSRC = 0xFFFFFFFFL;

  private final JsonChecks checks;

  PacketJson(JsonChecks checks) {
    this.checks = checks;
  }

  static String write(SubchannelMessage message) {
    Map<String, Object> document =
        JsonOutput.object(
            JsonFormat.VERSION_KEY,
            JsonFormat.VERSION,
            JsonFormat.TYPE_KEY,
            TYPE,
            SYSTEM,
            Words.word(message.system()),
            MESSAGE,
            Words.word(message.kind()));
    message.ssrc().ifPresent(ssrc -> document.put(SSRC, ssrc));
    message.group().ifPresent(group -> document.put(GROUP, group));
    message.id().ifPresent(id -> document.put(ID, id.toString()));
    document.put(ALTERNATIVES, Lists.map(message.alternativeTmgis(), Tmgi::toString));
    message.subchannel().ifPresent(subchannel -> document.put(SUBCHANNEL, fields(subchannel)));
    message.monitoring().ifPresent(active -> document.put(MONITORING, active));
    document.put(
        UNKNOWN,
        Lists.map(
            message.unknownFields(),
            field -> JsonOutput.object(ID, field.id(), JsonFormat.VALUE, Hex.of(field.value()))));
    document.values().removeIf(List.of()::equals);
    return JsonOutput.indented(document);
  }

  private static Map<String, Object> fields(Subchannel subchannel) {
    Map<String, Object> fields =
        JsonOutput.object(AUDIO_LINE, subchannel.audioLine(), FLOOR_LINE, subchannel.floorLine());
    subchannel.floorPort().ifPresent(port -> fields.put(FLOOR_PORT, port));
    subchannel.controlSsrc().ifPresent(ssrc -> fields.put(CONTROL_SSRC, ssrc));
    fields.putAll(
        JsonOutput.object(MEDIA_PORT, subchannel.mediaPort(), ADDRESS, subchannel.address()));
    return fields;
  }

  /** Null if it has a problem. */
  @Nullable SubchannelMessage read(JsonValue document) {
    int before = checks.count();
    checks.knowsAll(
        document,
        List.of(
            JsonFormat.VERSION_KEY,
            JsonFormat.TYPE_KEY,
            JsonFormat.SCHEMA_KEY,
            SYSTEM,
            MESSAGE,
            SSRC,
            GROUP,
            ID,
            ALTERNATIVES,
            SUBCHANNEL,
            MONITORING,
            UNKNOWN));
    BodyType system = checks.constant(document, SYSTEM, BodyType.values());
    SubchannelMessage.Kind kind =
        checks.constant(document, MESSAGE, SubchannelMessage.Kind.values());
    if (system == null || kind == null) {
      return null;
    }
    SubchannelMessage.Builder message =
        SubchannelMessage.builder(system, kind).ssrc(number(document, SSRC, LAST_SSRC));
    member(document, GROUP, "string", group -> message.group(group.text()));
    member(
        document,
        ID,
        "string",
        id ->
            message.id(
                system == BodyType.MBMS ? Tmgi.parse(id.text()) : MbsSessionId.parse(id.text())));
    message.alternativeTmgis(
        items(document, ALTERNATIVES, "string", tmgi -> Tmgi.parse(tmgi.text())));
    member(
        document, SUBCHANNEL, "object", subchannel -> message.subchannel(subchannel(subchannel)));
    member(
        document,
        MONITORING,
        "boolean",
        active -> message.monitoring(Boolean.valueOf(active.text())));
    message.unknownFields(items(document, UNKNOWN, "object", this::unknownField));
    try {
      return checks.count() == before ? message.build() : null;
    } catch (IllegalStateException misfit) {
      checks.problem(document, String.valueOf(misfit.getMessage()));
      return null;
    }
  }

  private @Nullable Subchannel subchannel(JsonValue object) {
    int before = checks.count();
    if (checks.knowsAll(
        object, List.of(AUDIO_LINE, FLOOR_LINE, FLOOR_PORT, CONTROL_SSRC, MEDIA_PORT, ADDRESS))) {
      checks.hasAll(object, AUDIO_LINE, MEDIA_PORT, ADDRESS);
    }
    Long audioLine = number(object, AUDIO_LINE, 15);
    long floorLine = requireNonNullElse(number(object, FLOOR_LINE, 15), 0L);
    Long floorPort = number(object, FLOOR_PORT, 0xFFFF);
    Long controlSsrc = number(object, CONTROL_SSRC, LAST_SSRC);
    Long mediaPort = number(object, MEDIA_PORT, 0xFFFF);
    member(object, ADDRESS, "string", address -> IpLiteral.octets(address.text()));
    if (checks.count() > before) {
      return null;
    } else if ((floorLine > 0) != (floorPort != null)) {
      throw new IllegalArgumentException(
          "expected a \"floor-port\" if, and only if, \"floor-line\" is not 0");
    }
    Subchannel subchannel =
        Subchannel.of(
                requireNonNull(audioLine).intValue(),
                requireNonNull(object.fields().get(ADDRESS)).text(),
                requireNonNull(mediaPort).intValue())
            .withControlSsrc(controlSsrc);
    return floorPort == null
        ? subchannel
        : subchannel.withFloor((int) floorLine, floorPort.intValue());
  }

  private UnknownField unknownField(JsonValue object) {
    if (checks.knowsAll(object, List.of(ID, JsonFormat.VALUE))) {
      checks.hasAll(object, ID, JsonFormat.VALUE);
    }
    return UnknownField.of(
        requireNonNullElse(number(object, ID, 255), 255L).intValue(),
        Hex.parse(checks.member(object, JsonFormat.VALUE, "string").text()));
  }

  private @Nullable Long number(JsonValue object, String key, long most) {
    JsonValue value = object.fields().get(key);
    if (value == null || !checks.is(value, key, "integer")) {
      return null;
    } else if (value.text().startsWith("-")
        || XsdLexical.compare(value.text(), Long.toString(most)) > 0) {
      checks.problem(
          value, "expected " + key + " from 0 to " + most + ", found " + value.describe());
      return null;
    }
    return Long.valueOf(value.text());
  }

  private void member(JsonValue object, String key, String type, Consumer<JsonValue> take) {
    JsonValue value = object.fields().get(key);
    if (value != null && checks.is(value, key, type)) {
      checks.attempt(value, () -> take.accept(value));
    }
  }

  private <T> List<T> items(
      JsonValue object, String key, String type, Function<JsonValue, T> convert) {
    List<T> items = new ArrayList<>();
    for (JsonValue item : checks.member(object, key, "array").items()) {
      if (checks.is(item, key, type)) {
        checks.attempt(item, () -> items.add(convert.apply(item)));
      }
    }
    return items;
  }
}
