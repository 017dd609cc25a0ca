package org.mcpttusage.sip.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Runs seeded episodes; -Depisodes=10000 asks for more. */
class RadioSimulationTest {
  @Test
  void noListenerIsAPhantomAndBothSidesAgree() {
    int episodes = Integer.getInteger("episodes", 40);
    int listeners = 0;
    List<String> failures = new ArrayList<>();
    for (int seed = 0; seed < episodes; seed++) {
      try {
        listeners += new Episode(seed).run();
      } catch (AssertionError failure) {
        failures.add(
            "seed " + seed + ": " + failure.getMessage() + " at " + failure.getStackTrace()[0]);
      }
    }
    assertThat(failures).isEmpty();
    assertThat(listeners).isGreaterThan(episodes);
  }
}
