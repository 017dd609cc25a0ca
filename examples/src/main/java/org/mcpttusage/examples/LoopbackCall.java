package org.mcpttusage.examples;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.mcpttusage.core.Plmn;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.jainsip.JainSipClient;
import org.mcpttusage.jainsip.JainSipServer;
import org.mcpttusage.jainsip.SipEndpoint;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.sip.MediaPlan;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.procedure.CallPackets;
import org.mcpttusage.sip.procedure.Directory;
import org.mcpttusage.sip.procedure.RadioAccess;
import org.mcpttusage.sip.procedure.ServedUser;
import org.mcpttusage.sip.procedure.ServerOutcome;
import org.mcpttusage.sip.procedure.UsageClient;
import org.mcpttusage.sip.procedure.UsageServer;
import org.mcpttusage.subchannel.SubchannelCodec;

/** One call between a server and a client, each on its own JAIN-SIP stack on loopback. */
public final class LoopbackCall {
  private static final String SERVER_ID = "sip:mbms@pf.example.org";
  private static final String PUBLIC_ID = "sip:unit7@ims.example.org";
  private static final String MCPTT_ID = "sip:unit7@mcptt.example.org";
  private static final String CALL = "sip:call-42@cf.example.org";
  private static final String GROUP = "sip:fire-north@example.org";
  private static final Tmgi TMGI = Tmgi.of(1, Plmn.of("001", "01"));
  private static final MbmsUsage BODY =
      MbmsUsage.announcing(Bearer.builder(TMGI).qci(65).serviceAreas(1).build());
  private static final MediaPlan MEDIA =
      MediaPlan.of("192.0.2.1", "232.1.1.1", 50010).carriedBy(TMGI);

  private LoopbackCall() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    InetSocketAddress anyPort = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    try (SipEndpoint atServer = SipEndpoint.at(anyPort).withoutCore().open();
        SipEndpoint atClient = SipEndpoint.at(anyPort).open()) {
      run(atServer, atClient);
    }
  }

  private static void run(SipEndpoint atServer, SipEndpoint atClient) throws InterruptedException {
    BlockingQueue<ServerOutcome> outcomes = new LinkedBlockingQueue<>();
    UsageServer procedures = UsageServer.of(SERVER_ID, Directory.of(Map.of(PUBLIC_ID, MCPTT_ID)));
    JainSipServer server =
        JainSipServer.start(procedures, atServer, atClient.address(), outcomes::add);
    ServedUser user = procedures.serve(PUBLIC_ID, MCPTT_ID);

    UsageClient handset = UsageClient.of(PUBLIC_ID, MCPTT_ID, RadioAccess.LTE);
    handset.acceptOnlyFrom(List.of(SERVER_ID));
    JainSipClient client =
        JainSipClient.start(handset, atClient, atServer.address(), outcome -> {});
    client.tell(c -> c.inAreas(List.of(ServiceArea.of(1))));
    client.tell(c -> c.radioGood(TMGI));
    client.tell(c -> c.sessionStarted(CALL, GROUP));

    UsageRequest announcement = server.send(user, u -> u.announce(BODY, MEDIA));
    printNext(outcomes);

    // The packets are handed over here, where a real host would broadcast them.
    CallPackets call = CallPackets.builder(announcement, GROUP, 7).on(TMGI, "232.1.1.9", 50020);
    client.receivePacket(TMGI, SubchannelCodec.standard().encode(call.map()));
    printNext(outcomes);
    System.out.println(
        "left the bearer for " + procedures.callLeft(CALL, TMGI).size() + " listener");
    client.receivePacket(TMGI, SubchannelCodec.standard().encode(call.unmap()));
    printNext(outcomes);

    server.send(user, u -> u.cancel(TMGI));
    printNext(outcomes);
  }

  private static void printNext(BlockingQueue<ServerOutcome> outcomes) throws InterruptedException {
    ServerOutcome outcome = requireNonNull(outcomes.poll(30, TimeUnit.SECONDS), "no report came");
    System.out.println("began " + outcome.began() + ", ended " + outcome.ended());
  }
}
