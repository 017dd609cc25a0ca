package org.mcpttusage.examples;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.mcpttusage.core.Plmn;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.sip.MediaPlan;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.procedure.Directory;
import org.mcpttusage.sip.procedure.RadioAccess;
import org.mcpttusage.sip.procedure.ServedUser;
import org.mcpttusage.sip.procedure.ServerOutcome;
import org.mcpttusage.sip.procedure.UsageClient;
import org.mcpttusage.sip.procedure.UsageServer;

/** A server and a client that talk through bytes. */
public final class Roles {
  private static final String PUBLIC_ID = "sip:unit7@ims.example.org";
  private static final String MCPTT_ID = "sip:unit7@mcptt.example.org";
  private static final Tmgi TMGI = Tmgi.of(1, Plmn.of("001", "01"));

  private Roles() {}

  public static void main(String[] args) {
    server();
  }

  static void server() {
    UsageServer server =
        UsageServer.of("sip:mbms@pf.example.org", Directory.of(Map.of(PUBLIC_ID, MCPTT_ID)));
    ServedUser user = server.serve(PUBLIC_ID, MCPTT_ID);

    UsageRequest announcement =
        user.announce(
            MbmsUsage.announcing(Bearer.builder(TMGI).qci(65).serviceAreas(1).build()),
            MediaPlan.of("192.0.2.1", "232.1.1.1", 50010).carriedBy(TMGI));

    for (UsageRequest report : client(announcement.asDelivered())) {
      ServerOutcome outcome = server.receive(report.asDelivered());
      System.out.println(outcome.verdict().responseCode() + " " + outcome.began());
    }
    for (ServedUser listener : server.listeners("sip:call-42@cf.example.org")) {
      System.out.println("no unicast for " + listener.publicIdentity());
    }
    server.forget(MCPTT_ID);
  }

  static List<UsageRequest> client(UsageMessage announcement) {
    UsageClient client = UsageClient.of(PUBLIC_ID, MCPTT_ID, RadioAccess.LTE);
    List<UsageRequest> due = new ArrayList<>(client.receive(announcement).reports());
    due.addAll(client.inAreas(List.of(ServiceArea.of(1))));
    due.addAll(client.radioGood(TMGI)); // Listening to the general purpose subchannel.
    due.addAll(client.sessionStarted("sip:call-42@cf.example.org"));
    due.addAll(client.groupMapped(TMGI, "sip:call-42@cf.example.org")); // Listening to the call.
    return due;
  }
}
