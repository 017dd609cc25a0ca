package org.mcpttusage.core.internal.diff;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Difference;
import org.mcpttusage.core.Extension;
import org.mcpttusage.core.Extensions;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.tree.BodyTerms;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.util.IpLiteral;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.core.internal.xml.ExtensionElement;
import org.mcpttusage.core.internal.xml.ExtensionInserter;
import org.mcpttusage.core.internal.xml.XmlNames;
import org.mcpttusage.schemas.ContainerType;
import org.mcpttusage.schemas.ElementDeclaration;

/** Compares two trees that came from models, guided by the tables alone. */
public final class TreeDiff {
  /** A difference; which sides are present gives its kind. */
  public record Entry(String path, Optional<String> before, Optional<String> after)
      implements Difference {
    public static Entry of(String path, @Nullable String before, @Nullable String after) {
      return new Entry(path, Optional.ofNullable(before), Optional.ofNullable(after));
    }

    @Override
    public Kind kind() {
      return before.isEmpty() ? Kind.ADDED : after.isEmpty() ? Kind.REMOVED : Kind.CHANGED;
    }

    @Override
    public String toString() {
      return Words.word(kind())
          + " "
          + SafeText.escape(path)
          + ": "
          + Stream.concat(before.stream(), after.stream())
              .map(v -> SafeText.shorten(v, 240))
              .collect(Collectors.joining(" -> "));
    }
  }

  private static final Set<String> DERIVED = Set.of(BodyTerms.MBMS.count(), BodyTerms.MBS.count());

  private final List<Difference> found = new ArrayList<>();

  private final boolean inOrder;

  private TreeDiff(boolean inOrder) {
    this.inOrder = inOrder;
  }

  /** Announcements pair by their ids or, with {@code inOrder}, by their order. */
  public static List<Difference> between(Node a, Node b, ElementDeclaration root, boolean inOrder) {
    TreeDiff diff = new TreeDiff(inOrder);
    diff.container("/" + root.name(), a, b, root.container());
    return diff.found;
  }

  private void container(String path, Node a, Node b, ContainerType type) {
    for (ElementDeclaration child : type.children()) {
      String name = child.name();
      if (name.equals(ExtensionInserter.ANY_EXT)) {
        Node none = new Node("", name, "", 0);
        container(
            path + "/" + name,
            requireNonNullElse(a.child(name), none),
            requireNonNullElse(b.child(name), none),
            child.container());
      } else if (!DERIVED.contains(name)) {
        siblings(
            path + "/" + name, new ArrayList<>(a.each(name)), new ArrayList<>(b.each(name)), child);
      }
    }
    Extensions before = ExtensionInserter.extensionsOn(a);
    Extensions after = ExtensionInserter.extensionsOn(b);
    attributes(path, before, after);
    extensions(path + "/", before.elements(), after.elements());
    extensions(path + "/anyExt/", before.anyExt(), after.anyExt());
  }

  private void siblings(
      String path, List<Node> before, List<Node> after, ElementDeclaration declared) {
    boolean alone = before.size() <= 1 && after.size() <= 1;
    if (declared.type() instanceof ContainerType type) {
      boolean byId = declared.name().equals("announcement");
      BiConsumer<Node, Node> compare =
          (a, b) -> container(alone && !byId ? path : keyed(path, a), a, b, type);
      if (!byId || !inOrder) {
        pair(before, after, TreeDiff::meaning, compare);
        pair(before, after, TreeDiff::key, compare);
      }
      if (!byId || inOrder) {
        pair(before, after, node -> "", compare);
      }
      before.forEach(
          node ->
              found.add(Entry.of(alone && !byId ? path : keyed(path, node), describe(node), null)));
      after.forEach(
          node ->
              found.add(Entry.of(alone && !byId ? path : keyed(path, node), null, describe(node))));
      return;
    }
    pair(before, after, TreeDiff::meaning, (a, b) -> {});
    if (alone) {
      pair(
          before, after, node -> "", (a, b) -> found.add(Entry.of(path, describe(a), describe(b))));
    }
    before.forEach(node -> found.add(Entry.of(path, describe(node), null)));
    after.forEach(node -> found.add(Entry.of(path, null, describe(node))));
  }

  private void attributes(String path, Extensions before, Extensions after) {
    Set<QName> names = new LinkedHashSet<>(before.attributes().keySet());
    names.addAll(after.attributes().keySet());
    names.removeIf(XmlNames::isSchemaLocation);
    for (QName name : names) {
      String a = before.attributes().get(name);
      String b = after.attributes().get(name);
      if (a == null
          || b == null
          || !ExtensionElement.meaning(a, before.namespaces())
              .equals(ExtensionElement.meaning(b, after.namespaces()))) {
        found.add(Entry.of(path + "/@" + name.getLocalPart(), a, b));
      }
    }
  }

  private void extensions(String path, List<Extension> first, List<Extension> second) {
    List<Extension> before = new ArrayList<>(first);
    List<Extension> after = new ArrayList<>(second);
    pair(before, after, TreeDiff::withoutSchemaLocations, (a, b) -> {});
    pair(
        before,
        after,
        Extension::name,
        (a, b) -> found.add(Entry.of(path + a.name().getLocalPart(), a.toXml(), b.toXml())));
    before.forEach(e -> found.add(Entry.of(path + e.name().getLocalPart(), e.toXml(), null)));
    after.forEach(e -> found.add(Entry.of(path + e.name().getLocalPart(), null, e.toXml())));
  }

  private static Extension withoutSchemaLocations(Extension extension) {
    Node copy = ExtensionElement.toNode(extension, "", 0);
    copy.walk(
        node ->
            node.attributes(
                node.attributes().stream()
                    .filter(attribute -> !XmlNames.isSchemaLocation(attribute.name()))
                    .collect(Lists.toList())));
    return new ExtensionElement(copy, "");
  }

  /** A hash of a tree from a model, which leaves out what a comparison would. */
  public static long fingerprint(Node root, DiffRules rules) {
    return fingerprint("/" + root.name(), root, rules);
  }

  private static long fingerprint(String path, Node node, DiffRules rules) {
    if (DERIVED.contains(node.name()) || rules.covers(path)) {
      return 0;
    }
    long sum = node.children().isEmpty() ? Fingerprints.of(meaning(node)) : 0;
    for (Node child : node.children()) {
      String step = path + "/" + child.name();
      boolean byId = child.name().equals("announcement");
      sum += fingerprint(byId ? keyed(step, child) : step, child, rules);
    }
    Extensions extensions = ExtensionInserter.extensionsOn(node);
    for (Extension element : extensions.elements()) {
      boolean skipped = rules.covers(path + "/" + element.name().getLocalPart());
      sum += skipped ? 0 : withoutSchemaLocations(element).hashCode();
    }
    // An anyExt element says nothing of its own.
    return node.name().equals(ExtensionInserter.ANY_EXT)
        ? sum
        : Fingerprints.mix(Fingerprints.of(node.name()), sum);
  }

  /** Hands over, and takes out of both lists, the items that have a partner with the same key. */
  static <T> void pair(
      List<T> before, List<T> after, Function<T, Object> key, BiConsumer<T, T> partners) {
    Map<Object, Deque<T>> waiting = new HashMap<>();
    after.forEach(
        item -> waiting.computeIfAbsent(key.apply(item), k -> new ArrayDeque<>()).add(item));
    Set<T> paired = Collections.newSetFromMap(new IdentityHashMap<>());
    before.removeIf(
        item -> {
          Deque<T> candidates = waiting.get(key.apply(item));
          T partner = candidates == null ? null : candidates.poll();
          if (partner != null) {
            paired.add(partner);
            partners.accept(item, partner);
          }
          return partner != null;
        });
    after.removeIf(paired::remove);
  }

  /** A container's first value: an announcement's id, or a report's status. */
  private static String key(Node node) {
    return node.children().isEmpty() ? node.text() : key(node.children().get(0));
  }

  private static String keyed(String path, Node node) {
    return path + "[" + key(node) + "]";
  }

  private static String describe(Node node) {
    return describe(node, Node::text);
  }

  private static String meaning(Node node) {
    return describe(node, TreeDiff::comparable);
  }

  /** One spelling for the values that a model holds as they were written. */
  private static String comparable(Node value) {
    return switch (value.name()) {
      case "session-id", "group" -> Uris.canonical(Uris.inAscii(value.text()));
      case "IPv6Address" -> IpLiteral.comparable(value.text());
      case "FQDN" -> value.text().toLowerCase(Locale.ROOT);
      default -> value.text();
    };
  }

  /** An element's content on one line, the same whatever the order of its lists. */
  private static String describe(Node node, Function<Node, String> text) {
    if (node.children().isEmpty()) {
      return node.attributes().stream()
          .map(a -> " (" + a.name() + "=" + a.value() + ")")
          .collect(Collectors.joining("", text.apply(node), ""));
    }
    Map<String, List<String>> byName = new LinkedHashMap<>();
    node.children()
        .forEach(
            child ->
                byName
                    .computeIfAbsent(child.name(), name -> new ArrayList<>())
                    .add(describe(child, text)));
    byName.keySet().removeAll(DERIVED);
    return byName.entrySet().stream()
        .map(
            e -> e.getKey() + "=" + e.getValue().stream().sorted().collect(Collectors.joining(" ")))
        .collect(Collectors.joining(", ", "{", "}"));
  }
}
