package org.mcpttusage.sip.procedure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.sip.procedure.Network.BEARER;
import static org.mcpttusage.sip.procedure.Network.LTE_AREA;
import static org.mcpttusage.sip.procedure.Network.MCPTT_ID;
import static org.mcpttusage.sip.procedure.Network.MEDIA;
import static org.mcpttusage.sip.procedure.Network.NR_AREA;
import static org.mcpttusage.sip.procedure.Network.PUBLIC_ID;
import static org.mcpttusage.sip.procedure.Network.SESSION;
import static org.mcpttusage.sip.procedure.Network.bearer;
import static org.mcpttusage.sip.procedure.Network.session;

import java.util.List;
import javax.xml.namespace.QName;
import org.junit.jupiter.api.Test;
import org.mcpttusage.core.Extensions;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbs.MbsAnnouncement;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.mbs.SessionMode;
import org.mcpttusage.sip.SessionDescription;
import org.mcpttusage.sip.UsageRequest;

class RestartTest {
  private final Network net = new Network(RadioAccess.NR);
  private final MbsSession session = session(SESSION, SessionMode.BROADCAST).build();

  private ServedUser restored() {
    net.server.forget(MCPTT_ID);
    return net.server.restore(net.user.snapshot());
  }

  @Test
  void aPairIsRepeatedAsOneWithAllItsExtensions() {
    Extensions extensions =
        Extensions.builder().attribute(new QName("urn:example", "site"), "7").build();
    MbsAnnouncement pair =
        MbsAnnouncement.of(session)
            .withBearer(bearer(BEARER).build())
            .withAlternativeTmgis(List.of(Tmgi.of(5)))
            .withExtensions(extensions);
    UsageRequest sent =
        net.user.announce(
            MbsUsage.announcing(pair).toBuilder().extensions(extensions).build(), MEDIA);
    assertThat(net.user.restarted().announcements()).containsExactly(sent);
    ServedUser moved = restored();
    assertThat(moved.restarted().announcements())
        .map(UsageRequest::usage)
        .containsExactly(sent.usage());
    moved.cancel(BEARER);
    assertThat(moved.restarted().announcements())
        .singleElement()
        .satisfies(
            again -> {
              assertThat(again.usage().deliveries()).singleElement().isEqualTo(session);
              assertThat(again.usage().extensions().attributes())
                  .isEqualTo(extensions.attributes());
            });
  }

  @Test
  void aDeannouncementIsRepeatedUntilItIsAcknowledged() {
    net.announce(MbsUsage.announcing(session));
    UsageRequest deannouncement = net.user.deannounce(SESSION);
    ServedUser moved = restored();
    assertThat(moved.restarted().announcements()).containsExactly(deannouncement);
    net.client
        .receive(deannouncement.asDelivered())
        .reports()
        .forEach(report -> net.server.receive(report.asDelivered()));
    assertThat(moved.restarted().announcements()).isEmpty();
  }

  @Test
  void anAcknowledgementThatOutlivesTheServersStateIsNoNotice() {
    net.announce(MbsUsage.announcing(session));
    List<UsageRequest> delayed =
        net.client.receive(net.user.deannounce(SESSION).asDelivered()).reports();
    net.server.forget(MCPTT_ID);
    ServedUser anew = net.server.serve(PUBLIC_ID, MCPTT_ID);
    anew.announce(MbsUsage.announcing(session), MEDIA);
    assertThat(net.server.receive(delayed.get(0).asDelivered()).ignored()).hasSize(1);
    assertThat(anew.statuses()).isEmpty();
  }

  @Test
  void theClientSaysWhatToTuneTo() {
    net.client.receive(
        net.user
            .announce(
                MbsUsage.announcing(MbsAnnouncement.of(session).withBearer(bearer(BEARER).build())),
                MEDIA.withSource("192.0.2.9"))
            .asDelivered());
    assertThat(net.client.receivable()).isEmpty();
    net.client.inAreas(List.of(LTE_AREA, NR_AREA));
    assertThat(net.client.receivable())
        .singleElement()
        .satisfies(
            stored -> {
              SessionDescription.MediaLine line = stored.generalPurpose().orElseThrow();
              assertThat(
                      List.of(stored.delivery().id(), line.address(), line.port(), line.sources()))
                  .hasToString("[0000AA, 232.1.1.1, 50010, [192.0.2.9]]");
            });
  }
}
