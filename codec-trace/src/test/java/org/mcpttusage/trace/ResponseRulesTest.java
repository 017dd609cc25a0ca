package org.mcpttusage.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.trace.Script.ANNOUNCE;
import static org.mcpttusage.trace.Script.CANCEL;
import static org.mcpttusage.trace.Script.LISTEN;
import static org.mcpttusage.trace.Script.other;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;

class ResponseRulesTest {
  private static final String OWN_ANNOUNCEMENT =
      ANNOUNCE.replace("mbms@pf", "x@").replace("unit7@ims", "mbms@pf").replace("x@", "unit7@ims");

  @ParameterizedTest
  @CsvSource({
    "100 Trying,0",
    "202 Accepted,0",
    "302 Moved,1",
    "401 Unauthorized,0",
    "403 Forbidden,1",
    "407 Who,0",
    "603 Decline,1"
  })
  void aFinalResponseOf300OrMoreRejectsUnlessItIsAChallenge(String status, int count) {
    assertThat(new Script().send(ANNOUNCE).answer(status).findings())
        .isEqualTo(Collections.nCopies(count, "rejected@1"));
  }

  @Test
  void aRejectionIsToldOnceAndQuotesItsWarning() {
    Script script =
        new Script()
            .send(ANNOUNCE)
            .answer("403 Forbidden\r\nWarning: 399 pf \"who?\"")
            .retransmit();
    assertThat(script.read().findings())
        .singleElement()
        .extracting(Finding::message)
        .asString()
        .contains("403 Forbidden in frame 2", "399 pf \"who?\"");
  }

  @Test
  void aRejectedMessageChangesNoState() {
    assertThat(
            new Script()
                .say(ANNOUNCE)
                .send(other(ANNOUNCE))
                .answer("480 Away")
                .say(other(LISTEN))
                .findings())
        .containsExactly("rejected@3", "unannounced-id@5");
    assertThat(
            new Script()
                .say(ANNOUNCE)
                .send(CANCEL)
                .answer("480 Away")
                .pause(9)
                .say(LISTEN)
                .goOn(60)
                .findings())
        .containsExactly("rejected@3");
    assertThat(
            new Script()
                .say(ANNOUNCE)
                .send(LISTEN)
                .answer("500 Oops")
                .say(CANCEL)
                .goOn(60)
                .findings())
        .containsExactly("rejected@3");
  }

  @Test
  void oneForkThatSucceedsIsEnough() {
    Script script = new Script().send(ANNOUNCE);
    Script.Sent request = script.last();
    script.forward(request, 5071).answer("480 Away");
    assertThat(script.findings()).containsExactly("rejected@1");
    assertThat(
            script
                .forward(request, 5072)
                .answer("200 OK")
                .answer(request, "200 OK")
                .goOn(60)
                .findings())
        .isEmpty();
  }

  @Test
  void silenceNeedsEvidenceThatTheResponseWouldShow() {
    assertThat(new Script().send(ANNOUNCE).goOn(60).findings()).isEmpty();
    assertThat(new Script().send(ANNOUNCE).retransmit().goOn(20).findings()).isEmpty();
    assertThat(new Script().send(ANNOUNCE).retransmit().goOn(60).findings())
        .containsExactly("unanswered@1");
    assertThat(new Script().say(ANNOUNCE).send(CANCEL).goOn(60).findings())
        .as("over UDP the sender would have tried again")
        .isEmpty();
    assertThat(
            new Script()
                .say(ANNOUNCE)
                .send(CANCEL)
                .retransmit()
                .answer("100 Trying")
                .goOn(60)
                .findings())
        .containsExactly("unanswered@3");
  }

  @Test
  void aServerMustRefuseAnAnnouncement() {
    Trace trace = new Script().say(ANNOUNCE, OWN_ANNOUNCEMENT).read();
    assertThat(Script.findings(trace)).containsExactly("wrongly-accepted@3");
    assertThat(trace.entries().get(2).direction()).contains(TraceEntry.Direction.CLIENT_TO_SERVER);
    assertThat(new Script().say(OWN_ANNOUNCEMENT).findings()).as("no server is known").isEmpty();
  }

  @Test
  void aLateFindingComesWhileThePipeIsStillOpen() {
    byte[] capture =
        Script.capture(new Script().send(ANNOUNCE).retransmit().goOn(60).goOn(3).goOn(0).sent);
    List<String> events = new ArrayList<>();
    InputStream waiting =
        new InputStream() {
          @Override
          public int read() {
            events.add("waits");
            return -1;
          }
        };
    TraceReader.standard().stream(
        List.of(
            TraceInput.of(
                "-", new SequenceInputStream(new ByteArrayInputStream(capture), waiting))),
        entry -> events.add(entry.role().name()));
    assertThat(events).startsWith("REQUEST", "COPY", "LATE_FINDING", "waits");
  }

  @Test
  void aDateInALogsOwnTextIsNotItsTime() {
    String log =
        new Script()
            .say(Script.ANNOUNCE).send(Script.CANCEL).sent.stream()
                .map(
                    sent ->
                        "2026-01-01T10:00:00Z sent\n" + sent.text().replace("/UDP", "/TCP") + "\n")
                .collect(Collectors.joining());
    assertThat(
            Stories.read((log + "token expires 2027-01-01T00:00:00Z\n").getBytes(UTF_8)).findings())
        .isEmpty();
    assertThat(Stories.read((log + "2026-01-01T10:01:00Z idle\n").getBytes(UTF_8)).findings())
        .extracting(Finding::code)
        .containsExactly(Code.UNANSWERED);
  }

  @Test
  void aJoinedFileThatCannotBeReadMayHoldTheResponse() {
    Script script = new Script().say(Script.ANNOUNCE).send(Script.CANCEL).retransmit().goOn(60);
    List<Long> counts = new ArrayList<>();
    for (int missing = 0; missing < 2; missing++) {
      List<TraceInput> inputs = new ArrayList<>();
      inputs.add(
          TraceInput.of("a", new ByteArrayInputStream(Script.capture(script.sent.subList(0, 4)))));
      inputs.addAll(Collections.nCopies(missing, TraceInput.of(Path.of("no-such-file"))));
      inputs.add(
          TraceInput.of("c", new ByteArrayInputStream(Script.capture(script.sent.subList(4, 5)))));
      List<Finding> found = new ArrayList<>();
      TraceReader.standard().withJoined(true).stream(
          inputs, entry -> found.addAll(entry.findings()));
      counts.add((long) found.size());
    }
    assertThat(counts).containsExactly(1L, 0L);
  }

  @Test
  void aRequestWithTooEarlyATimeStillHasItsWholeWait() {
    Script script = new Script().pause(1000).say(Script.ANNOUNCE);
    for (int i = 0; i < 6; i++) {
      script.goOn(40);
    }
    script.pause(-100).send(Script.CANCEL);
    Script.Sent request = script.last();
    assertThat(script.goOn(100).answer(request, "200 OK").findings()).isEmpty();
  }
}
