package org.mcpttusage.testkit.internal.generate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.schemas.ContainerType;
import org.mcpttusage.schemas.ElementDeclaration;
import org.mcpttusage.schemas.ValueType;

/** An element's position in a schema. The elements that are at home in an anyExt have one too. */
record Place(@Nullable Place parent, ElementDeclaration declared) {
  static final String ANY_EXT = "anyExt";
  private static final Map<String, Pattern> PATTERNS = new ConcurrentHashMap<>();

  String name() {
    return declared.name();
  }

  boolean is(String... names) {
    return List.of(names).contains(name());
  }

  /** The generator asks the same few patterns of every element. */
  static boolean matches(String name, String pattern) {
    return PATTERNS.computeIfAbsent(pattern, Pattern::compile).matcher(name).matches();
  }

  // The names on the way from the root tell a place, and are quicker to compare than their types.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Place that
        && name().equals(that.name())
        && Objects.equals(parent, that.parent);
  }

  @Override
  public int hashCode() {
    return name().hashCode();
  }

  boolean isValue() {
    return declared.type() instanceof ValueType;
  }

  ValueType valueType() {
    return (ValueType) declared.type();
  }

  boolean isValueOf(ValueType.Kind... kinds) {
    return isValue() && List.of(kinds).contains(valueType().kind());
  }

  boolean isChoice() {
    return !isValue() && declared.container().kind() == ContainerType.Kind.CHOICE;
  }

  /** Whether the schema allows a list of it, or of the choice that it is one of. */
  boolean isListed() {
    return declared.repeats() || (parent != null && parent.isChoice());
  }

  List<Place> children() {
    List<Place> children = new ArrayList<>();
    if (!isValue()) {
      for (ElementDeclaration child : declared.container().children()) {
        if (!child.name().equals(ElementDeclaration.FOREIGN.name())) {
          children.add(new Place(this, child));
        }
      }
    }
    return children;
  }

  /** This place and all below it, in schema order, without the anyExts themselves. */
  Stream<Place> walk() {
    return Stream.concat(
        is(ANY_EXT) ? Stream.empty() : Stream.of(this), children().stream().flatMap(Place::walk));
  }

  /** The first place at or below this one whose name matches. */
  Place find(String pattern) {
    return walk().filter(place -> matches(place.name(), pattern)).findFirst().orElseThrow();
  }

  /** Where a child stands among the children, or -1. */
  int position(String child) {
    return declared.container().position(child, 0);
  }

  /** The parent, or for an element in an anyExt, the anyExt's parent. */
  Place owner() {
    Place owner = requireNonNull(parent);
    return owner.is(ANY_EXT) ? owner.owner() : owner;
  }

  /** Its name after its owner's, which is unique in a body. The root's name is left out. */
  String label() {
    if (parent == null) {
      return "root";
    }
    return owner().parent == null ? name() : owner().name() + "." + name();
  }
}
