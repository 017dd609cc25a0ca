package org.mcpttusage.sip.procedure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.FsaId;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.MbsServiceArea;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.mbs.SessionMode;
import org.mcpttusage.sip.Envelope;
import org.mcpttusage.sip.MediaPlan;
import org.mcpttusage.sip.SipReader;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.UsageRequest;

/** One user's server and client, joined by encoded bytes. */
final class Network {
  static final String SERVER = "sip:mbms@pf.example.org";
  static final String PUBLIC_ID = "sip:u@ims.example.org";
  static final String MCPTT_ID = "sip:u@mcptt.example.org";
  static final String CALL = "sip:call@cf";
  static final Tmgi BEARER = Tmgi.of(1);
  static final MbsSessionId SESSION = MbsSessionId.parse("0000AA");
  static final ServiceArea LTE_AREA = ServiceArea.of(1);
  static final MbsServiceArea NR_AREA = MbsServiceArea.parse("01");
  static final MediaPlan MEDIA = MediaPlan.of("192.0.2.1", "232.1.1.1", 50010);

  final UsageServer server;
  final ServedUser user;
  final UsageClient client;

  Network(RadioAccess access) {
    this(access, Limits.standard());
  }

  Network(RadioAccess access, Limits limits) {
    server =
        UsageServer.of(
            SERVER,
            new Directory() {
              @Override
              public boolean serves(String publicIdentity) {
                return publicIdentity.endsWith("@ims.example.org");
              }

              @Override
              public boolean isBound(String publicIdentity, String mcpttId) {
                return publicIdentity.equals(mcpttId.replace("mcptt.", "ims."));
              }
            },
            limits);
    user = server.serve(PUBLIC_ID, MCPTT_ID);
    client = UsageClient.of(PUBLIC_ID, MCPTT_ID, access, limits);
  }

  static Bearer.Builder bearer(Tmgi id) {
    return Bearer.builder(id).qci(65).serviceAreas(1).gpms(2);
  }

  static MbsSession.Builder session(MbsSessionId id, SessionMode mode) {
    return MbsSession.builder(id, mode)
        .groupId("1")
        .gpms(2)
        .serviceAreas(List.of(NR_AREA))
        .fsaIds(mode == SessionMode.BROADCAST ? List.of(FsaId.of(1)) : List.of());
  }

  /** The wire form after the IMS core has asserted the sender's identity. */
  static String wire(UsageRequest request) {
    return new String(request.toBytes(Envelope.of("UDP", "192.0.2.1")), UTF_8)
        .replace("P-Preferred-", "P-Asserted-");
  }

  static UsageMessage read(String wire) {
    return SipReader.standard().read(wire.getBytes(UTF_8));
  }

  ClientOutcome announce(UsageBody body) {
    return client.receive(read(wire(user.announce(body, MEDIA))));
  }

  ClientOutcome cancel(DeliveryId id) {
    return client.receive(read(wire(user.cancel(id))));
  }

  /** Each report as "status id [session]", in the words of its XML. */
  static List<String> words(List<UsageRequest> reports) {
    return reports.stream()
        .map(
            report -> {
              assertThat(report.requestUri()).isEqualTo(SERVER);
              String xml = wire(report);
              return Stream.of(
                      "status>([a-z-]+)<", "(?:TMGI|mbs-session-id)>(\\w+)<", "<session-id>(.*?)<")
                  .flatMap(pattern -> Pattern.compile(pattern).matcher(xml).results().limit(1))
                  .map(match -> match.group(1))
                  .collect(Collectors.joining(" "));
            })
        .toList();
  }
}
