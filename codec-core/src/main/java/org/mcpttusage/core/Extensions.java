package org.mcpttusage.core;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.internal.util.ToStrings;
import org.mcpttusage.core.internal.xml.ExtensionElement;
import org.mcpttusage.core.internal.xml.XmlNames;

/** What the extension points of one element hold (clauses F.2.2 and F.2A.2). Immutable. */
public final class Extensions {
  private static final Extensions NONE = builder().build();

  private final Map<QName, String> attributes;
  private final Map<String, String> namespaces;
  private final List<Extension> elements;
  private final List<Extension> anyExt;

  private Extensions(Builder builder) {
    attributes = Collections.unmodifiableMap(new LinkedHashMap<>(builder.attributes));
    namespaces = Collections.unmodifiableMap(new TreeMap<>(builder.namespaces));
    elements = List.copyOf(builder.elements);
    anyExt = List.copyOf(builder.anyExt);
  }

  /** No extension content. */
  public static Extensions none() {
    return NONE;
  }

  /** Starts with no content. */
  public static Builder builder() {
    return new Builder();
  }

  /** The open attributes. */
  public Map<QName, String> attributes() {
    return attributes;
  }

  /** The namespace of each prefix that an attribute's value uses. */
  public Map<String, String> namespaces() {
    return namespaces;
  }

  /** The children from other namespaces. */
  public List<Extension> elements() {
    return elements;
  }

  /** The content of {@code anyExt}, apart from what the model has fields for. */
  public List<Extension> anyExt() {
    return anyExt;
  }

  /** Whether there is no attribute and no element. */
  public boolean isEmpty() {
    return attributes.isEmpty() && elements.isEmpty() && anyExt.isEmpty();
  }

  private List<?> fields() {
    Map<QName, String> meanings = new HashMap<>();
    attributes.forEach(
        (name, value) -> meanings.put(name, ExtensionElement.meaning(value, namespaces)));
    return List.of(meanings, elements, anyExt);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other || (other instanceof Extensions that && fields().equals(that.fields()));
  }

  @Override
  public int hashCode() {
    return isEmpty() ? 0 : fields().hashCode();
  }

  @Override
  public String toString() {
    return ToStrings.of("Extensions", "attributes elements anyExt", fields());
  }

  /** Collects extension content. */
  public static final class Builder {
    private final Map<QName, String> attributes = new LinkedHashMap<>();
    private final Map<String, String> namespaces = new HashMap<>();
    private final List<Extension> elements = new ArrayList<>();
    private final List<Extension> anyExt = new ArrayList<>();

    private Builder() {}

    /** Sets an attribute. The name's prefix is used where it is free. */
    public Builder attribute(QName name, String value) {
      XmlNames.requireAttribute(name);
      attributes.put(name, requireNonNull(value, "value"));
      return this;
    }

    /** Binds a prefix that an attribute's value uses. */
    public Builder namespace(String prefix, String namespace) {
      XmlNames.requireBinding(
          requireNonNull(prefix, "prefix"), requireNonNull(namespace, "namespace"));
      namespaces.put(prefix, namespace);
      return this;
    }

    /** Adds a child, which must be in a namespace other than the body's. */
    public Builder element(Extension element) {
      elements.add(requireNonNull(element, "element"));
      return this;
    }

    /** Adds an element to {@code anyExt}. */
    public Builder anyExt(Extension element) {
      anyExt.add(requireNonNull(element, "element"));
      return this;
    }

    /** The content so far. */
    public Extensions build() {
      return new Extensions(this);
    }
  }
}
