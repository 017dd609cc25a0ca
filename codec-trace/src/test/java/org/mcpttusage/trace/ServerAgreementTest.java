package org.mcpttusage.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.SuspensionReport;
import org.mcpttusage.core.SuspensionStatus;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.JoinReport;
import org.mcpttusage.mbs.JoinStatus;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.sip.Envelope;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.procedure.Directory;
import org.mcpttusage.sip.procedure.ServedUser;
import org.mcpttusage.sip.procedure.Status;
import org.mcpttusage.sip.procedure.StoredAnnouncement;
import org.mcpttusage.sip.procedure.UsageServer;

/** A trace ends with the statuses that {@link UsageServer} holds after the same messages. */
class ServerAgreementTest {
  private static final String USER = "sip:unit7@ims.example.org";
  private static final Parties PARTIES =
      Parties.of("sip:mbms@pf.example.org", USER, Device.MCPTT_ID);

  private static <T> List<T> some(Random random, List<T> all, int least) {
    List<T> shuffled = new ArrayList<>(all);
    Collections.shuffle(shuffled, random);
    return shuffled.subList(0, least + random.nextInt(all.size() + 1 - least));
  }

  private static <T> T any(Random random, T[] all) {
    return all[random.nextInt(all.length)];
  }

  private static <I extends DeliveryId> ListeningReport<I> scoped(
      Random random, ListeningReport.Builder<I> report) {
    return report
        .sessions(some(random, Device.CALLS, 0))
        .generalPurpose(any(random, new Boolean[] {null, true, false}))
        .build();
  }

  /** Any mix of reports, valid or not, also on an id that is announced only in the other system. */
  private static UsageBody reports(Random random) {
    List<Tmgi> tmgis = List.of(Tmgi.of(1), Tmgi.of(2), Tmgi.of(3));
    List<MbsSessionId> sessions =
        List.of(
            (MbsSessionId) Device.IDS.get(2),
            (MbsSessionId) Device.IDS.get(3),
            MbsSessionId.of(Tmgi.of(1)));
    MbmsUsage.Builder mbms = MbmsUsage.builder();
    MbsUsage.Builder mbs = MbsUsage.builder();
    List<ListeningStatus> words = some(random, List.of(ListeningStatus.values()), 0);
    mbms.listeningReports(
        Lists.map(
            words, word -> scoped(random, ListeningReport.mbms(word, some(random, tmgis, 1)))));
    mbs.listeningReports(
        Lists.map(
            words,
            word -> scoped(random, ListeningReport.mbs(word, word, some(random, sessions, 1)))));
    if (random.nextInt(3) == 0) {
      SuspensionStatus status = any(random, SuspensionStatus.values());
      mbms.suspensionReport(SuspensionReport.of(status, some(random, tmgis, 1)));
      mbs.suspensionReport(SuspensionReport.of(status, some(random, sessions, 1)));
    }
    if (random.nextInt(3) == 0) {
      mbs.joinReport(
          JoinReport.of(any(random, JoinStatus.values()), some(random, sessions, 1))
              .withSessions(some(random, Device.CALLS, 0)));
    }
    return random.nextBoolean() ? mbms.build() : mbs.build();
  }

  /** A trace shows the notice of a client that does not listen, where a server ignores it. */
  private static boolean hasStrayNotice(ServedUser served, UsageRequest report) {
    UsageServer trial =
        UsageServer.of(PARTIES.server(), Directory.of(Map.of(USER, Device.MCPTT_ID)));
    trial.restore(served.snapshot());
    return trial.receive(report.asDelivered()).ignored().stream()
        .anyMatch(
            status ->
                status.kind() == Status.Kind.SUSPENDING
                    && served.announcements().stream()
                        .map(StoredAnnouncement::delivery)
                        .anyMatch(
                            one ->
                                one.id().equals(status.id())
                                    && one.reportSuspension().orElse(true)));
  }

  @Property(seed = "21", tries = 60, shrinking = ShrinkingMode.OFF)
  void afterAnySequenceOfReports(@ForAll long seed) {
    Random random = new Random(seed);
    UsageServer server =
        UsageServer.of(PARTIES.server(), Directory.of(Map.of(USER, Device.MCPTT_ID)));
    ServedUser served = server.serve(USER, Device.MCPTT_ID);
    Script script = new Script();
    List<Set<String>> atServer = new ArrayList<>();
    for (int step = 0; step < 30; step++) {
      DeliveryId id = Device.IDS.get(random.nextInt(Device.IDS.size()));
      UsageRequest request;
      if (step > 2 && random.nextInt(4) > 0) {
        request =
            UsageRequest.builder(reports(random), PARTIES)
                .allowed(EnumSet.of(Code.LISTENING_SCOPE))
                .build();
        if (hasStrayNotice(served, request)) {
          continue;
        }
        server.receive(request.asDelivered());
      } else if (random.nextBoolean()
          && served.announcements().stream()
              .anyMatch(stored -> stored.delivery().id().equals(id))) {
        request = served.cancel(id);
      } else {
        request = served.announce(Device.announcement(id, random.nextInt(3) > 0), Device.MEDIA);
      }
      script.say(new String(request.toBytes(Envelope.of("UDP", "192.0.2.1")), UTF_8));
      atServer.add(
          served.statuses().stream()
              .map(status -> status.kind() + " " + status.id() + status.session())
              .collect(Collectors.toSet()));
    }

    Set<String> inTrace = new HashSet<>();
    Iterator<Set<String>> expected = atServer.iterator();
    for (TraceEntry entry : script.read().entries()) {
      for (TraceEntry.Change change : entry.changes()) {
        change
            .status()
            .map(kind -> kind + " " + change.id() + change.session())
            .ifPresent(change.holds() ? inTrace::add : inTrace::remove);
      }
      if (entry.role() == TraceEntry.Role.RESPONSE) {
        assertThat(inTrace).as("after frame %s", entry.frame()).isEqualTo(expected.next());
      }
    }
    assertThat(expected).isExhausted();
  }
}
