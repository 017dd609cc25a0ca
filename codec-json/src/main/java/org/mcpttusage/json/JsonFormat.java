package org.mcpttusage.json;

import java.util.List;
import java.util.Optional;
import org.mcpttusage.core.internal.tree.BodyTerms;
import org.mcpttusage.core.internal.xml.ExtensionInserter;
import org.mcpttusage.schemas.ContainerType;
import org.mcpttusage.schemas.ElementDeclaration;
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
  static List<ElementDeclaration> keyed(ContainerType type) {
    return type.children().stream()
        .filter(
            child ->
                !child.name().equals(ElementDeclaration.FOREIGN.name())
                    && !(child.name().equals(ExtensionInserter.ANY_EXT)
                        && child.container().size() == 0))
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
        .map(ElementDeclaration::name)
        .filter(name -> name.endsWith("-service-areas"))
        .findFirst();
  }

  static boolean isCount(ElementDeclaration child) {
    return child.name().equals(BodyTerms.MBMS.count())
        || child.name().equals(BodyTerms.MBS.count());
  }

  /** Whether encode fills it in when the key is absent. */
  static boolean hasDefault(ElementDeclaration child) {
    return isCount(child)
        || child.name().equals("version")
        || (child.required()
            && child.allowance().optional() != null
            && child.type() instanceof ContainerType);
  }

  /** The JSON types that a value may have; decode writes the first. */
  static List<String> typesOf(ElementDeclaration child, ValueType type) {
    return switch (type.kind()) {
      case INTEGER ->
          child.allowance().spellingPattern() == null
              ? List.of("integer")
              : List.of("string", "integer");
      case BOOLEAN -> List.of("boolean");
      default -> List.of("string");
    };
  }
}
