package org.mcpttusage.android;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Plmn;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.AnyUsageCodec;
import org.mcpttusage.mbs.Mapped;
import org.mcpttusage.mbs.MbsMapping;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.mbs.UsageDiff;
import org.mcpttusage.sip.Envelope;
import org.mcpttusage.sip.MediaPlan;
import org.mcpttusage.sip.SipReader;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.procedure.CallPackets;
import org.mcpttusage.sip.procedure.Directory;
import org.mcpttusage.sip.procedure.RadioAccess;
import org.mcpttusage.sip.procedure.ServedUser;
import org.mcpttusage.sip.procedure.UsageClient;
import org.mcpttusage.sip.procedure.UsageServer;
import org.mcpttusage.subchannel.SubchannelCodec;
import org.mcpttusage.subchannel.SubchannelDiff;
import org.mcpttusage.subchannel.SubchannelMapping;
import org.mcpttusage.subchannel.SubchannelMessage;

/** Uses the library as an app would, and prints all that comes of each file given. */
public final class App {
  private static final String SERVER = "sip:mbms@pf.example.org";
  private static final String USER = "sip:unit7@ims.example.org";
  private static final String MCPTT_ID = "sip:unit7@mcptt.example.org";
  private static final String CALL = "sip:call-42@cf.example.org";

  private static final String GROUP = "sip:fire-north@example.org";

  private static final Set<Service> SERVICES = EnumSet.allOf(Service.class);

  private final PrintStream out;

  App(PrintStream out) {
    this.out = out;
  }

  public static void main(String[] files) throws IOException {
    new App(new PrintStream(System.out, true, "UTF-8")).run(List.of(files));
  }

  void run(List<String> files) throws IOException {
    for (String file : files) {
      byte[] bytes = Files.readAllBytes(java.nio.file.Paths.get(file));
      List<Decoded<UsageBody>> bodies = new ArrayList<>();
      if (file.endsWith(".xml")) {
        bodies.add(
            AnyUsageCodec.standard()
                .withServices(SERVICES)
                .decode(new ByteArrayInputStream(bytes)));
      } else {
        SipReader.standard()
            .withServices(SERVICES)
            .readAll(new ByteArrayInputStream(bytes), message -> bodies.addAll(message.bodies()));
      }
      out.println(
          file
              + " readable="
              + bodies.stream().allMatch(body -> body.value().isPresent())
              + " "
              + bodies.stream()
                  .flatMap(body -> body.findings().stream())
                  .map(finding -> finding.code().id())
                  .sorted()
                  .collect(Collectors.toList()));
      for (Decoded<UsageBody> body : bodies) {
        out.println(body);
        body.value().ifPresent(this::convert);
      }
    }
    call();
  }

  private void convert(UsageBody body) {
    for (Dialect dialect : Dialect.values()) {
      try {
        out.println(new String(AnyUsageCodec.standard().withDialect(dialect).encode(body), UTF_8));
        Mapped<?> mapped =
            body instanceof MbmsUsage mbms
                ? MbsMapping.standard().toMbs(mbms)
                : MbsMapping.standard().toMbms((MbsUsage) body);
        out.println(
            mapped.losses()
                + " "
                + UsageDiff.standard().ignoring("version").between(body, mapped.value()));
        out.println(AnyUsageCodec.standard().split(body));
      } catch (RefusedException refused) {
        out.println(refused.getMessage());
      }
    }
  }

  private void call() {
    Tmgi tmgi = Tmgi.of(1, Plmn.of("001", "01"));
    UsageServer server = UsageServer.of(SERVER, Directory.of(Map.of(USER, MCPTT_ID)));
    ServedUser user = server.serve(USER, MCPTT_ID);
    UsageRequest announcement =
        user.announce(
            MbmsUsage.announcing(Bearer.builder(tmgi).qci(65).serviceAreas(1).build()),
            MediaPlan.of("2001:db8::1", "ff3e::1", 50010).carriedBy(tmgi));
    UsageClient client = UsageClient.of(USER, MCPTT_ID, RadioAccess.LTE);
    client.receive(
        SipReader.standard().read(announcement.toBytes(Envelope.of("UDP", "192.0.2.1"))));
    client = UsageClient.restore(client.snapshot());
    List<UsageRequest> reports = new ArrayList<>(client.enteredArea(ServiceArea.of(1)));
    reports.addAll(client.radioGood(tmgi));
    reports.addAll(client.sessionStarted(CALL, GROUP));
    SubchannelMessage map =
        CallPackets.builder(announcement, GROUP, 7).on(tmgi, "ff3e::9", 50020).map();
    client
        .receivePacket(tmgi, SubchannelCodec.standard().encode(map))
        .forEach(outcome -> reports.addAll(outcome.reports()));
    out.println(
        SubchannelDiff.standard()
                .between(map, SubchannelMapping.standard().to(BodyType.MBS, map).value())
            + " "
            + map);
    reports.forEach(report -> out.println(server.receive(report.asDelivered()).began()));
    out.println(user.snapshot().toMap());
    out.println("listeners: " + server.listeners(CALL).size());
  }
}
