package org.mcpttusage.core.internal.codec;

import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.tree.BodyTerms;
import org.mcpttusage.core.internal.tree.BodyVariant;
import org.mcpttusage.core.internal.tree.Node;

/** Renames elements, so that the bindings, which have MCPTT's names, serve every service. */
final class ServiceRenaming {
  private ServiceRenaming() {}

  /** Gives a checked tree's elements MCPTT's names, which the bindings expect. */
  static void forBindings(Node root, BodyVariant variant) {
    if (variant.service() != Service.MCPTT) {
      BodyVariant original = BodyVariant.of(Service.MCPTT, variant.type());
      root.known(original.rootName());
      root.walk(
          node -> node.known(variant.rohc().equals(node.known()) ? original.rohc() : node.known()));
    }
  }

  /** Renames a tree that the bindings wrote to the variant's names. */
  static Node into(Node root, BodyVariant variant) {
    if (variant.service() != Service.MCPTT) {
      BodyVariant original = BodyVariant.of(Service.MCPTT, variant.type());
      root.rename(variant.rootName());
      root.moveNamespace(original.namespace(), variant.namespace());
      rohc(root, original, variant);
    }
    return root;
  }

  /**
   * Accepts both spellings of MCData's misprinted names and status words, since a sender may
   * correct only some.
   */
  static void otherSpellings(Node root, BodyVariant variant) {
    if (variant.service() != Service.MCDATA || variant.type() != BodyType.MBS) {
      return;
    }
    BodyVariant.ALL.stream()
        .filter(other -> variant.isSpeltAlso(other) && !other.equals(variant))
        .forEach(other -> rohc(root, other, variant));
    for (Node report : root.each(BodyTerms.MBS.suspension())) {
      report
          .each(BodyTerms.MBS.suspension())
          .forEach(
              status ->
                  status.text(status.text().replaceFirst("^(not-)?deleteing$", "$1deleting")));
    }
  }

  private static void rohc(Node root, BodyVariant from, BodyVariant to) {
    root.walk(
        node -> {
          Node owner = node.parent() == null ? null : node.parent().parent();
          boolean atHome =
              owner != null
                  && (owner.name().equals("announcement")
                      || owner.name().equals("eMBMS-bearer-info"));
          if (atHome
              && node.name().equals(from.rohc())
              && node.namespace().equals(to.namespace())) {
            node.rename(to.rohc());
          }
        });
  }
}
