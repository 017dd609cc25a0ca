package org.mcpttusage.cli;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.MusikDownload;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.Reading;
import org.mcpttusage.core.internal.Terms;
import org.mcpttusage.core.internal.xml.Node;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.MbsMapping;
import org.mcpttusage.sip.internal.Deliveries;

/**
 * A sound model that gets the same headers and SDP as a body too faulty to have a model of its own.
 */
final class StandIn {
  private static final Tmgi ID = Tmgi.of(1);

  private StandIn() {}

  static UsageBody of(Reading<UsageBody> faulty) {
    Node root = requireNonNull(faulty.tree());
    BodyType type = faulty.type().orElseThrow();
    MbmsUsage body;
    if (root.has("announcement")) {
      List<Node> live = Deliveries.of(root).stream().filter(Deliveries::isLive).toList();
      Integer gpms =
          live.stream()
              .map(node -> node.valueOf("GPMS"))
              .filter(Objects::nonNull)
              .findFirst()
              .map(Integer::valueOf)
              .orElse(null);
      Bearer.Builder bearer = Bearer.builder(ID).qci(65).gpms(gpms);
      body =
          MbmsUsage.announcing(
              live.isEmpty() ? bearer.buildCancellation() : bearer.serviceAreas(1).build());
    } else if (Terms.of(type).hasReport(root)) {
      body =
          MbmsUsage.reporting(
              ListeningReport.mbms(ListeningStatus.LISTENING, List.of(ID))
                  .generalPurpose(true)
                  .build());
    } else {
      body = MbmsUsage.builder().defaultMusik(MusikDownload.of(List.of())).build();
    }
    return type == BodyType.MBMS ? body : MbsMapping.standard().toMbs(body).value();
  }
}
