package org.mcpttusage.testkit.plans;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.Plmn;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.sip.Envelope;
import org.mcpttusage.sip.MediaPlan;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.procedure.CallPackets;
import org.mcpttusage.subchannel.SubchannelCodec;
import org.mcpttusage.testkit.Plan;
import org.mcpttusage.testkit.PlanVerdict;
import org.mcpttusage.trace.CaptureWriter;
import org.mcpttusage.trace.Trace;
import org.mcpttusage.trace.TraceReader;

/** Writes a capture of one user's conversation, a tenth of a second for each frame. */
final class Conversation {
  static final Tmgi TMGI = Tmgi.of(0x42, Plmn.of("262", "01"));
  static final String CALL = "sip:call@cf.example.org";
  static final String GROUP = "sip:group@example.org";
  static final MbmsUsage ANNOUNCEMENT =
      MbmsUsage.announcing(Bearer.builder(TMGI).qci(65).serviceAreas(1).gpms(2).build());
  private static final MediaPlan MEDIA = MediaPlan.of("192.0.2.1", "232.1.1.1", 50010);
  private static final InetSocketAddress SERVER = new InetSocketAddress("192.0.2.1", 5060);
  private static final InetSocketAddress CLIENT = new InetSocketAddress("192.0.2.7", 5060);

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final CaptureWriter capture = CaptureWriter.to(bytes);
  private Instant time = Instant.parse("2026-01-01T00:00:00Z");
  private Parties parties = LibraryDevice.PARTIES;
  private String last;
  private boolean lastFromServer;

  Conversation() throws IOException {}

  Conversation as(String publicIdentity, String mcpttId) {
    parties = Parties.of(parties.server(), publicIdentity, mcpttId);
    return this;
  }

  private Conversation frame(InetSocketAddress from, InetSocketAddress to, byte[] payload)
      throws IOException {
    time = time.plusMillis(100);
    capture.udp(time, from, to, payload);
    return this;
  }

  /** Lets time pass, which a frame of other traffic shows. */
  Conversation after(int seconds) throws IOException {
    time = time.plusSeconds(seconds);
    return frame(SERVER, SERVER, new byte[0]);
  }

  Conversation unanswered(UsageBody body, UnaryOperator<String> edit) throws IOException {
    return unanswered(
        UsageRequest.builder(body, parties).media(MEDIA).build(),
        !body.deliveries().isEmpty(),
        edit);
  }

  Conversation unanswered(UsageRequest request, boolean fromServer, UnaryOperator<String> edit)
      throws IOException {
    lastFromServer = fromServer;
    last = edit.apply(new String(request.toBytes(Envelope.of("UDP", "192.0.2.9")), UTF_8));
    return again();
  }

  Conversation packet(byte[] octets, String address) throws IOException {
    return frame(
        SERVER, new InetSocketAddress(address, address.endsWith(".1") ? 50010 : 50020), octets);
  }

  Trace read() throws IOException {
    return TraceReader.standard().read(new ByteArrayInputStream(bytes.toByteArray()));
  }

  Conversation again() throws IOException {
    time = time.plusMillis(200);
    return frame(
        lastFromServer ? SERVER : CLIENT, lastFromServer ? CLIENT : SERVER, last.getBytes(UTF_8));
  }

  /**
   * The last request's receiver is a proxy, which passes it on, gets a 200 and gives this status
   * back.
   */
  Conversation relayedAs(String status) throws IOException {
    String onward =
        last.replaceFirst("Via: ", "Via: SIP/2.0/UDP 192.0.2.7;branch=z9hG4bKp\r\nVia: ");
    InetSocketAddress device = new InetSocketAddress("192.0.2.8", 5060);
    frame(CLIENT, device, onward.getBytes(UTF_8));
    frame(device, CLIENT, responseTo(onward, "200 OK", text -> text));
    return answer(status);
  }

  Conversation rewind(int millis) {
    time = time.minusMillis(millis);
    return this;
  }

  Conversation answer(String status) throws IOException {
    return answer(status, text -> text);
  }

  Conversation answer(String status, UnaryOperator<String> edit) throws IOException {
    return frame(
        lastFromServer ? CLIENT : SERVER,
        lastFromServer ? SERVER : CLIENT,
        responseTo(last, status, edit));
  }

  private static byte[] responseTo(String request, String status, UnaryOperator<String> edit) {
    String fields =
        request
            .lines()
            .filter(line -> line.matches("(Via|From|To|Call-ID|CSeq): .*"))
            .collect(Collectors.joining("\r\n"));
    return ("SIP/2.0 " + status + "\r\n" + edit.apply(fields) + "\r\nContent-Length: 0\r\n\r\n")
        .getBytes(UTF_8);
  }

  Conversation send(UsageBody body) throws IOException {
    return unanswered(body, text -> text).answer("200 OK");
  }

  Conversation announce() throws IOException {
    return send(ANNOUNCEMENT);
  }

  Conversation cancel() throws IOException {
    return send(MbmsUsage.cancelling(TMGI));
  }

  static MbmsUsage report(boolean listens, Tmgi id, String call) {
    return MbmsUsage.reporting(
        ListeningReport.mbms(
                listens ? ListeningStatus.LISTENING : ListeningStatus.NOT_LISTENING, List.of(id))
            .sessions(call == null ? List.of() : List.of(call))
            .generalPurpose(call == null ? listens : null)
            .build());
  }

  Conversation listens(boolean listens) throws IOException {
    return send(report(listens, TMGI, null));
  }

  Conversation hearsCall(boolean listens) throws IOException {
    return send(report(listens, TMGI, CALL));
  }

  Conversation packet(boolean maps, String group, String address) throws IOException {
    CallPackets call =
        CallPackets.builder(
                UsageRequest.builder(ANNOUNCEMENT, parties).media(MEDIA).build(), group, 7)
            .on(TMGI, "232.1.1.9", 50020);
    return frame(
        SERVER,
        new InetSocketAddress(address, maps ? 50010 : 50020),
        SubchannelCodec.standard().encode(maps ? call.map() : call.unmap()));
  }

  Conversation map() throws IOException {
    return packet(true, GROUP, "232.1.1.1");
  }

  Conversation unmap() throws IOException {
    return packet(false, GROUP, "232.1.1.9");
  }

  /** All of bearer-life from the Map on. */
  Conversation callAndEnd() throws IOException {
    return map().hearsCall(true).unmap().hearsCall(false).cancel().listens(false);
  }

  /**
   * "pass", or the first step that is not met, as in "FAIL client listens to the call: expected
   * ...".
   */
  String judgedBy(Plan plan) throws IOException {
    return summary(plan.judge(read()));
  }

  static String summary(PlanVerdict verdict) {
    return verdict.steps().stream()
        .filter(step -> step.outcome() != PlanVerdict.Outcome.PASS)
        .map(step -> step.outcome() + " " + step.text() + ": " + step.detail())
        .findFirst()
        .orElse("pass");
  }
}
