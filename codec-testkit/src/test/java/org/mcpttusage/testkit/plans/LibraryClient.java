package org.mcpttusage.testkit.plans;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.MbsServiceArea;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.jainsip.JainSipClient;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.protection.Keys;
import org.mcpttusage.sip.MediaPlan;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.procedure.RadioAccess;
import org.mcpttusage.sip.procedure.StoredAnnouncement;
import org.mcpttusage.sip.procedure.UsageClient;
import org.mcpttusage.subchannel.SubchannelCodec;
import org.mcpttusage.subchannel.SubchannelMessage;
import org.mcpttusage.testkit.Plan;
import org.mcpttusage.testkit.Play;

/** A handset. The faulty one refuses all that follows its first announcement. */
final class LibraryClient extends LibraryDevice {
  private JainSipClient client;
  private InetSocketAddress server;
  private DeliveryId carrier;

  LibraryClient(Service service, boolean faulty) throws IOException {
    this(service, faulty, null);
  }

  LibraryClient(Service service, boolean faulty, Keys keys) throws IOException {
    super(service, faulty, keys);
  }

  @Override
  Play against(Plan plan) {
    return Play.asServer(plan, ANY_PORT, endpoint.address())
        .packetsTo((InetSocketAddress) packets.getLocalSocketAddress());
  }

  @Override
  public void ready(InetSocketAddress listening) {
    server = listening;
    UsageClient procedures =
        UsageClient.of(
            service, PARTIES.user(), PARTIES.mcpttId(), RadioAccess.LTE, Limits.standard());
    client =
        JainSipClient.start(procedures, endpoint, listening, outcome -> measure(outcome.stored()));
    client.tell(c -> c.inAreas(List.of(ServiceArea.of(1), MbsServiceArea.of(ServiceArea.of(1)))));
    client.tell(c -> c.sessionStarted("sip:call-7@cf.example.org", GROUP));
    new Thread(this::receivePackets).start();
  }

  private void measure(List<StoredAnnouncement> announcements) {
    for (StoredAnnouncement stored : announcements) {
      client.tell(c -> c.radioGood(stored.delivery().id()));
      if (faulty) {
        client.tell(
            c -> {
              c.acceptOnlyFrom(List.of("sip:nobody@example.org"));
              return List.of();
            });
      }
    }
  }

  private DeliveryId firstId() {
    return client.ask(UsageClient::receivable).get(0).delivery().id();
  }

  private void receivePackets() {
    while (!packets.isClosed()) {
      DatagramPacket packet = new DatagramPacket(new byte[1500], 1500);
      try {
        packets.receive(packet);
      } catch (IOException closed) {
        return;
      }
      byte[] datagram = Arrays.copyOf(packet.getData(), packet.getLength());
      (keys == null
              ? Optional.of(datagram)
              : keys.subchannel(MIKEY, service).orElseThrow().accept(datagram))
          .ifPresent(this::take);
    }
  }

  /** An Unmap comes on the bearer of the call. */
  private void take(byte[] packet) {
    SubchannelMessage message =
        SubchannelCodec.standard()
            .withServices(Set.of(service))
            .decode(packet)
            .get(0)
            .value()
            .orElseThrow();
    if (message.kind() == SubchannelMessage.Kind.MAP) {
      carrier = message.id().orElseThrow();
    }
    if (!client.ask(UsageClient::receivable).isEmpty()) {
      client.receivePacket(
          message.kind() == SubchannelMessage.Kind.MAP ? firstId() : carrier, packet);
    }
  }

  @Override
  void obey(String request) {
    if (request.contains("5G")) {
      client.tell(c -> c.switchedTo(RadioAccess.NR));
      measure(client.ask(UsageClient::announcements));
    } else if (request.contains("give notice")) {
      client.tell(c -> c.suspensionNoticed(firstId(), List.of()));
    } else if (request.contains("revoke")) {
      client.tell(c -> c.suspensionRevoked(firstId()));
    } else if (request.contains("send an announcement") && !faulty) {
      // The library's client never announces, so its endpoint is used directly.
      UsageBody body =
          MbmsUsage.announcing(Bearer.builder(Tmgi.of(9)).qci(65).serviceAreas(1).gpms(5).build());
      endpoint.send(
          UsageRequest.builder(
                  body.withService(service),
                  Parties.of(PARTIES.user(), PARTIES.server(), PARTIES.mcpttId()))
              .media(MediaPlan.of("192.0.2.7", "232.1.1.1", 50010))
              .build(),
          server);
    }
  }
}
