package org.mcpttusage.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.sip.procedure.Status;

/**
 * The project's client against its server: they come to agree, and nothing that they say is blamed.
 */
class SimulationTest {
  /** These two hold that the trace has every live announcement from the user's first on. */
  private static final List<String> NEED_THE_START = List.of("unannounced-id", "report-missing");

  @Property(seed = "11", tries = 80, shrinking = ShrinkingMode.OFF)
  void afterLossDuplicatesAndRestartsNoPhantomListenerIsLeft(@ForAll long seed) {
    Random random = new Random(seed);
    Simulation net = new Simulation(random, 2, Device.IDS);
    net.lossPercent = random.nextInt(30);
    for (int step = 0; step < 400; step++) {
      int dice = random.nextInt(50);
      if (dice == 0) {
        net.upset();
      } else if (dice < 25) {
        net.sendOne(net.any(), dice < 18);
      } else {
        net.any().live(random);
      }
    }
    net.settle();
    for (String call : Device.CALLS) {
      assertThat(net.server.listeners(call))
          .containsExactlyInAnyOrderElementsOf(
              net.devices.stream()
                  .filter(
                      device ->
                          device.client.reported().stream()
                              .anyMatch(
                                  status ->
                                      status.kind() == Status.Kind.LISTENING
                                          && status.session().orElseThrow().equals(call)))
                  .map(device -> device.served)
                  .toList());
    }
    for (Device device : net.devices) {
      assertThat(certain(device.served.statuses(), device))
          .containsExactlyInAnyOrderElementsOf(certain(device.client.reported(), device));
      assertThat(certain(device.mediaPlane, device))
          .containsExactlyInAnyOrderElementsOf(certain(device.client.reported(), device));
      device
          .served
          .announcements()
          .forEach(stored -> device.toClient.add(device.served.cancel(stored.delivery().id())));
    }
    net.settle();
    assertThat(net.devices)
        .allSatisfy(
            device ->
                assertThat(device.mediaPlane)
                    .noneMatch(status -> status.kind() != Status.Kind.SUSPENDING));
  }

  /**
   * A notice is left out: reporting afresh repeats no revocation, and a late acknowledgement reads
   * as one.
   */
  private static List<Status> certain(Collection<Status> statuses, Device device) {
    return statuses.stream()
        .filter(status -> status.kind() != Status.Kind.SUSPENDING && device.isInForce(status.id()))
        .filter(status -> status.kind() != Status.Kind.JOINED || device.isAskedToJoin())
        .toList();
  }

  @Property(seed = "12", tries = 30, shrinking = ShrinkingMode.OFF)
  void itsTracesShowTheLossesAndNothingElse(@ForAll long seed) {
    Random random = new Random(seed);
    Simulation net = new Simulation(random, 2, Device.IDS);
    net.lossPercent = 8;
    for (int step = 0; step < 120; step++) {
      if (random.nextInt(20) == 0) {
        net.upset();
        net.settle();
      }
      net.step();
    }
    assertThat(net.script.read().findings())
        .filteredOn(finding -> finding.code() != Code.UNANSWERED)
        .isEmpty();
    for (Device device : net.devices) {
      assertThat(notices(device.served.statuses(), device))
          .isEqualTo(notices(device.client.reported(), device));
    }
  }

  @Property(seed = "13", tries = 30, shrinking = ShrinkingMode.OFF)
  void noCutOrLostDirectionMakesAFinding(@ForAll long seed) {
    Random random = new Random(seed);
    List<Script.Sent> all = converse(random, Device.IDS);
    assertThat(findings(all)).isEmpty();
    assertThat(findings(all.subList(0, random.nextInt(all.size())))).isEmpty();
    for (int port : List.of(Script.SERVER, Script.CLIENT)) {
      assertThat(findings(all.stream().filter(sent -> sent.from() != port).toList())).isEmpty();
    }
    assertThat(findings(all.subList(random.nextInt(all.size()), all.size())))
        .allMatch(finding -> NEED_THE_START.contains(finding.split("@", -1)[0]));
  }

  @Property(seed = "14", tries = 50, shrinking = ShrinkingMode.OFF)
  void onOneIdALateStartMakesNoneEither(@ForAll long seed) {
    Random random = new Random(seed);
    List<Script.Sent> all =
        converse(random, List.of(Device.IDS.get(random.nextInt(Device.IDS.size()))));
    for (int i = 0; i < 4; i++) {
      int from = random.nextInt(all.size());
      assertThat(findings(all.subList(from, from + random.nextInt(all.size() - from + 1))))
          .isEmpty();
    }
  }

  private static List<String> findings(List<Script.Sent> datagrams) {
    return Script.findings(Stories.read(Script.capture(datagrams)));
  }

  private static List<Script.Sent> converse(Random random, List<DeliveryId> ids) {
    Simulation net = new Simulation(random, 1, ids);
    for (int step = 0; step < 70; step++) {
      net.step();
    }
    return net.script.sent;
  }

  private static Set<Status> notices(List<Status> statuses, Device device) {
    return statuses.stream()
        .filter(status -> status.kind() == Status.Kind.SUSPENDING && device.isInForce(status.id()))
        .collect(Collectors.toSet());
  }
}
