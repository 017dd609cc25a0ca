package org.mcpttusage.schemas;

import java.util.List;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;

/** One compiled XSD: its global elements and every type that an xsi:type can name. */
public record SchemaTable(String namespace, List<ElementDeclaration> globals, List<Type> types) {
  public @Nullable ElementDeclaration global(String name) {
    for (ElementDeclaration global : globals) {
      if (global.name().equals(name)) {
        return global;
      }
    }
    return null;
  }

  public @Nullable Type type(QName name) {
    return types.stream().filter(type -> type.name().equals(name)).findFirst().orElse(null);
  }
}
