package org.mcpttusage.testkit.properties;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.mcpttusage.core.MbsServiceArea;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.Plmn;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.Mapped;
import org.mcpttusage.mbs.MbsMapping;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.mbs.UsageDiff;

/** There and back through one-to-one tables gives the original, but for the named losses. */
class RadioPlanTest implements AnyService {
  private static MbsSessionId other(Tmgi tmgi) {
    return tmgi.serviceId() % 2 == 0
        ? MbsSessionId.parse("C0000201E8" + tmgi)
        : MbsSessionId.parse("FF" + tmgi + "00");
  }

  private static MbsMapping tablesFor(MbmsUsage body) {
    Map<Tmgi, MbsSessionId> ids = new HashMap<>();
    Map<ServiceArea, List<MbsServiceArea>> areas = new HashMap<>();
    Map<Long, Long> frequencies = new HashMap<>();
    body.listeningReports().forEach(report -> report.ids().forEach(id -> ids.put(id, other(id))));
    body.suspensionReport().stream()
        .flatMap(report -> Stream.concat(report.ids().stream(), report.otherIds().stream()))
        .forEach(id -> ids.put(id, other(id)));
    for (Bearer bearer : body.announcements()) {
      ids.put(bearer.id(), other(bearer.id()));
      bearer
          .frequency()
          .ifPresent(lte -> frequencies.putIfAbsent(lte, 600_000L + frequencies.size()));
      for (ServiceArea area : bearer.serviceAreas()) {
        Plmn plmn = Plmn.of("001", "01");
        areas.put(
            area,
            List.of(
                MbsServiceArea.ofTrackingArea(plmn, area.number()),
                MbsServiceArea.ofNrCell(plmn, area.number())));
      }
    }
    return MbsMapping.standard().withSessionIds(ids).withAreas(areas).withFrequencies(frequencies);
  }

  @Property(seed = "8", tries = 500)
  void aBodyComesBack(@ForAll("mbms") MbmsUsage original, @ForAll boolean coexistence) {
    Assume.that(!original.announcements().isEmpty() || !original.listeningReports().isEmpty());
    MbsMapping mapping = tablesFor(original).withCoexistence(coexistence);
    Mapped<MbsUsage> up = mapping.toMbs(original);
    Mapped<MbmsUsage> down = mapping.toMbms(up.value());

    assertThat(up.value().announcements())
        .allMatch(each -> each.session().orElseThrow().id().asTmgi().isEmpty());
    UsageDiff butForLosses = UsageDiff.standard();
    for (Mapped.Loss loss : up.losses()) {
      butForLosses = butForLosses.ignoring(loss.path());
    }
    assertThat(butForLosses.between(original, down.value())).isEmpty();
    assertThat(down.value().equals(original)).isEqualTo(up.losses().isEmpty());
    assertThat(down.losses()).allMatch(loss -> loss.path().endsWith("/mbs-session-mode"));
  }
}
