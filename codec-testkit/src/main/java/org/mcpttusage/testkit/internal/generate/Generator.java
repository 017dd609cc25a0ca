package org.mcpttusage.testkit.internal.generate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Service;
import org.mcpttusage.testkit.internal.set.GeneratedBody;

/** Makes a set: the bodies that cover every feature, and random ones to fill it up. */
public final class Generator {
  private static final int MIXED_BY_DEFAULT = 6;

  private Generator() {}

  /** With a count of 0, the set has its default size. */
  public static List<GeneratedBody> generate(
      Set<Service> services, Set<BodyType> types, long seed, int count, Scope scope) {
    List<BodyCollector> collectors = new ArrayList<>();
    List<MixedBodies> mixers = new ArrayList<>();
    for (Service service : services) {
      Set<Code> broken = EnumSet.noneOf(Code.class);
      for (BodyType type : types) {
        Vocabulary vocabulary =
            new Vocabulary(service, type, seed, type == types.iterator().next());
        BodyCollector bodies = new BodyCollector(vocabulary, scope);
        ElementBodies.addTo(bodies, vocabulary);
        ExtensionBodies.addTo(bodies, vocabulary);
        Spellings.addTo(bodies, vocabulary);
        ProseBodies.addTo(bodies, vocabulary);
        FaultCollector faults = new FaultCollector(bodies, vocabulary, broken);
        ElementFaults.addTo(faults);
        RuleFaults.addTo(faults);
        collectors.add(bodies);
        mixers.add(new MixedBodies(bodies, vocabulary));
      }
    }
    int covering = collectors.stream().mapToInt(bodies -> bodies.bodies().size()).sum();
    int mixed = count == 0 ? MIXED_BY_DEFAULT * mixers.size() : count - covering;
    for (int i = 0; i < mixed; i++) {
      mixers.get(i % mixers.size()).addOne();
    }
    List<GeneratedBody> all =
        collectors.stream().flatMap(bodies -> bodies.bodies().stream()).toList();
    return mixed < 0 ? sample(all, count, seed) : all;
  }

  private static List<GeneratedBody> sample(List<GeneratedBody> all, int count, long seed) {
    List<GeneratedBody> shuffled = new ArrayList<>(all);
    Collections.shuffle(shuffled, new Random(seed));
    return all.stream().filter(Set.copyOf(shuffled.subList(0, count))::contains).toList();
  }
}
