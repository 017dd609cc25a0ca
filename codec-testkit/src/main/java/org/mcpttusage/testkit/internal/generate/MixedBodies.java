package org.mcpttusage.testkit.internal.generate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.mcpttusage.testkit.TestBody.Expectation;
import org.mcpttusage.testkit.internal.set.GeneratedBody;

/** Right bodies with random elements, values and spelling, for faults that need several at once. */
final class MixedBodies {
  private final List<Spellings.Spelling> spellings;

  private final BodyCollector bodies;
  private final Vocabulary vocabulary;
  private final Random seeds;
  private final BodyCollector.Feature feature;
  private int made;

  MixedBodies(BodyCollector bodies, Vocabulary vocabulary) {
    this.spellings =
        Stream.concat(Spellings.OF_ELEMENTS.stream(), Spellings.triedOnce(vocabulary).stream())
            .filter(
                spelling ->
                    spelling.expectation() == Expectation.KEEP && !spelling.name().equals("large"))
            .toList();
    this.bodies = bodies;
    this.vocabulary = vocabulary;
    this.feature = bodies.feature("mixed", vocabulary.structure);
    this.seeds = new Random(31 * vocabulary.seed + vocabulary.prefix().hashCode());
  }

  /** Adds one body that the set does not have yet. */
  void addOne() {
    int before = bodies.bodies().size();
    while (bodies.bodies().size() == before) {
      long seed = seeds.nextLong();
      feature.add(
          String.valueOf(made + 1),
          Expectation.KEEP,
          GeneratedBody.Role.MIXTURE,
          () -> spelt(new Random(seed)));
    }
    made++;
  }

  private byte[] spelt(Random random) {
    Element root = next(random);
    return random.nextBoolean()
        ? root.toDocument().getBytes(UTF_8)
        : spellings.get(random.nextInt(spellings.size())).writer().apply(root);
  }

  /** A body goes one way, and has at most one MuSiK download. */
  private Element next(Random random) {
    Draft draft = vocabulary.draft();
    Place announcement = vocabulary.find("announcement");
    boolean fromServer = random.nextInt(3) > 0;
    for (Place child : vocabulary.root.children()) {
      if (child.is(Place.ANY_EXT)) {
        if (fromServer && random.nextInt(4) == 0) {
          fill(draft, draft.append(pick(child.children(), random)), random);
        }
      } else if (child.equals(announcement) ? fromServer : !fromServer && random.nextBoolean()) {
        fill(draft, draft.append(child), random);
      }
    }
    if (fromServer && random.nextInt(5) == 0) {
      cancel(draft);
    }
    return draft.finish();
  }

  private static void cancel(Draft draft) {
    for (Element areas :
        draft.root().walk().filter(each -> each.name.endsWith("-service-areas")).toList()) {
      Place place = requireNonNull(areas.place);
      draft.without(place).at(place.owner()).remove(areas.name);
    }
  }

  private static void fill(Draft draft, Element element, Random random) {
    Place place = requireNonNull(element.place);
    if (place.isValue()) {
      element.text = Domain.of(place).random().apply(random);
      element.chosen = place.is("mbs-session-mode");
      return;
    }
    for (Place child :
        place.isChoice()
            ? List.of(pick(place.children().stream().filter(Place::isValue).toList(), random))
            : place.children()) {
      boolean present = place.isChoice() || child.declared().required() || random.nextInt(4) > 0;
      if (present && !(child.is(Place.ANY_EXT) && child.children().isEmpty())) {
        int length = child.declared().repeats() ? 1 + random.nextInt(1 << random.nextInt(5)) : 1;
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < length; i++) {
          Element item = draft.addTo(element, child);
          fill(draft, item, random);
          if (child.isValue() && !seen.add(item.text)) {
            element.children.remove(item);
          }
        }
      }
    }
  }

  private static Place pick(List<Place> places, Random random) {
    return places.get(random.nextInt(places.size()));
  }
}
