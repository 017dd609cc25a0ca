package org.mcpttusage.core.internal.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.util.XsdLexical;

/**
 * An element, as parsed or as the bindings wrote it, and what the checks made of it.
 *
 * <p>The checks need a whole body before they can tell its dialect or which element is out of
 * order, and must go on where no model can exist. So they work on this small tree.
 */
public final class Node {
  /** An attribute other than a namespace declaration. */
  public record Attribute(QName name, String value) {}

  // One list class throughout keeps the loops over children cheap. This list stays empty.
  private static final List<Node> NO_CHILDREN = new ArrayList<>(0);

  private String name;
  private final String prefix;
  private final int offset;
  private String namespace;
  private @Nullable Node parent;
  private List<Node> children = NO_CHILDREN;
  private List<Attribute> attributes = List.of();
  private Map<String, String> declarations = Map.of();
  private String lead = "";
  private String text = "";

  private @Nullable String known;
  private @Nullable String value = "";
  private boolean guessed;
  private @Nullable Object extensions;

  public Node(String namespace, String name, String prefix, int offset) {
    this.namespace = namespace;
    this.name = name;
    this.prefix = prefix;
    this.offset = offset;
    this.known = name;
  }

  public String namespace() {
    return namespace;
  }

  public String name() {
    return name;
  }

  public String prefix() {
    return prefix;
  }

  /** Where the element's start tag begins in the source text. */
  public int offset() {
    return offset;
  }

  public @Nullable Node parent() {
    return parent;
  }

  /** Every child element, understood or not. */
  public List<Node> children() {
    return children;
  }

  public List<Attribute> attributes() {
    return attributes;
  }

  public void attributes(List<Attribute> attributes) {
    this.attributes = attributes;
  }

  /** The value of an attribute in no namespace. */
  public @Nullable String attribute(String localName) {
    return attribute(new QName(localName));
  }

  public @Nullable String attribute(QName attributeName) {
    for (Attribute attribute : attributes) {
      if (attribute.name().equals(attributeName)) {
        return attribute.value();
      }
    }
    return null;
  }

  /** The namespaces declared on this element, by prefix. */
  public Map<String, String> declarations() {
    return declarations;
  }

  public void declarations(Map<String, String> declarations) {
    this.declarations = declarations;
  }

  /** The namespace that a prefix has here, or null. */
  public @Nullable String resolve(String somePrefix) {
    String found = declarations.get(somePrefix);
    return found != null || parent == null ? found : parent.resolve(somePrefix);
  }

  /** The parent's text between the previous sibling and this element. */
  public String lead() {
    return lead;
  }

  public void lead(String lead) {
    this.lead = lead;
  }

  /** The text after the last child, which in a leaf is all of it. */
  public String text() {
    return text;
  }

  public Node text(String text) {
    this.text = text;
    this.value = text;
    return this;
  }

  /** All the text directly in this element. */
  public String ownText() {
    return children.isEmpty()
        ? text
        : children.stream().map(Node::lead).collect(Collectors.joining("", "", text));
  }

  /** Whether there is text other than white space directly in this element. */
  public boolean hasText() {
    for (Node child : children) {
      if (!XsdLexical.isBlank(child.lead)) {
        return true;
      }
    }
    return !XsdLexical.isBlank(text);
  }

  /** The schema's name for the element, or null if it is ignored or is extension content. */
  public @Nullable String known() {
    return known;
  }

  public void known(@Nullable String known) {
    this.known = known;
  }

  /**
   * Marks the element as a likely misspelling. It is not read, but the element meant is not
   * reported as missing.
   */
  public void guess(String meant) {
    known = meant;
    guessed = true;
    value = null;
  }

  /** Whether the element is passed to the bindings. */
  public boolean isRead() {
    return known != null && !guessed;
  }

  /** The text in canonical form; null if it is bad and has been reported. */
  public @Nullable String value() {
    return value;
  }

  public void value(@Nullable String value) {
    this.value = value;
  }

  /** The element's extension content. The type is opaque here, since that content holds nodes. */
  public @Nullable Object extensions() {
    return extensions;
  }

  public void extensions(@Nullable Object extensions) {
    this.extensions = extensions;
  }

  public Node add(Node child) {
    return add(children.size(), child);
  }

  public Node add(int index, Node child) {
    if (children.isEmpty()) {
      children = new ArrayList<>(8);
    }
    children.add(index, child);
    child.parent = this;
    return child;
  }

  /** Adds a child in this element's namespace. */
  public Node add(String childName, int childOffset) {
    return add(new Node(namespace, childName, "", childOffset));
  }

  /**
   * Takes the matching children out. They remember their parent, and the text before them stays.
   */
  public List<Node> remove(Predicate<Node> test) {
    List<Node> removed = new ArrayList<>();
    List<Node> kept = new ArrayList<>();
    StringBuilder pending = new StringBuilder();
    for (Node child : children) {
      pending.append(child.lead);
      child.lead = "";
      if (test.test(child)) {
        removed.add(child);
      } else {
        child.lead = pending.toString();
        pending.setLength(0);
        kept.add(child);
      }
    }
    children = kept;
    text = pending + text;
    return removed;
  }

  /** Whether a child of this name is present, even if misspelt or bad. */
  public boolean has(String childName) {
    for (int i = 0; i < children.size(); i++) {
      Node child = children.get(i);
      if (childName.equals(child.known)) {
        return true;
      }
    }
    return false;
  }

  /** The first child of this name that is read. */
  public @Nullable Node child(String childName) {
    for (int i = 0; i < children.size(); i++) {
      Node child = children.get(i);
      if (childName.equals(child.known) && !child.guessed) {
        return child;
      }
    }
    return null;
  }

  /** Every child of this name that is read. */
  public List<Node> each(String childName) {
    List<Node> found = NO_CHILDREN;
    for (int i = 0; i < children.size(); i++) {
      Node child = children.get(i);
      if (childName.equals(child.known) && !child.guessed) {
        found = found.isEmpty() ? new ArrayList<>(4) : found;
        found.add(child);
      }
    }
    return found;
  }

  /** The value of the first child of this name; null if that is absent or bad. */
  public @Nullable String valueOf(String childName) {
    Node child = child(childName);
    return child == null ? null : child.value;
  }

  public void rename(String other) {
    name = other;
    known = other;
  }

  /** Visits this element and all below it. */
  public void walk(Consumer<Node> visitor) {
    visitor.accept(this);
    children.forEach(child -> child.walk(visitor));
  }

  public void moveNamespace(String from, String to) {
    if (namespace.equals(from)) {
      namespace = to;
    }
    children.forEach(child -> child.moveNamespace(from, to));
  }

  /** The name as a message shows it. */
  public String tag() {
    return "<" + SafeText.shorten(name) + ">";
  }

  /** The path from the root, with a position where siblings share the name. */
  public String path() {
    if (parent == null) {
      return "/" + SafeText.shorten(name);
    }
    int position = 0;
    int namesakes = 0;
    for (Node sibling : parent.children) {
      namesakes += sibling.name.equals(name) ? 1 : 0;
      position = sibling.equals(this) ? namesakes : position;
      if (position > 0 && namesakes > 1) {
        break;
      }
    }
    return parent.path()
        + "/"
        + SafeText.shorten(name)
        + (namesakes > 1 && position > 0 ? "[" + position + "]" : "");
  }

  /** An element is encrypted if it holds EncryptedData (6.6.2.4.1). */
  public boolean isEncrypted() {
    return children.stream().anyMatch(child -> child.name().equals("EncryptedData"));
  }
}
