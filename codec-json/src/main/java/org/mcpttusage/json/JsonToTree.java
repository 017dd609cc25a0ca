package org.mcpttusage.json;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Extension;
import org.mcpttusage.core.Extensions;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.tree.BodyTerms;
import org.mcpttusage.core.internal.tree.BodyVariant;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.xml.ExtensionInserter;
import org.mcpttusage.schemas.ContainerType;
import org.mcpttusage.schemas.ElementDeclaration;
import org.mcpttusage.schemas.ValueType;

/**
 * Reads a document in the {@link JsonFormat} into a tree whose offsets point into the JSON. Nothing
 * is ignored.
 */
final class JsonToTree {
  private final JsonChecks checks;

  private final boolean inKeyOrder;

  /** With {@code inKeyOrder}, the elements stand as their keys do, and not as the schema says. */
  JsonToTree(JsonChecks checks, boolean inKeyOrder) {
    this.inKeyOrder = inKeyOrder;
    this.checks = checks;
  }

  /** Takes a document whose type is a body's. */
  Node read(JsonValue document) {
    BodyType type =
        requireNonNull(checks.constant(document, JsonFormat.TYPE_KEY, BodyType.values()));
    Service service = checks.serviceOf(document);
    BodyVariant variant = BodyVariant.of(requireNonNullElse(service, Service.MCPTT), type);
    Node root = new Node(variant.namespace(), variant.rootName(), "", document.offset());
    container(
        root,
        document,
        variant.root().container(),
        List.of(
            JsonFormat.VERSION_KEY,
            JsonFormat.TYPE_KEY,
            JsonFormat.SERVICE_KEY,
            JsonFormat.SCHEMA_KEY,
            IgnoredJson.KEY));
    return root;
  }

  private void container(Node node, JsonValue object, ContainerType type, List<String> otherKeys) {
    List<String> keys = new ArrayList<>(otherKeys);
    for (ElementDeclaration child : JsonFormat.keyed(type)) {
      keys.add(child.name());
      JsonValue value = object.fields().get(child.name());
      if (value == null) {
        addDefault(node, object, child);
      } else if (!child.mayRepeat()) {
        element(node, value, child);
      } else if (checks.is(value, child.name(), "array")) {
        value.items().forEach(item -> element(node, item, child));
      }
    }
    if (inKeyOrder) {
      sortByKeys(node, object);
    }
    Optional<String> areas = JsonFormat.areasOf(type);
    areas.ifPresent(name -> keys.add(JsonFormat.CANCEL));
    JsonValue extensions = object.fields().get(JsonFormat.EXTENSIONS);
    if (JsonFormat.isExtensible(type)) {
      keys.add(JsonFormat.EXTENSIONS);
      if (extensions != null && checks.is(extensions, JsonFormat.EXTENSIONS, "object")) {
        node.extensions(extensions(extensions));
      }
    }
    if (checks.knowsAll(object, keys) && areas.isPresent()) {
      cancellation(object, areas.get());
    }
  }

  /** An element that was filled in has no key, and keeps its place. */
  private static void sortByKeys(Node node, JsonValue object) {
    Predicate<Node> keyed = child -> object.fields().containsKey(child.name());
    Iterator<Node> sorted =
        node.children().stream()
            .filter(keyed)
            .sorted(Comparator.comparingInt(Node::offset))
            .toList()
            .iterator();
    node.remove(child -> true)
        .forEach(child -> node.add(keyed.test(child) ? sorted.next() : child));
  }

  private static void addDefault(Node node, JsonValue object, ElementDeclaration child) {
    if (JsonFormat.isCount(child)) {
      BodyTerms terms =
          child.name().equals(BodyTerms.MBMS.count()) ? BodyTerms.MBMS : BodyTerms.MBS;
      int count =
          Stream.of(terms.suspendedId(), terms.otherId())
              .map(object.fields()::get)
              .mapToInt(ids -> ids == null ? 0 : ids.items().size())
              .sum();
      node.add(child.name(), object.offset()).text(Integer.toString(count));
    } else if (JsonFormat.hasDefault(child)) {
      node.add(child.name(), object.offset()).text(child.type() instanceof ValueType ? "1" : "");
    }
  }

  /** Cancelling takes a word of its own, so that forgotten service areas cannot do it. */
  private void cancellation(JsonValue object, String areas) {
    JsonValue cancel = object.fields().get(JsonFormat.CANCEL);
    if (cancel == null || checks.is(cancel, JsonFormat.CANCEL, "boolean")) {
      boolean cancels = cancel != null && cancel.text().equals("true");
      if (cancels == object.fields().containsKey(areas)) {
        checks.problem(
            requireNonNullElse(cancel, object),
            "expected either \""
                + areas
                + "\" or \"cancel\": true, found "
                + (cancels ? "both" : "neither"));
      }
    }
  }

  private void element(Node parent, JsonValue value, ElementDeclaration declared) {
    Node node = parent.add(declared.name(), value.offset());
    if (declared.type() instanceof ValueType type && type.attributes().isEmpty()) {
      if (value.type().equals(PlainValues.typeOf(declared.name()))) {
        node.text(PlainValues.hex(value, checks));
      } else if (checks.is(
          value, declared.name(), JsonFormat.typesOf(declared, type).toArray(new String[0]))) {
        node.text(value.text());
      }
    } else if (checks.is(value, declared.name(), "object")) {
      if (declared.type() instanceof ValueType type) {
        attributed(node, value, type.attributes());
      } else {
        container(node, value, declared.container(), List.of());
      }
    }
  }

  private void attributed(Node node, JsonValue object, List<String> attributes) {
    Map<String, JsonValue> strings = strings(object);
    if (checks.knowsAll(
        object, Stream.concat(Stream.of(JsonFormat.VALUE), attributes.stream()).toList())) {
      node.text(strings.containsKey(JsonFormat.VALUE) ? strings.get(JsonFormat.VALUE).text() : "");
      node.attributes(
          strings.entrySet().stream()
              .filter(e -> attributes.contains(e.getKey()))
              .map(e -> new Node.Attribute(new QName(e.getKey()), e.getValue().text()))
              .toList());
    }
  }

  private Extensions extensions(JsonValue object) {
    checks.knowsAll(
        object,
        List.of(
            JsonFormat.NAMESPACES,
            JsonFormat.ATTRIBUTES,
            JsonFormat.ELEMENTS,
            ExtensionInserter.ANY_EXT));
    Extensions.Builder extensions = Extensions.builder();
    Map<String, JsonValue> namespaces =
        strings(checks.member(object, JsonFormat.NAMESPACES, "object"));
    namespaces.forEach(
        (prefix, value) -> checks.attempt(value, () -> extensions.namespace(prefix, value.text())));
    Set<QName> names = new HashSet<>();
    strings(checks.member(object, JsonFormat.ATTRIBUTES, "object"))
        .forEach(
            (name, value) ->
                checks.attempt(
                    value,
                    () -> {
                      QName resolved = resolve(name, namespaces);
                      if (!names.add(resolved)) {
                        throw new IllegalArgumentException(
                            "the attribute "
                                + SafeText.quote(name)
                                + " is already given under another prefix");
                      }
                      extensions.attribute(resolved, value.text());
                    }));
    elements(checks.member(object, JsonFormat.ELEMENTS, "array"), extensions::element);
    elements(checks.member(object, ExtensionInserter.ANY_EXT, "array"), extensions::anyExt);
    return extensions.build();
  }

  private static QName resolve(String name, Map<String, JsonValue> namespaces) {
    int colon = name.indexOf(':');
    String prefix = name.substring(0, Math.max(0, colon));
    JsonValue bound = namespaces.get(prefix);
    if (colon >= 0 && bound == null && !prefix.equals("xml")) {
      throw new IllegalArgumentException(
          "the prefix of " + SafeText.quote(name) + " is not in \"namespaces\"");
    }
    return new QName(
        colon < 0 ? "" : bound == null ? XMLConstants.XML_NS_URI : bound.text(),
        name.substring(colon + 1),
        prefix);
  }

  private void elements(JsonValue array, Consumer<Extension> add) {
    for (JsonValue item : array.items()) {
      if (checks.is(item, "an extension element", "string")) {
        checks.attempt(item, () -> add.accept(Extension.parse(item.text())));
      }
    }
  }

  private Map<String, JsonValue> strings(JsonValue object) {
    Map<String, JsonValue> strings = new LinkedHashMap<>(object.fields());
    strings
        .entrySet()
        .removeIf(
            entry -> !checks.is(entry.getValue(), SafeText.shorten(entry.getKey()), "string"));
    return strings;
  }
}
