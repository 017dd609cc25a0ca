package org.mcpttusage.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mcpttusage.core.Extension;
import org.mcpttusage.core.Extensions;
import org.mcpttusage.core.Ignored;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.tree.BodyVariant;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.core.internal.xml.ExtensionInserter;
import org.mcpttusage.core.internal.xml.XmlWriter;
import org.mcpttusage.mbs.internal.AllFormats;
import org.mcpttusage.schemas.ContainerType;
import org.mcpttusage.schemas.ElementDeclaration;
import org.mcpttusage.schemas.ValueType;

/** Writes a model in the {@link JsonFormat}. */
final class ModelToJson {
  private final boolean plain;

  private ModelToJson(boolean plain) {
    this.plain = plain;
  }

  static String write(UsageBody body, List<Ignored> ignored, boolean plain) {
    return JsonOutput.indented(
        json -> {
          json.writeNumberField(JsonFormat.VERSION_KEY, JsonFormat.VERSION);
          json.writeStringField(JsonFormat.TYPE_KEY, Words.word(body.type()));
          if (body.service() != Service.MCPTT) {
            json.writeStringField(JsonFormat.SERVICE_KEY, body.service().id());
          }
          if (!ignored.isEmpty()) {
            json.writeFieldName(IgnoredJson.KEY);
            JsonOutput.any(json, IgnoredJson.write(ignored));
          }
          new ModelToJson(plain)
              .fields(
                  json,
                  AllFormats.CODEC.toTree(body),
                  BodyVariant.of(body.service(), body.type()).root().container());
        });
  }

  private void fields(JsonGenerator json, Node node, ContainerType type) throws IOException {
    for (ElementDeclaration child : JsonFormat.keyed(type)) {
      List<Node> nodes = node.each(child.name());
      if (nodes.isEmpty()
          || JsonFormat.isCount(child)
          || (JsonFormat.hasDefault(child) && isEmpty(nodes.get(0)))) {
        continue;
      }
      json.writeFieldName(child.name());
      if (child.mayRepeat()) {
        json.writeStartArray();
      }
      for (Node each : nodes) {
        element(json, each, child);
      }
      if (child.mayRepeat()) {
        json.writeEndArray();
      }
    }
    if (JsonFormat.areasOf(type).filter(areas -> !node.has(areas)).isPresent()) {
      json.writeBooleanField(JsonFormat.CANCEL, true);
    }
    if (node.extensions() != null) {
      extensions(json, ExtensionInserter.extensionsOn(node));
    }
  }

  private static boolean isEmpty(Node node) {
    return node.children().isEmpty() && node.text().isEmpty() && node.extensions() == null;
  }

  private void element(JsonGenerator json, Node node, ElementDeclaration declared)
      throws IOException {
    if (plain && PlainValues.write(json, declared, node.text())) {
      return;
    } else if (declared.type() instanceof ValueType type && type.attributes().isEmpty()) {
      switch (JsonFormat.typesOf(declared, type).get(0)) {
        case "integer" -> json.writeNumber(node.text());
        case "boolean" -> json.writeBoolean(Boolean.parseBoolean(node.text()));
        default -> json.writeString(node.text());
      }
      return;
    }
    json.writeStartObject();
    if (declared.type() instanceof ContainerType type) {
      fields(json, node, type);
    } else {
      json.writeStringField(JsonFormat.VALUE, node.text());
      for (Node.Attribute attribute : node.attributes()) {
        json.writeStringField(attribute.name().getLocalPart(), attribute.value());
      }
    }
    json.writeEndObject();
  }

  private static void extensions(JsonGenerator json, Extensions extensions) throws IOException {
    Map<String, String> namespaces = new TreeMap<>(extensions.namespaces());
    Map<String, String> attributes = new TreeMap<>();
    extensions
        .attributes()
        .forEach((name, value) -> attributes.put(XmlWriter.qualified(name, namespaces), value));
    json.writeObjectFieldStart(JsonFormat.EXTENSIONS);
    map(json, JsonFormat.NAMESPACES, namespaces);
    map(json, JsonFormat.ATTRIBUTES, attributes);
    elements(json, JsonFormat.ELEMENTS, extensions.elements());
    elements(json, ExtensionInserter.ANY_EXT, extensions.anyExt());
    json.writeEndObject();
  }

  private static void map(JsonGenerator json, String name, Map<String, String> entries)
      throws IOException {
    if (!entries.isEmpty()) {
      json.writeObjectFieldStart(name);
      for (Map.Entry<String, String> entry : entries.entrySet()) {
        json.writeStringField(entry.getKey(), entry.getValue());
      }
      json.writeEndObject();
    }
  }

  private static void elements(JsonGenerator json, String name, List<Extension> elements)
      throws IOException {
    if (!elements.isEmpty()) {
      JsonOutput.strings(json, name, Lists.map(elements, Extension::toXml));
    }
  }
}
