package org.mcpttusage.mbms.internal;

import static org.mcpttusage.mbms.internal.BearerRules.AREAS;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Extensions;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.internal.bind.Binder;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.tree.BodyTerms;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.util.Hex;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.xml.ExtensionElement;
import org.mcpttusage.core.internal.xml.ExtensionInserter;
import org.mcpttusage.schemas.ContainerType;
import org.mcpttusage.schemas.generated.early.McpttMbmsUsageInfo;

/** Gives a tree the early shape, with all of a bearer's areas in one element. */
final class EarlyWriting {
  private static final Binder<McpttMbmsUsageInfo> BINDER =
      new Binder<>(McpttMbmsUsageInfo::new, BodyType.MBMS);

  private EarlyWriting() {}

  static Node downgrade(Node root, FindingCollector findings) {
    refuse(root.child(BodyTerms.MBMS.suspension()), "a suspension report", findings);
    List<Node> bearers = root.each("announcement");
    moveGpms(root, bearers, findings);
    for (Node bearer : bearers) {
      refuse(bearer.child("report-suspension"), "<report-suspension>", findings);
      joinAreas(bearer, findings);
    }
    Stream.concat(Stream.of(root), root.children().stream())
        .collect(Lists.toList())
        .forEach(EarlyWriting::makeAnyExtOpaque);
    // Only the early bindings know the early order.
    return findings.readable() ? BINDER.unbind(BINDER.bind(root)) : root;
  }

  private static void moveGpms(Node root, List<Node> bearers, FindingCollector findings) {
    Node first =
        bearers.stream().flatMap(bearer -> bearer.each("GPMS").stream()).findFirst().orElse(null);
    if (first == null) {
      return;
    }
    boolean anyLive = bearers.stream().anyMatch(bearer -> bearer.has(AREAS));
    for (Node bearer : bearers) {
      if (!Objects.equals(
          bearer.valueOf("GPMS"), bearer.has(AREAS) == anyLive ? first.value() : null)) {
        refuse(bearer, "bearers that differ in GPMS; split the body first", findings);
      }
      bearer.remove(child -> child.name().equals("GPMS"));
    }
    root.add(first);
  }

  private static void joinAreas(Node bearer, FindingCollector findings) {
    Node areas = bearer.child(AREAS);
    List<Node> ids = areas == null ? List.of() : areas.children();
    if (areas != null && (areas.extensions() != null || ids.size() > BearerRules.MOST_AREAS)) {
      refuse(
          areas,
          areas.extensions() != null
              ? "extensions in the list of service areas"
              : "more than 256 service areas",
          findings);
    }
    bearer.remove(child -> child.name().equals(AREAS));
    // A cancellation is 00, which is the early prose's 0 in a form that the schema accepts.
    String count = Hex.of((byte) Math.max(0, ids.size() - 1)).toLowerCase(Locale.ROOT);
    bearer
        .add(AREAS, bearer.offset())
        .text(ids.stream().map(Node::text).collect(Collectors.joining("", count, "")));
  }

  /**
   * The early schema knows no ROHC, MuSiK or quality, but its anyExt carries them like any
   * extension.
   */
  private static void makeAnyExtOpaque(Node owner) {
    Extensions had = ExtensionInserter.extensionsOn(owner);
    for (Node anyExt : owner.remove(child -> child.name().equals(ExtensionInserter.ANY_EXT))) {
      ContainerType rootType = MbmsFormat.ROOT.container();
      ContainerType ownerType =
          owner.parent() == null ? rootType : rootType.child(owner.name()).container();
      ExtensionInserter.insert(
          anyExt,
          ownerType.child(ExtensionInserter.ANY_EXT).container(),
          new FindingCollector(Limits.standard()));
      Extensions.Builder all = Extensions.builder();
      had.attributes().forEach(all::attribute);
      had.namespaces().forEach(all::namespace);
      had.elements().forEach(all::element);
      anyExt
          .children()
          .forEach(child -> all.anyExt(new ExtensionElement(child, child.namespace())));
      had.anyExt().forEach(all::anyExt);
      owner.extensions(all.build());
    }
  }

  private static void refuse(@Nullable Node node, String what, FindingCollector findings) {
    if (node != null) {
      findings.addUnreadable(
          Code.MIXED_DIALECT, node, "the early dialect has no place for " + what);
    }
  }
}
