package org.mcpttusage.testkit.plans;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Service;
import org.mcpttusage.testkit.Plan;
import org.mcpttusage.testkit.PlanVerdict;
import org.mcpttusage.testkit.Play;
import org.mcpttusage.trace.Trace;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.TraceReader;

/** Each built-in plan against the library's other role, on loopback. */
class BuiltInPlansTest {
  /** The runs mostly wait, so many go at once. */
  private static final int AT_ONCE = 40;

  private record Case(String plan, Service service, boolean testsClient, boolean faulty) {
    void check() throws IOException {
      Plan parsed = Plan.builtIn(plan).withSettings(Map.of("service", service.id()));
      try (LibraryDevice device =
          testsClient ? new LibraryClient(service, faulty) : new LibraryServer(service, faulty)) {
        Play.Result run =
            device.against(parsed).waiting(Duration.ofSeconds(faulty ? 2 : 60)).run(device);
        Trace record = TraceReader.standard().read(new ByteArrayInputStream(run.capture()));
        assertThat(outcomes(parsed.judge(record)))
            .as("the record's verdict")
            .isEqualTo(outcomes(run.verdict()));
        if (faulty) {
          assertThat(outcomes(run.verdict()))
              .as("%s", run.verdict())
              .startsWith(PlanVerdict.Outcome.PASS)
              .contains(PlanVerdict.Outcome.FAIL);
          return;
        }
        assertThat(run.verdict().passed()).as("%s", run.verdict()).isTrue();
        for (TraceEntry entry : record.entries()) {
          assertThat(entry.findings())
              .allMatch(
                  finding ->
                      parsed.provokes(entry, finding) || finding.code() == Code.MIKEY_MISSING);
        }
      }
    }
  }

  private static List<PlanVerdict.Outcome> outcomes(PlanVerdict verdict) {
    return verdict.steps().stream().map(PlanVerdict.Step::outcome).toList();
  }

  @TestFactory
  Stream<DynamicTest> eachPassesAgainstASoundDeviceAndFailsAgainstAFaultyOne() {
    List<Case> cases = new ArrayList<>();
    for (String plan : Plan.builtInNames()) {
      for (boolean testsClient : List.of(true, false)) {
        Stream.of(Service.values())
            .filter(
                service ->
                    service == Service.MCPTT
                        || plan.matches("bearer-life|musik-download|multicast-join|suspension"))
            .forEach(service -> cases.add(new Case(plan, service, testsClient, false)));
        cases.add(new Case(plan, Service.MCPTT, testsClient, true));
      }
    }
    // The faulty ones have a short wait, so they run once the JVM is warm.
    cases.sort(Comparator.comparing(Case::faulty));
    ExecutorService runs = Executors.newFixedThreadPool(AT_ONCE);
    List<DynamicTest> tests = new ArrayList<>();
    for (Case each : cases) {
      Future<?> run =
          runs.submit(
              () -> {
                each.check();
                return null;
              });
      tests.add(DynamicTest.dynamicTest(each.toString(), run::get));
    }
    runs.shutdown();
    return tests.stream();
  }
}
