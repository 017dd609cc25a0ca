package org.mcpttusage.testkit.plans;

import java.io.IOException;
import java.net.BindException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.FsaId;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.MbsServiceArea;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.Plmn;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.jainsip.JainSipServer;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.MbsAnnouncement;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.mbs.SessionMode;
import org.mcpttusage.protection.Keys;
import org.mcpttusage.sip.MediaPlan;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.procedure.CallPackets;
import org.mcpttusage.sip.procedure.Directory;
import org.mcpttusage.sip.procedure.ServedUser;
import org.mcpttusage.sip.procedure.UsageServer;
import org.mcpttusage.subchannel.SubchannelCodec;
import org.mcpttusage.subchannel.SubchannelMessage;
import org.mcpttusage.testkit.Plan;
import org.mcpttusage.testkit.Play;

/**
 * A server with other ids than the plans' own. The faulty one refuses every report, and accepts a
 * client's announcement.
 */
final class LibraryServer extends LibraryDevice {
  private static final Tmgi TMGI = Tmgi.of(0x77, Plmn.of("262", "01"));
  private static final Tmgi SECOND = Tmgi.of(0x79, Plmn.of("262", "01"));
  private static final MbsSessionId SESSION = MbsSessionId.parse("00007862F210");
  private static final MediaPlan MEDIA =
      MediaPlan.of("192.0.2.5", "232.7.7.7", 40000).carriedBy(TMGI, SESSION);

  /** These lie below the system's ephemeral ports, so no other run takes one before its play. */
  private static final AtomicInteger NEXT_PORT = new AtomicInteger(21_000);

  private InetSocketAddress packetsTo;
  private Consumer<Function<ServedUser, UsageRequest>> sender;
  private ServedUser user;
  private CallPackets call;

  LibraryServer(Service service, boolean faulty) throws IOException {
    this(service, faulty, null);
  }

  LibraryServer(Service service, boolean faulty, Keys keys) throws IOException {
    super(service, faulty, keys);
  }

  @Override
  Play against(Plan plan) throws IOException {
    packetsTo = freeAddress();
    return Play.asClient(plan, ANY_PORT, endpoint.address()).packetsTo(packetsTo);
  }

  private static InetSocketAddress freeAddress() throws IOException {
    try (DatagramSocket free =
        new DatagramSocket(NEXT_PORT.getAndIncrement(), ANY_PORT.getAddress())) {
      return (InetSocketAddress) free.getLocalSocketAddress();
    } catch (BindException taken) {
      return freeAddress();
    }
  }

  @Override
  public void ready(InetSocketAddress client) {
    String identity = "sip:unit9@ims.example.net";
    String id = "sip:unit9@mc.example.net";
    UsageServer procedures =
        UsageServer.of(
            service, "sip:pf@example.net", Directory.of(Map.of(identity, id)), Limits.standard());
    user = procedures.serve(identity, id);
    if (faulty) {
      endpoint.onMessage(
          incoming -> incoming.respond(incoming.message().sdp().isPresent() ? 200 : 500));
      sender = request -> endpoint.send(request.apply(user), client);
    } else {
      JainSipServer server = JainSipServer.start(procedures, endpoint, client, outcome -> {});
      sender = request -> server.send(user, request);
    }
  }

  private static Bearer bearer(int... areas) {
    return Bearer.builder(TMGI).qci(66).serviceAreas(areas).build();
  }

  private static MbsAnnouncement session(boolean broadcast) {
    return MbsAnnouncement.of(
        MbsSession.builder(SESSION, broadcast ? SessionMode.BROADCAST : SessionMode.MULTICAST)
            .groupId("1")
            .serviceAreas(List.of(MbsServiceArea.parse("05")))
            .fsaIds(broadcast ? List.of(FsaId.of(1)) : List.of())
            .build());
  }

  private void announce(UsageBody body) {
    sender.accept(
        u -> u.announce(body.withService(service), keys == null ? MEDIA : MEDIA.withKey(MIKEY)));
  }

  @Override
  void obey(String request) throws IOException {
    DeliveryId id =
        request.matches(".*(second bearer|other area).*")
            ? SECOND
            : request.contains("the bearer") ? TMGI : SESSION;
    if (request.contains("de-announce")) {
      sender.accept(u -> u.deannounce(SESSION));
    } else if (request.contains("announce") && SECOND.equals(id)) {
      UsageBody body = MbmsUsage.announcing(Bearer.builder(SECOND).qci(66).serviceAreas(6).build());
      // The other area's bearer is the user's first, so it must have GPMS (14.2.2.1).
      MediaPlan media =
          request.contains("other area") ? MEDIA.carriedBy(SECOND) : MEDIA.carriedBy();
      sender.accept(u -> u.announce(body.withService(service), media));
    } else if (request.contains("another identity")) {
      UsageBody body = MbmsUsage.announcing(bearer(5)).withService(service);
      sender.accept(
          u ->
              u.announce(body, MEDIA).toBuilder()
                  .header("P-Asserted-Identity", "<sip:psi@example.net>")
                  .build());
    } else if (request.contains("announce a bearer")) {
      announce(
          MbmsUsage.announcing(
              bearer(5).toBuilder().reportSuspension(!request.contains("false")).build()));
    } else if (request.contains("announce")) {
      MbsAnnouncement session = session(request.contains("broadcast"));
      announce(
          MbsUsage.announcing(
              request.contains("together") ? session.withBearer(bearer(5)) : session));
    } else if (request.contains("Add a service area")) {
      announce(MbmsUsage.announcing(bearer(5, 6)));
    } else if (request.contains("cancel")) {
      sender.accept(u -> u.cancel(id));
    } else if (request.contains("default MuSiK")) {
      sender.accept(u -> u.defaultMusik(BodyType.MBMS, List.of(), new byte[] {1}));
    } else if (request.contains("MuSiK")) {
      sender.accept(u -> u.explicitMusik(BodyType.MBMS, List.of(GROUP), new byte[] {1}));
    } else if (request.contains("Start a conversation")) {
      call =
          CallPackets.builder(
                  user.announcements().get(0),
                  request.contains("not in")
                      ? "sip:other-crew@example.net"
                      : "sip:other@example.net",
                  1)
              .on(id, "232.7.7.8", 40002);
      broadcast(call.map());
    } else {
      broadcast(call.unmap());
    }
  }

  private void broadcast(SubchannelMessage message) throws IOException {
    byte[] clear = SubchannelCodec.standard().encode(message);
    byte[] datagram =
        keys == null ? clear : keys.subchannel(MIKEY, service).orElseThrow().protect(clear);
    packets.send(new DatagramPacket(datagram, datagram.length, packetsTo));
  }
}
