package org.mcpttusage.examples;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.mcpttusage.core.Plmn;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.sip.Envelope;
import org.mcpttusage.sip.MediaPlan;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.procedure.CallPackets;
import org.mcpttusage.sip.procedure.Directory;
import org.mcpttusage.sip.procedure.PacketOutcome;
import org.mcpttusage.sip.procedure.RadioAccess;
import org.mcpttusage.sip.procedure.ServedUser;
import org.mcpttusage.sip.procedure.ServerOutcome;
import org.mcpttusage.sip.procedure.UsageClient;
import org.mcpttusage.sip.procedure.UsageServer;
import org.mcpttusage.subchannel.SubchannelCodec;
import org.mcpttusage.subchannel.SubchannelMessage;
import org.mcpttusage.trace.CaptureWriter;

/**
 * One call from announcement to cancellation. Saves what was sent as a capture, to the path given.
 */
public final class WholeCall {
  private static final String PUBLIC_ID = "sip:unit7@ims.example.org";
  private static final String MCPTT_ID = "sip:unit7@mcptt.example.org";
  private static final String GROUP = "sip:fire-north@example.org";
  private static final Tmgi TMGI = Tmgi.of(1, Plmn.of("001", "01"));

  private final UsageServer server =
      UsageServer.of("sip:mbms@pf.example.org", Directory.of(Map.of(PUBLIC_ID, MCPTT_ID)));
  private final UsageClient client = UsageClient.of(PUBLIC_ID, MCPTT_ID, RadioAccess.LTE);
  private final CaptureWriter wire;
  private Instant time = Instant.EPOCH;

  private WholeCall(CaptureWriter wire) {
    this.wire = wire;
  }

  public static void main(String[] args) throws IOException {
    Path file = Path.of(args.length > 0 ? args[0] : "call.pcapng");
    try (CaptureWriter wire = CaptureWriter.to(Files.newOutputStream(file))) {
      new WholeCall(wire).run();
    }
  }

  private void run() throws IOException {
    ServedUser user = server.serve(PUBLIC_ID, MCPTT_ID);
    UsageRequest announcement =
        user.announce(
            MbmsUsage.announcing(Bearer.builder(TMGI).qci(65).serviceAreas(1).build()),
            MediaPlan.of("192.0.2.1", "232.1.1.1", 50010).carriedBy(TMGI));
    toClient(announcement);
    toServer(client.inAreas(List.of(ServiceArea.of(1))));
    toServer(client.radioGood(TMGI));

    toServer(client.sessionStarted("sip:call-42@cf.example.org", GROUP));
    CallPackets call = CallPackets.builder(announcement, GROUP, 7).on(TMGI, "232.1.1.9", 50020);
    broadcast(call.map(), "232.1.1.1", 50010);
    broadcast(call.paging(), "232.1.1.9", 50020);
    broadcast(call.unmap(), "232.1.1.9", 50020);

    toClient(user.cancel(TMGI));
  }

  private void broadcast(SubchannelMessage message, String address, int port) throws IOException {
    byte[] datagram = SubchannelCodec.standard().encode(message);
    send("192.0.2.1", address, port, datagram);
    for (PacketOutcome outcome : client.receivePacket(TMGI, datagram)) {
      System.out.println(
          outcome.action() + outcome.subchannel().map(at -> " " + at.address()).orElse(""));
      toServer(outcome.reports());
    }
  }

  private void toClient(UsageRequest request) throws IOException {
    send("192.0.2.1", "192.0.2.7", 5060, request.toBytes(Envelope.of("UDP", "192.0.2.1")));
    toServer(client.receive(request.asDelivered()).reports());
  }

  private void toServer(List<UsageRequest> reports) throws IOException {
    for (UsageRequest report : reports) {
      send("192.0.2.7", "192.0.2.1", 5060, report.toBytes(Envelope.of("UDP", "192.0.2.7")));
      ServerOutcome outcome = server.receive(report.asDelivered());
      System.out.println("began " + outcome.began() + ", ended " + outcome.ended());
    }
  }

  /** The capture stands for the network, with a datagram each second. */
  private void send(String from, String to, int port, byte[] datagram) throws IOException {
    time = time.plusSeconds(1);
    wire.udp(time, new InetSocketAddress(from, port), new InetSocketAddress(to, port), datagram);
  }
}
