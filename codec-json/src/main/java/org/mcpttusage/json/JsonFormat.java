package org.mcpttusage.json;

import java.util.List;
import java.util.Optional;
import org.mcpttusage.core.internal.Terms;
import org.mcpttusage.core.internal.xml.Grafting;
import org.mcpttusage.schemas.Child;
import org.mcpttusage.schemas.ContainerType;
import org.mcpttusage.schemas.ValueType;

/**
 * The JSON form of a body. Its keys are the XML's element names and its shapes come from the
 * tables, so a new element needs no change here. These are the few things that it adds.
 */
final class JsonFormat {
  /** Raise it only with a migration from every earlier version. */
  static final int VERSION = 1;

  static final String VERSION_KEY = "formatVersion";
  static final String TYPE_KEY = "type";
  static final String SERVICE_KEY = "service";
  static final String SCHEMA_KEY = "$schema";
  static final String CANCEL = "cancel";
  static final String VALUE = "value";
  static final String EXTENSIONS = "extensions";
  static final String ATTRIBUTES = "attributes";
  static final String NAMESPACES = "namespaces";
  static final String ELEMENTS = "elements";

  private JsonFormat() {}

  /** The children that have a key: not wildcards, nor an anyExt in which nothing is at home. */
  static List<Child> keyed(ContainerType type) {
    return type.children().stream()
        .filter(
            child ->
                !child.name().equals(Child.FOREIGN.name())
                    && !(child.name().equals(Grafting.ANY_EXT) && child.container().size() == 0))
        .toList();
  }

  static boolean isExtensible(ContainerType type) {
    return type.kind() == ContainerType.Kind.SEQUENCE || type.kind() == ContainerType.Kind.CHOICE;
  }

  /**
   * The name of the service area list, if this type is a bearer or session, which is cancelled by
   * leaving it out.
   */
  static Optional<String> areasOf(ContainerType type) {
    return type.children().stream()
        .map(Child::name)
        .filter(name -> name.endsWith("-service-areas"))
        .findFirst();
  }

  static boolean isCount(Child child) {
    return child.name().equals(Terms.MBMS.count()) || child.name().equals(Terms.MBS.count());
  }

  /** Whether encode fills it in when the key is absent. */
  static boolean hasDefault(Child child) {
    return isCount(child)
        || child.name().equals("version")
        || (child.required()
            && child.leeway().optional() != null
            && child.type() instanceof ContainerType);
  }

  /** The JSON types that a value may have; decode writes the first. */
  static List<String> typesOf(Child child, ValueType type) {
    return switch (type.kind()) {
      case INTEGER ->
          child.leeway().spellingPattern() == null
              ? List.of("integer")
              : List.of("string", "integer");
      case BOOLEAN -> List.of("boolean");
      default -> List.of("string");
    };
  }
}
