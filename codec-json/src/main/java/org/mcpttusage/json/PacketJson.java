package org.mcpttusage.json;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Ignored;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.internal.util.Hex;
import org.mcpttusage.core.internal.util.IpLiteral;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.subchannel.Subchannel;
import org.mcpttusage.subchannel.SubchannelMessage;
import org.mcpttusage.subchannel.UnknownField;
import org.mcpttusage.subchannel.internal.CallStream;
import org.mcpttusage.subchannel.internal.PacketName;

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
  static final long LAST_SSRC = 0xFFFFFFFFL;

  private final JsonChecks checks;

  PacketJson(JsonChecks checks) {
    this.checks = checks;
  }

  static String write(SubchannelMessage message, List<Ignored> ignored) {
    Map<String, Object> document =
        JsonOutput.object(JsonFormat.VERSION_KEY, JsonFormat.VERSION, JsonFormat.TYPE_KEY, TYPE);
    if (message.service() != Service.MCPTT) {
      document.put(JsonFormat.SERVICE_KEY, message.service().id());
    }
    document.put(IgnoredJson.KEY, IgnoredJson.write(ignored));
    document.put(SYSTEM, Words.word(message.system()));
    document.put(MESSAGE, Words.word(message.kind()));
    message.ssrc().ifPresent(ssrc -> document.put(SSRC, ssrc));
    message.group().ifPresent(group -> document.put(GROUP, group));
    message.id().ifPresent(id -> document.put(ID, id.toString()));
    document.put(ALTERNATIVES, Lists.map(message.alternativeTmgis(), Tmgi::toString));
    message
        .subchannel()
        .ifPresent(
            subchannel ->
                document.put(SUBCHANNEL, CallStream.values(message.service(), subchannel)));
    message.monitoring().ifPresent(active -> document.put(MONITORING, active));
    document.put(
        UNKNOWN,
        Lists.map(
            message.unknownFields(),
            field -> JsonOutput.object(ID, field.id(), JsonFormat.VALUE, Hex.of(field.value()))));
    document.values().removeIf(List.of()::equals);
    return JsonOutput.indented(document);
  }

  /** The keys of the service's subchannel. */
  static List<String> subchannelKeys(Service service) {
    List<String> keys = new ArrayList<>(Lists.map(CallStream.of(service), CallStream::lineKey));
    CallStream.byPort(service).forEach(stream -> keys.add(stream.portKey()));
    if (PacketName.of(service, BodyType.MBS) != null) {
      keys.add(keys.indexOf(CallStream.of(service).get(0).portKey()), CallStream.CONTROL_SSRC);
    }
    return Lists.plus(keys, CallStream.ADDRESS);
  }

  /** The keys that the service's subchannel must have. */
  static List<String> requiredKeys(Service service) {
    CallStream main = CallStream.of(service).get(0);
    return List.of(main.lineKey(), main.portKey(), CallStream.ADDRESS);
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
            IgnoredJson.KEY,
            JsonFormat.SERVICE_KEY,
            SYSTEM,
            MESSAGE,
            SSRC,
            GROUP,
            ID,
            ALTERNATIVES,
            SUBCHANNEL,
            MONITORING,
            UNKNOWN));
    Service service = checks.serviceOf(document);
    BodyType system = checks.constant(document, SYSTEM, BodyType.values());
    SubchannelMessage.Kind kind =
        checks.constant(document, MESSAGE, SubchannelMessage.Kind.values());
    if (service == null || system == null || kind == null) {
      return null;
    }
    try {
      SubchannelMessage.Builder message = SubchannelMessage.builder(service, system, kind);
      fields(document, service, system, message);
      return checks.count() == before ? message.build() : null;
    } catch (IllegalArgumentException | IllegalStateException misfit) {
      checks.problem(document, String.valueOf(misfit.getMessage()));
      return null;
    }
  }

  private void fields(
      JsonValue document, Service service, BodyType system, SubchannelMessage.Builder message) {
    message.ssrc(number(document, SSRC, LAST_SSRC));
    member(document, GROUP, group -> message.group(group.text()), "string");
    member(
        document,
        ID,
        id ->
            message.id(
                system == BodyType.MBMS
                    ? Tmgi.parse(PlainValues.hex(id, checks))
                    : MbsSessionId.parse(PlainValues.hex(id, checks))),
        "string",
        "object");
    message.alternativeTmgis(
        items(
            document,
            ALTERNATIVES,
            tmgi -> Tmgi.parse(PlainValues.hex(tmgi, checks)),
            "string",
            "object"));
    member(
        document,
        SUBCHANNEL,
        subchannel -> message.subchannel(subchannel(service, subchannel)),
        "object");
    member(
        document,
        MONITORING,
        active -> message.monitoring(Boolean.valueOf(active.text())),
        "boolean");
    message.unknownFields(items(document, UNKNOWN, this::unknownField, "object"));
  }

  private @Nullable Subchannel subchannel(Service service, JsonValue object) {
    int before = checks.count();
    if (checks.knowsAll(object, subchannelKeys(service))) {
      checks.hasAll(object, requiredKeys(service).toArray(String[]::new));
    }
    Map<CallStream, CallStream.Place> places = new EnumMap<>(CallStream.class);
    List<CallStream> unpaired = new ArrayList<>();
    for (CallStream stream : CallStream.of(service)) {
      long line = requireNonNullElse(number(object, stream.lineKey(), CallStream.LAST_LINE), 0L);
      Long port = number(object, stream.portKey(), CallStream.LAST_PORT);
      if (!stream.isMain() && (line > 0) != (port != null)) {
        unpaired.add(stream);
      } else if (port != null) {
        places.put(stream, new CallStream.Place((int) line, port.intValue()));
      }
    }
    Long controlSsrc = number(object, CallStream.CONTROL_SSRC, LAST_SSRC);
    member(object, CallStream.ADDRESS, address -> IpLiteral.octets(address.text()), "string");
    if (checks.count() == before) {
      unpaired.forEach(
          stream ->
              checks.problem(
                  object,
                  "expected a \"%s\" if, and only if, \"%s\" is not 0"
                      .formatted(stream.portKey(), stream.lineKey())));
    }
    return checks.count() > before
        ? null
        : CallStream.toSubchannel(
                service, requireNonNull(object.fields().get(CallStream.ADDRESS)).text(), places)
            .withControlSsrc(controlSsrc);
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
    return checks.number(object.fields().get(key), key, most);
  }

  private void member(JsonValue object, String key, Consumer<JsonValue> take, String... types) {
    JsonValue value = object.fields().get(key);
    if (value != null && checks.is(value, key, types)) {
      checks.attempt(value, () -> take.accept(value));
    }
  }

  private <T> List<T> items(
      JsonValue object, String key, Function<JsonValue, T> convert, String... types) {
    List<T> items = new ArrayList<>();
    for (JsonValue item : checks.member(object, key, "array").items()) {
      if (checks.is(item, key, types)) {
        checks.attempt(item, () -> items.add(convert.apply(item)));
      }
    }
    return items;
  }
}
