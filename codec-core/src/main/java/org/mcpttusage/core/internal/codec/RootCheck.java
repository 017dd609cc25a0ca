package org.mcpttusage.core.internal.codec;

import java.util.Collections;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.finding.StopReadingException;
import org.mcpttusage.core.internal.tree.BodyVariant;
import org.mcpttusage.core.internal.tree.Node;

/** Judges a body's root element. */
final class RootCheck {
  private RootCheck() {}

  static StopReadingException unknown(Node root, Set<Service> services) {
    BodyVariant variant = BodyVariant.withRoot(root.name());
    if (variant != null && services.contains(variant.service())) {
      return new StopReadingException(
          Code.UNKNOWN_ROOT,
          root.offset(),
          "found an "
              + variant.type()
              + " body, which this codec is not for; AnyUsageCodec reads every type");
    }
    String name = root.name().toLowerCase(Locale.ROOT);
    Service likely =
        Stream.of(Service.values())
            .filter(
                service ->
                    name.startsWith(service.id())
                        || name.startsWith(service.id().replaceFirst("mc", "mv"))
                        || (!name.startsWith("mc")
                            && root.namespace().contains(":" + service.id())))
            .findFirst()
            .orElse(Service.MCPTT);
    Service expected = services.contains(likely) ? likely : Collections.min(services);
    String kind =
        variant != null
            ? ", the root of an "
                + variant.service().title()
                + " body, which is read only when that service is asked for"
            : name.equals(likely.id() + "info")
                ? ", the root of an " + likely.id() + "-info body"
                : "";
    return new StopReadingException(
        Code.UNKNOWN_ROOT,
        root.offset(),
        "expected the root <"
            + expected.rootName(BodyType.MBMS)
            + "> or <"
            + expected.rootName(BodyType.MBS)
            + ">, found "
            + root.tag()
            + kind);
  }

  /**
   * The root's name decides the body type, so elements in the root's wrong namespace are read as if
   * it were right.
   */
  static void checkNamespace(Node root, BodyVariant variant, FindingCollector findings) {
    if (!root.namespace().equals(variant.namespace())) {
      boolean otherSpelling =
          BodyVariant.ALL.stream()
              .anyMatch(
                  other ->
                      variant.isSpeltAlso(other) && other.namespace().equals(root.namespace()));
      findings.schemaValid(false);
      findings.add(
          otherSpelling ? Code.SCHEMA_CONFLICT : Code.NAMESPACE,
          root,
          "expected the namespace \""
              + variant.namespace()
              + "\", found "
              + (root.namespace().isEmpty() ? "none" : SafeText.quote(root.namespace()))
              + (otherSpelling ? "; either spelling is read, but no schema mixes them" : ""));
      root.moveNamespace(root.namespace(), variant.namespace());
    }
  }
}
