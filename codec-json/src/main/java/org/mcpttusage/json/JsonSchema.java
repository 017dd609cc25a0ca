package org.mcpttusage.json;

import static org.mcpttusage.json.JsonOutput.object;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.tree.BodyTerms;
import org.mcpttusage.core.internal.tree.BodyVariant;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.core.internal.xml.ExtensionInserter;
import org.mcpttusage.schemas.ContainerType;
import org.mcpttusage.schemas.ElementDeclaration;
import org.mcpttusage.schemas.ValueType;
import org.mcpttusage.subchannel.SubchannelMessage;
import org.mcpttusage.subchannel.internal.CallStream;

/** Derives the JSON Schema of the {@link JsonFormat} from the tables. */
final class JsonSchema {
  private static final Map<String, List<String>> STATUS_WORDS =
      Map.of(
          BodyTerms.MBMS.listening(),
          BodyTerms.LISTENING_WORDS,
          BodyTerms.MBS.listening(),
          BodyTerms.LISTENING_WORDS,
          "unicast-listening-status",
          BodyTerms.LISTENING_WORDS,
          BodyTerms.MBMS.suspension(),
          BodyTerms.MBMS.suspensionWords(),
          BodyTerms.MBS.suspension(),
          BodyTerms.MBS.suspensionWords(),
          "mbs-multicast-joining-status",
          BodyTerms.JOIN_WORDS);

  private JsonSchema() {}

  static String write() {
    Map<String, Object> text = object("type", "string");
    Map<String, Object> texts = object("type", "object", "additionalProperties", text);
    Map<String, Object> elements = object("type", "array", "items", text);
    Map<String, Object> ignored = object();
    IgnoredJson.FIELDS.forEach(field -> ignored.put(field, text));
    Map<String, Object> schema =
        object(
            "$schema",
            "https://json-schema.org/draft/2020-12/schema",
            "title",
            "An MBMS or MBS usage body or a subchannel control packet, as mcptt-usage decodes and encodes it",
            "oneOf",
            Stream.concat(
                    Stream.of(BodyType.values()).map(JsonSchema::body),
                    Stream.of(Service.values()).map(JsonSchema::packet))
                .toList(),
            "$defs",
            object(
                "TMGI",
                tmgi(),
                IgnoredJson.KEY,
                object("type", "array", "items", closed(ignored, List.of("code"))),
                JsonFormat.EXTENSIONS,
                closed(
                    object(
                        JsonFormat.NAMESPACES,
                        texts,
                        JsonFormat.ATTRIBUTES,
                        texts,
                        JsonFormat.ELEMENTS,
                        elements,
                        ExtensionInserter.ANY_EXT,
                        elements),
                    List.of())));
    return JsonOutput.indented(schema);
  }

  private static Map<String, Object> body(BodyType type) {
    Map<String, Object> head = head(Words.word(type));
    head.put(JsonFormat.SERVICE_KEY, words(Service.values()));
    return container(
        BodyVariant.of(Service.MCPTT, type).root().container(),
        head,
        List.of(JsonFormat.VERSION_KEY, JsonFormat.TYPE_KEY));
  }

  private static Map<String, Object> container(
      ContainerType type, Map<String, Object> properties, List<String> alsoRequired) {
    List<String> required = new ArrayList<>(alsoRequired);
    for (ElementDeclaration child : JsonFormat.keyed(type)) {
      boolean needed =
          child.required() && child.allowance().optional() == null && !JsonFormat.hasDefault(child);
      Map<String, Object> one =
          child.type() instanceof ValueType value
              ? value(child, value)
              : container(child.container(), object(), List.of());
      properties.put(
          child.name(),
          child.mayRepeat()
              ? object("type", "array", "minItems", needed ? 1 : 0, "items", one)
              : one);
      for (BodyType system : BodyType.values()) {
        if (child.name().equals(BodyVariant.of(Service.MCPTT, system).rohc())) {
          Stream.of(Service.values())
              .forEach(service -> properties.put(BodyVariant.of(service, system).rohc(), one));
        }
      }
      required.addAll(needed ? List.of(child.name()) : List.of());
    }
    if (JsonFormat.isExtensible(type)) {
      properties.put(JsonFormat.EXTENSIONS, object("$ref", "#/$defs/" + JsonFormat.EXTENSIONS));
    }
    Map<String, Object> schema = closed(properties, required);
    JsonFormat.areasOf(type)
        .ifPresent(
            areas -> {
              properties.put(JsonFormat.CANCEL, object("type", "boolean"));
              schema.put(
                  "oneOf",
                  List.of(
                      object("required", List.of(areas)),
                      object(
                          "required",
                          List.of(JsonFormat.CANCEL),
                          "properties",
                          object(JsonFormat.CANCEL, object("const", true)))));
            });
    return schema;
  }

  private static Map<String, Object> value(ElementDeclaration child, ValueType type) {
    List<String> types = JsonFormat.typesOf(child, type);
    Map<String, Object> schema = object("type", types.size() == 1 ? types.get(0) : types);
    List<String> words = STATUS_WORDS.getOrDefault(child.name(), type.words());
    if (!words.isEmpty()) {
      schema.put("enum", words);
    }
    if (type.kind() == ValueType.Kind.HEX) {
      schema.put("pattern", "^([0-9A-Fa-f]{2})+$");
    }
    Optional.ofNullable(type.min()).ifPresent(min -> schema.put("minimum", new BigInteger(min)));
    Optional.ofNullable(type.max()).ifPresent(max -> schema.put("maximum", new BigInteger(max)));
    if (PlainValues.typeOf(child.name()) != null) {
      return orPlain(schema, child.name());
    }
    Map<String, Object> withAttributes = object(JsonFormat.VALUE, schema);
    type.attributes().forEach(name -> withAttributes.put(name, object("type", "string")));
    return type.attributes().isEmpty() ? schema : closed(withAttributes, List.of(JsonFormat.VALUE));
  }

  private static Map<String, Object> orPlain(Map<String, Object> hex, String element) {
    return object(
        "oneOf",
        List.of(
            hex,
            "integer".equals(PlainValues.typeOf(element))
                ? upTo(0xFFFF)
                : object("$ref", "#/$defs/TMGI")));
  }

  private static Map<String, Object> tmgi() {
    Map<String, Object> tmgi =
        closed(
            object(
                PlainValues.SERVICE_ID,
                upTo(0xFFFFFF),
                PlainValues.MCC,
                object("type", "string", "pattern", "^[0-9]{3}$"),
                PlainValues.MNC,
                object("type", "string", "pattern", "^[0-9]{2,3}$")),
            List.of(PlainValues.SERVICE_ID));
    tmgi.put(
        "dependentRequired",
        object(
            PlainValues.MCC, List.of(PlainValues.MNC), PlainValues.MNC, List.of(PlainValues.MCC)));
    return tmgi;
  }

  private static Map<String, Object> closed(Map<String, Object> properties, List<String> required) {
    return object(
        "type",
        "object",
        "required",
        required,
        "additionalProperties",
        false,
        "properties",
        properties);
  }

  private static Map<String, Object> subchannel(Service service) {
    Map<String, Object> properties = object();
    for (String key : PacketJson.subchannelKeys(service)) {
      properties.put(
          key,
          switch (key) {
            case CallStream.ADDRESS -> object("type", "string");
            case CallStream.CONTROL_SSRC -> upTo(PacketJson.LAST_SSRC);
            default -> upTo(key.endsWith("-line") ? CallStream.LAST_LINE : CallStream.LAST_PORT);
          });
    }
    return closed(properties, PacketJson.requiredKeys(service));
  }

  private static Map<String, Object> packet(Service service) {
    Map<String, Object> hex = object("type", "string", "pattern", "^([0-9A-Fa-f]{2})*$");
    Map<String, Object> unknown =
        closed(
            object(PacketJson.ID, upTo(255), JsonFormat.VALUE, hex),
            List.of(PacketJson.ID, JsonFormat.VALUE));
    Map<String, Object> properties = head(PacketJson.TYPE);
    properties.putAll(
        object(
            JsonFormat.SERVICE_KEY,
            object("const", service.id()),
            PacketJson.SYSTEM,
            words(BodyType.values()),
            PacketJson.MESSAGE,
            words(SubchannelMessage.Kind.values()),
            PacketJson.SSRC,
            upTo(PacketJson.LAST_SSRC),
            PacketJson.GROUP,
            object("type", "string"),
            PacketJson.ID,
            orPlain(hex, "TMGI"),
            PacketJson.ALTERNATIVES,
            object("type", "array", "items", orPlain(hex, "TMGI")),
            PacketJson.SUBCHANNEL,
            subchannel(service),
            PacketJson.MONITORING,
            object("type", "boolean"),
            PacketJson.UNKNOWN,
            object("type", "array", "items", unknown)));
    List<String> required =
        List.of(JsonFormat.VERSION_KEY, JsonFormat.TYPE_KEY, PacketJson.SYSTEM, PacketJson.MESSAGE);
    return closed(
        properties,
        service == Service.MCPTT ? required : Lists.plus(required, JsonFormat.SERVICE_KEY));
  }

  private static Map<String, Object> head(String type) {
    return object(
        JsonFormat.VERSION_KEY,
        object("const", JsonFormat.VERSION),
        JsonFormat.TYPE_KEY,
        object("const", type),
        JsonFormat.SCHEMA_KEY,
        object(),
        IgnoredJson.KEY,
        object("$ref", "#/$defs/" + IgnoredJson.KEY));
  }

  private static Map<String, Object> upTo(long most) {
    return object("type", "integer", "minimum", 0, "maximum", most);
  }

  private static Map<String, Object> words(Enum<?>[] constants) {
    return object("enum", Stream.of(constants).map(Words::word).toList());
  }
}
