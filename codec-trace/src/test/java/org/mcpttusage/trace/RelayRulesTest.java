package org.mcpttusage.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.trace.Script.ANNOUNCE;
import static org.mcpttusage.trace.Script.CANCEL;
import static org.mcpttusage.trace.Script.CLIENT;
import static org.mcpttusage.trace.Script.LISTEN;
import static org.mcpttusage.trace.Script.SERVER;
import static org.mcpttusage.trace.Script.STOP;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;

/** Who is charged with what, where a message has several hops or does not show its side. */
class RelayRulesTest {
  private static final String PROXY = Relays.address(5080);

  /** An announcement and its response, through one proxy. */
  private static List<Script.Sent> relayed(String status) {
    return new ArrayList<>(
        Relays.through(new Script().send(ANNOUNCE).answer(status).goOn(40).sent, 1));
  }

  private static List<Script.Sent> edited(
      List<Script.Sent> sent, int index, String old, String now) {
    Script.Sent one = sent.get(index);
    assertThat(one.text()).contains(old);
    sent.set(
        index, new Script.Sent(one.millis(), one.from(), one.to(), one.text().replace(old, now)));
    return sent;
  }

  private static List<String> charges(List<Script.Sent> sent) {
    return Script.charges(Stories.read(Script.capture(sent)));
  }

  @ParameterizedTest
  @CsvSource({
    "o=- 1 1, o=proxy 2 2",
    "00000100F110, 00000100f110",
    "<QCI>, '  <QCI>'",
    "part, other-boundary",
    "sip:unit7@ims.example.org SIP, sip:unit7@192.0.2.7 SIP"
  })
  void theSameMeaningInOtherBytesIsNoChange(String old, String now) {
    List<Script.Sent> sent = edited(relayed("200 OK"), 1, old, now);

    assertThat(
            charges(
                old.equals("part") ? edited(sent, 1, "multiother-boundary", "multipart") : sent))
        .isEmpty();
  }

  @Test
  void aChangeIsNamedAndSurvivesRedactionAndExport() throws IOException {
    byte[] capture = Script.capture(edited(relayed("200 OK"), 1, "<QCI>65", "<QCI>66"));

    assertThat(Stories.read(capture).findings())
        .singleElement()
        .extracting(Finding::message)
        .asString()
        .contains("frame 1", "QCI", "65", "66");
    for (ProxyFault fault :
        List.of(
            ProxyFault.CHANGES_THE_SDP, ProxyFault.STRIPS_THE_BODY, ProxyFault.HIDES_A_REFUSAL)) {
      byte[] faulty = Script.capture(fault.plant(relayed("200 OK").subList(0, 4), 1));
      List<Code> codes = new ArrayList<>();
      TraceSummary summary =
          TraceReader.standard()
              .withRedaction(Redaction.create())
              .export(
                  List.of(TraceInput.of("-", new ByteArrayInputStream(faulty))),
                  OutputStream.nullOutputStream(),
                  entry -> entry.findings().forEach(finding -> codes.add(finding.code())));
      assertThat(summary.failures()).isEmpty();
      assertThat(codes).containsExactly(Code.RELAY_CHANGED);
    }
  }

  @Test
  void aFaultBelongsToTheFirstHopThatHasItWhicheverIsSeenFirst() {
    String field = "P-Asserted-Service";
    List<Script.Sent> ofTheProxy = edited(relayed("200 OK"), 1, field, "X");
    List<Script.Sent> ofTheServer = edited(edited(relayed("200 OK"), 1, field, "X"), 0, field, "X");

    for (int i = 0; i < 2; i++) {
      assertThat(charges(ofTheProxy)).containsExactly("sip-header proxy " + PROXY);
      assertThat(charges(ofTheServer)).containsExactly("sip-header server");
      Collections.swap(ofTheProxy, 0, 1);
      Collections.swap(ofTheServer, 0, 1);
    }
  }

  @Test
  void aProxyThatHidesTheViasIsKnownByItsAddress() {
    List<Script.Sent> sent = edited(relayed("200 OK"), 1, "<QCI>65", "<QCI>66");
    String own =
        sent.get(0).text().lines().filter(line -> line.startsWith("Via")).findFirst().orElseThrow()
            + "\r\n";

    assertThat(charges(edited(edited(sent, 1, own, ""), 2, own, "")))
        .containsExactly("relay-changed proxy " + PROXY);
  }

  @Test
  void twoProxiesWithAnUnrecordedLinkAreBothNamed() {
    List<Script.Sent> sent = Relays.through(new Script().say(ANNOUNCE).sent, 2);
    edited(sent, 2, "<QCI>65", "<QCI>66").removeIf(one -> one.from() + one.to() == 5080 + 5090);

    assertThat(charges(sent))
        .containsExactly("relay-changed proxy " + PROXY + " or " + Relays.address(5090));
  }

  @Test
  void aRefusalThatIsPassedOnIsNotTheProxys() {
    List<Script.Sent> lostInTheCapture = relayed("403 Forbidden");
    lostInTheCapture.remove(2);

    assertThat(charges(edited(relayed("503 Busy"), 3, "503", "500")))
        .containsExactly("rejected either");
    assertThat(charges(lostInTheCapture)).containsExactly("rejected either");
  }

  @Test
  void aSilentClientIsNotTheProxysFault() {
    List<Script.Sent> sent = relayed("408 Timeout");
    Script.Sent onward = sent.get(1);
    sent.set(2, new Script.Sent(onward.millis() + 500, onward.from(), onward.to(), onward.text()));

    assertThat(charges(sent)).containsExactly("rejected client");
    sent.remove(3);
    assertThat(charges(sent)).containsExactly("unanswered client");
  }

  @Test
  void aTimeoutIsChargedToWhoeverKeptSilent() {
    List<Script.Sent> all =
        Relays.through(
            new Script().say(ANNOUNCE).pause(1).send(CANCEL).answer("408 Timeout").goOn(40).sent,
            2);
    Script.Sent onward = all.get(7);
    all.subList(8, 11).clear();
    all.add(8, new Script.Sent(onward.millis() + 500, onward.from(), onward.to(), onward.text()));

    assertThat(charges(all)).containsExactly("rejected proxy " + Relays.address(5090));
  }

  @Test
  void aRefusalOfWhatAProxyHasChangedIsTheProxys() {
    assertThat(
            charges(
                edited(
                    relayed("415 Unsupported"), 1, "multipart/mixed;boundary=part", "text/plain")))
        .containsExactly(
            "not-checked nobody", "relay-changed proxy " + PROXY, "rejected proxy " + PROXY);
  }

  @Test
  void aChangedRetransmissionIsTheProxys() {
    List<Script.Sent> sent = relayed("200 OK");
    sent.add(2, sent.get(1));

    assertThat(charges(edited(sent, 2, "<QCI>65", "<QCI>66")))
        .containsExactly("relay-changed proxy " + PROXY);
  }

  @Test
  void aSuccessWhileTheProxyStillWaitsIsItsOwn() {
    List<Script.Sent> sent = relayed("200 OK");
    Script.Sent onward = sent.get(1);
    sent.remove(2);
    sent.add(3, new Script.Sent(onward.millis() + 3500, onward.from(), onward.to(), onward.text()));

    assertThat(charges(sent)).containsExactly("relay-changed proxy " + PROXY);
  }

  @Test
  void aProxyWhoseOtherLinkIsNotRecordedIsNotCharged() {
    Script script = new Script().say(ANNOUNCE, ANNOUNCE.replace("unit7", "unit8")).pause(1);
    List<Script.Sent> sent =
        Relays.through(script.send(CANCEL.replace("unit7", "unit8")).retransmit().goOn(40).sent, 1);
    sent.removeIf(
        one -> one.text().contains("unit8") && (one.from() == CLIENT || one.to() == CLIENT));

    assertThat(charges(sent)).containsExactly("unanswered either " + PROXY);
  }

  @Test
  void aBodyThatCannotBeReadHasTheSideThatOtherMessagesShow() {
    UnaryOperator<String> broken = text -> text.replace("</version>", "");

    assertThat(
            Script.charges(
                new Script().say(ANNOUNCE, broken.apply(LISTEN), broken.apply(CANCEL)).read()))
        .containsExactly("not-well-formed client", "not-well-formed server");
    assertThat(Script.charges(new Script().say(broken.apply(CANCEL), ANNOUNCE).read()))
        .containsExactly("not-well-formed server");
    assertThat(Script.charges(new Script().say(broken.apply(CANCEL)).read()))
        .containsExactly("not-well-formed sender");
  }

  @Test
  void aUserIsOneWhetherOrNotAMessageNamesItsId() {
    String nameless =
        CANCEL.replaceFirst(
            "(?s)--part\r\nContent-Type: application/vnd.3gpp.mcptt-info.*", "--part--\r\n");
    List<String> users = new ArrayList<>();
    byte[] capture =
        Script.capture(new Script().say(nameless).pause(5).say(ANNOUNCE, nameless).sent);
    TraceReader.standard().stream(
        List.of(TraceInput.of("-", new ByteArrayInputStream(capture))),
        entry -> users.add(entry.user().orElseThrow()));

    assertThat(users).hasSize(6).containsOnly("sip:unit7@mcptt.example.org");
  }

  @ParameterizedTest
  @ValueSource(ints = {SERVER, CLIENT})
  void oneTapAppendedToAnotherBlamesNobody(int first) {
    Script script = new Script().say(ANNOUNCE, LISTEN);
    IntStream.range(0, 5).forEach(i -> script.pause(20).say(ANNOUNCE, LISTEN));
    script.say(CANCEL, STOP).pause(40).say(ANNOUNCE, LISTEN).goOn(40);
    List<Script.Sent> sent = new ArrayList<>(script.sent);
    sent.sort(Comparator.comparing(one -> one.from() != first));
    Trace trace = Stories.read(Script.capture(sent));

    assertThat(trace.findings()).isEmpty();
    assertThat(trace.summary().notes()).singleElement().asString().contains("mergecap");
  }

  @Test
  void aLateRetransmissionDoesNotHideAMissingReport() {
    Script script = new Script().say(ANNOUNCE).send(LISTEN);
    Script.Sent report = script.last();
    script.say(CANCEL).pause(4).add(report.from(), report.to(), report.text()).answer("200 OK");

    assertThat(Script.charges(script.goOn(70).read())).containsExactly("report-missing client");
  }

  @Test
  void aCseqIsANumber() {
    List<Script.Sent> sent = new Script().send(ANNOUNCE).answer("403 Forbidden").sent;

    assertThat(charges(edited(sent, 0, "CSeq: 1 ", "CSeq: 0001\t")))
        .containsExactly("rejected either");
  }
}
