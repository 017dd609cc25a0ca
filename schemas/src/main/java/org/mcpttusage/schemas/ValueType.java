package org.mcpttusage.schemas;

import java.util.List;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;

/**
 * A type whose content is text.
 *
 * @param min the least integer allowed, in canonical form
 * @param max the greatest integer allowed, in canonical form
 * @param words the enumeration, or empty for none
 * @param attributes the required string attributes
 */
public record ValueType(
    QName name,
    @Nullable ValueType base,
    Kind kind,
    @Nullable String min,
    @Nullable String max,
    List<String> words,
    @Nullable String pattern,
    List<String> attributes)
    implements Type {
  /** The lexical space. {@code OTHER} is a built-in type that only an xsi:type can bring in. */
  public enum Kind {
    STRING,
    TOKEN,
    URI,
    INTEGER,
    BOOLEAN,
    HEX,
    OTHER
  }

  public boolean derivesFrom(QName other) {
    return name.equals(other) || (base != null && base.derivesFrom(other));
  }
}
