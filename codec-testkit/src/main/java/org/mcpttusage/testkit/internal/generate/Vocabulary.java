package org.mcpttusage.testkit.internal.generate;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.schemas.BodyNames;
import org.mcpttusage.schemas.generated.Vocabularies;
import org.mcpttusage.testkit.internal.set.Reference;

/** One service's body of one type: its schema, its clauses, and the seed of its values. */
final class Vocabulary {
  final Service service;
  final BodyType type;
  final long seed;
  final Place root;

  /** The clause of the schema. */
  final String structure;

  /** The clause of the semantics. */
  final String semantics;

  /**
   * Whether it is the first of its service in the set. It alone gets the bodies that are the same
   * test for either type, which keeps the default set within 600 files.
   */
  final boolean isFirst;

  private final Map<String, Place> found = new ConcurrentHashMap<>();

  Vocabulary(Service service, BodyType type, long seed, boolean isFirst) {
    this.isFirst = isFirst;
    this.service = service;
    this.type = type;
    this.seed = seed;
    String name = service.rootName(type);
    BodyNames names =
        Vocabularies.ALL.stream()
            .filter(each -> each.rootName().equals(name))
            .findFirst()
            .orElseThrow();
    root = new Place(null, requireNonNull(Vocabularies.table(names).global(name)));
    // Findings cite each service's own clauses.
    List<Finding> ofEmptyBody = Reference.CODEC.decode(draft().root().toDocument()).findings();
    structure = clause(Code.MISSING_ELEMENT, ofEmptyBody);
    semantics = clause(Code.EMPTY_BODY, ofEmptyBody);
  }

  static String clause(Code code, List<Finding> findings) {
    return findings.stream()
        .filter(finding -> finding.code() == code)
        .findFirst()
        .orElseThrow(
            () -> new IllegalStateException("expected " + code.id() + ", found " + findings))
        .clause();
  }

  /** What the name of each of its features begins with. */
  String prefix() {
    return (service == Service.MCPTT ? "" : service.id() + "-") + Words.word(type) + ".";
  }

  boolean isMbs() {
    return type == BodyType.MBS;
  }

  /** Every place but the root. */
  List<Place> places() {
    return root.walk().skip(1).toList();
  }

  Place find(String pattern) {
    return found.computeIfAbsent(pattern, root::find);
  }

  Draft draft() {
    return new Draft(root, service.namespace(type), seed);
  }

  /** Bodies that have every element between them, by name. The first is a full announcement. */
  Map<String, Supplier<Draft>> fullBodies() {
    Map<String, Supplier<Draft>> bodies = new LinkedHashMap<>();
    Place announcement = find("announcement");
    Place explicit = find(".*-explicitMuSiK-download");
    Place byDefault = find(".*-defaultMuSiK-download");
    bodies.put("announcement", () -> draft().withAllOf(announcement).withAllOf(explicit));
    if (isMbs()) {
      Place mode = find("mbs-session-mode");
      bodies.put(
          "broadcast",
          () -> draft().with(mode, "broadcast").withAllOf(mode.owner()).withAllOf(byDefault));
    } else {
      Place areas = find("mbms-service-areas");
      bodies.put(
          "cancellation",
          () ->
              draft()
                  .without(areas)
                  .with(find("QCI"))
                  .with(find("frequency"))
                  .withAllOf(byDefault));
    }
    bodies.put(
        "reports",
        () -> {
          Draft draft = draft();
          root.children().stream()
              .filter(child -> !child.equals(announcement) && !child.is(Place.ANY_EXT))
              .forEach(draft::withAllOf);
          return draft;
        });

    return bodies;
  }
}
