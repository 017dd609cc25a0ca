package org.mcpttusage.core.internal;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.xml.Node;

/** Tells a body's type from its root element. */
public final class Roots {
  private static final BodyType[] TYPES = BodyType.values();

  private Roots() {}

  public static @Nullable BodyType typeOf(String rootName) {
    for (BodyType type : TYPES) {
      if (type.rootName().equals(rootName)) {
        return type;
      }
    }
    return null;
  }

  static Stop unknown(Node root, @Nullable BodyType type) {
    String name = root.name().toLowerCase(Locale.ROOT);
    String kind =
        name.startsWith("mcvideo")
            ? ", the root of an MCVideo body"
            : name.startsWith("mcdata")
                ? ", the root of an MCData body"
                : name.equals("mcpttinfo") ? ", the root of an mcptt-info body" : "";
    return new Stop(
        Code.UNKNOWN_ROOT,
        root.offset(),
        type != null
            ? "found an "
                + type
                + " body, which this codec is not for; AnyUsageCodec reads every type"
            : "expected the root <"
                + BodyType.MBMS.rootName()
                + "> or <"
                + BodyType.MBS.rootName()
                + ">, found "
                + root.tag()
                + kind);
  }

  /**
   * The root's name decides the body, so whatever shares the root's wrong namespace is read as if
   * it were right.
   */
  static void checkNamespace(Node root, BodyType type, Findings findings) {
    if (!root.namespace().equals(type.namespace())) {
      findings.schemaValid(false);
      findings.add(
          Code.NAMESPACE,
          root,
          "expected the namespace \""
              + type.namespace()
              + "\", found "
              + (root.namespace().isEmpty() ? "none" : SafeText.quote(root.namespace())));
      root.moveNamespace(root.namespace(), type.namespace());
    }
  }
}
