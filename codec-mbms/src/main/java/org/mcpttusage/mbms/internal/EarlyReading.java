package org.mcpttusage.mbms.internal;

import static java.util.Objects.requireNonNull;
import static org.mcpttusage.mbms.internal.BearerRules.AREAS;
import static org.mcpttusage.mbms.internal.BearerRules.AREA_ID;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.check.SchemaCheck;
import org.mcpttusage.core.internal.check.ValueRules;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.tree.BodyTerms;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.XsdLexical;
import org.mcpttusage.schemas.ContainerType;
import org.mcpttusage.schemas.ElementDeclaration;
import org.mcpttusage.schemas.generated.EarlyMbmsTable;
import org.mcpttusage.schemas.generated.MbmsTable;

/**
 * Checks an early body against the early schema, then converts it to the current shape. A body may
 * mix both shapes.
 */
final class EarlyReading {
  private static final String NAMESPACE = BodyType.MBMS.namespace();

  /** Elements of the current shape, set aside while the early schema is applied. */
  private record Mixed(Node parent, List<Node> nodes, ContainerType type) {}

  private final FindingCollector findings;
  private final SchemaCheck current;
  private final List<Mixed> mixed = new ArrayList<>();

  private EarlyReading(FindingCollector findings) {
    this.findings = findings;
    this.current = new SchemaCheck(MbmsTable.TABLE, findings);
  }

  /** The first element that only an early body has, or null. */
  static @Nullable Node sign(Node root) {
    for (Node child : root.children()) {
      if (is(child, "GPMS")) {
        return child;
      } else if (is(child, "announcement")) {
        for (Node areas : child.children()) {
          if (is(areas, AREAS) && areas.hasText()) {
            return areas;
          }
        }
      }
    }
    return null;
  }

  private static boolean is(Node node, String name) {
    return node.name().equals(name) && node.namespace().equals(NAMESPACE);
  }

  static void checkAndUpgrade(Node root, Node sign, FindingCollector findings) {
    findings.add(
        Code.EARLY_DIALECT,
        sign,
        (sign.name().equals("GPMS") ? "<GPMS> under the root" : "text directly in <" + AREAS + ">")
            + " marks the early shape of the MBMS body, which peers built on the current schema cannot read");
    new EarlyReading(findings).run(root);
  }

  private void run(Node root) {
    ContainerType rootType = MbmsFormat.ROOT.container();
    ContainerType bearerType = rootType.child("announcement").container();
    setAside(root, rootType, BodyTerms.MBMS.suspension());
    for (Node bearer :
        root.children().stream()
            .filter(child -> is(child, "announcement"))
            .collect(Lists.toList())) {
      setAside(bearer, bearerType, "GPMS");
      setAside(bearer, bearerType, "report-suspension");
      bearer.children().stream()
          .filter(child -> is(child, AREAS))
          .forEach(areas -> setAside(areas, bearerType.child(AREAS).container(), AREA_ID));
    }
    new SchemaCheck(EarlyMbmsTable.TABLE, findings)
        .element(root, requireNonNull(EarlyMbmsTable.TABLE.global(root.name())));
    // The early schema declares nothing in an anyExt, so it accepts more than the current schema.
    boolean schemaValid = findings.schemaValid() && mixed.isEmpty();
    current.recheckAnyExt(root, rootType);
    for (String name : List.of("announcement", BodyTerms.MBMS.listening())) {
      root.each(name)
          .forEach(child -> current.recheckAnyExt(child, rootType.child(name).container()));
    }
    mixed.forEach(this::restore);
    findings.schemaValid(schemaValid);
    root.each("announcement").forEach(this::upgradeAreas);
    root.each("announcement")
        .forEach(bearer -> bearer.each("frequency").forEach(this::checkFrequency));
    moveGpms(root);
  }

  private void checkFrequency(Node frequency) {
    String text = XsdLexical.collapse(frequency.text());
    List<Integer> listed = McopSpelling.frequencies(text);
    String number = frequency.value();
    String asList = listed.stream().map(String::valueOf).collect(Collectors.joining(" and "));
    if (number != null && text.startsWith("0") && !listed.isEmpty() && !asList.equals(number)) {
      findings.add(
          Code.FREQUENCY_AMBIGUOUS,
          frequency,
          "the frequency "
              + SafeText.quote(text)
              + " is read as the number "
              + number
              + ", but in the MCOP client's list form it means "
              + SafeText.shorten(asList));
    }
  }

  private void setAside(Node parent, ContainerType type, String name) {
    Node first =
        parent.children().stream().filter(child -> is(child, name)).findFirst().orElse(null);
    if (first != null) {
      findings.add(
          Code.MIXED_DIALECT,
          first,
          first.tag()
              + " in "
              + parent.tag()
              + " belongs to the current shape, but this body has the early one");
      mixed.add(new Mixed(parent, parent.remove(child -> is(child, name)), type));
    }
  }

  private void restore(Mixed aside) {
    for (Node node : aside.nodes()) {
      ElementDeclaration declared = aside.type().child(node.name());
      boolean repeated = !declared.repeats() && !node.equals(aside.nodes().get(0));
      current.element(aside.parent().add(node), declared);
      if (repeated) {
        SchemaCheck.reportRepeat(node, aside.parent(), findings);
      }
    }
  }

  /**
   * Gathers the ids of all the area elements in one container, or leaves none for a cancellation.
   */
  private void upgradeAreas(Node bearer) {
    List<Node> lists = bearer.remove(child -> child.isRead() && AREAS.equals(child.known()));
    if (lists.stream()
        .allMatch(
            list ->
                ("0".equals(list.value()) || "00".equals(list.value()))
                    && list.children().isEmpty())) {
      if (lists.isEmpty() && !bearer.has(AREAS)) {
        bearer
            .add(AREAS, bearer.offset())
            .guess(AREAS); // Reported as missing, so not a cancellation.
      }
      return;
    }
    Node areas = bearer.add(AREAS, lists.get(0).offset());
    for (Node list : lists) {
      String hex = "0".equals(list.value()) ? "00" : list.value();
      if (hex != null && (!hex.isEmpty() || list.children().isEmpty())) {
        areas.add(new Node(NAMESPACE, AREAS, "", list.offset()).text(hex)).known(AREA_ID);
      }
      list.each(AREA_ID).forEach(areas::add);
    }
  }

  /** The root's GPMS is that of every live bearer in the body (14.3.2 step 1 d). */
  private void moveGpms(Node root) {
    Node gpms = root.child("GPMS");
    if (gpms == null) {
      return;
    }
    List<Node> bearers = root.each("announcement");
    if (!root.has("announcement")) {
      findings.add(
          Code.STRAY_GPMS,
          gpms,
          "found <GPMS> with no announcement that it could belong to; it is dropped");
      findings.ignored("", gpms.text().strip(), false);
    } else {
      ValueRules.atMost(gpms, "65535", findings);
    }
    gpms.known(null);
    boolean anyLive = bearers.stream().anyMatch(bearer -> bearer.has(AREAS));
    boolean taken = bearers.isEmpty();
    for (Node bearer : bearers) {
      if (bearer.has(AREAS) == anyLive && !bearer.has("GPMS")) {
        bearer.add("GPMS", gpms.offset()).value(gpms.value());
      }
      taken |= Objects.equals(bearer.valueOf("GPMS"), gpms.value());
    }
    if (!taken) {
      findings.add(
          Code.STRAY_GPMS,
          gpms,
          "found <GPMS> under the root, but each announcement has another; it is dropped");
      findings.ignored("", gpms.text().strip(), true);
    }
  }
}
