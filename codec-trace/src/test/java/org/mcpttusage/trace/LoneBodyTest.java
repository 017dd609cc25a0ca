package org.mcpttusage.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LoneBodyTest {
  private static final String BODY =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <mcptt-mbms-usage-info
          xmlns="urn:3gpp:ns:mcpttMbmsUsage:1.0">
        <mbms-suspension-status>
          <mbms-suspension-status>suspending</mbms-suspension-status>
          <number-of-reported-bearers>3</number-of-reported-bearers>
          <suspended-TMGI>00000100F110</suspended-TMGI>
          <other-TMGI>00000200F110</other-TMGI>
        </mbms-suspension-status>
        <version>1</version>
      </mcptt-mbms-usage-info>
      """;
  private static final String SOUND = BODY.replace(">3<", ">2<");
  private static final String FLAT =
      BODY.replaceAll("\n *(?=<)", "").replaceAll("\\s+", " ").strip();
  private static final String LOGCAT = "03-01 10:00:00.120  812  830 D Mcptt: ";

  private static String prefixed(String prefix, String text) {
    return text.replaceAll("(?m)^", prefix);
  }

  private static List<TraceEntry> read(TraceReader reader, String name, String text) {
    List<TraceEntry> entries = new ArrayList<>();
    TraceSummary summary =
        reader.stream(
            List.of(TraceInput.of(name, new ByteArrayInputStream(text.getBytes(UTF_8)))),
            entries::add);
    assertThat(summary.failures()).isEmpty();
    return entries;
  }

  private static List<String> codes(String name, String text) {
    return read(TraceReader.standard(), name, text).stream()
        .flatMap(entry -> entry.findings().stream())
        .map(finding -> finding.code().id())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"000002\n00F110\n> ", "\n00000200F110\n> ", "\n\n00000200F110\n>\n> "})
  void aPartOfAValueThatHasLostItsQuoteMarkIsNotDropped(String wrapped) {
    String mail = "Hello,\n" + prefixed("> ", SOUND);
    assertThat(codes("mail.txt", mail.replace("00000200F110", wrapped)))
        .containsExactly("not-checked");
    assertThat(codes("mail.txt", mail.replace("</other-TMGI>", "</other-TMGI>\nWhy this one?")))
        .isEmpty();
  }

  static Stream<String> texts() {
    return Stream.of(
        "Hello,\n\nthe <mcptt-mbms-usage-info> element is odd:\n\n" + BODY + "\n-- \nThe lab\n",
        "Steps:\n```xml\n" + BODY + "```\n---\n",
        BODY + "\nRegards\n",
        prefixed("> ", BODY),
        prefixed(">>", BODY).replace("\n", "\r\n"),
        prefixed(LOGCAT, "sending " + BODY),
        LOGCAT + "sending " + BODY + LOGCAT + "sent\n",
        prefixed(LOGCAT, BODY).replaceFirst("\n", "\n03-01 10:00:00.120  90  91 I Radio: a -> b\n"),
        prefixed("<13>Mar  1 10:00:00 ue mcptt[7]: ", BODY),
        LOGCAT + "report=" + FLAT + " (queued)\n",
        LOGCAT + BODY.replace("\n", "#012") + "\n",
        "{\"level\":\"debug\",\"body\":\""
            + BODY.replace("\"", "\\\"").replace("\n", "\\n")
            + "\"}\n",
        "{\"body\":\"" + FLAT.replace("\"", "\\\"").replace("<", "\\u003c") + "\"}\n",
        "<p>See</p><pre>" + BODY.replace("<", "&lt;").replace(">", "&gt;") + "</pre>\n",
        "<!-- Describe the fault -->\nSee:\n" + BODY,
        "Part:\n" + BODY.substring(BODY.indexOf("<mcptt")));
  }

  @ParameterizedTest
  @MethodSource("texts")
  void aBodyInTextIsJudgedAsInAFile(String text) {
    assertThat(codes("ticket.txt", text)).containsExactly("count-mismatch");
    assertThat(codes("ticket.txt", text + text))
        .containsExactly("count-mismatch", "count-mismatch");
  }

  @Test
  void severalBodiesInARowOrOnOneLineAreEachRead() {
    assertThat(codes("-", BODY + SOUND + BODY)).containsExactly("count-mismatch", "count-mismatch");
    assertThat(codes("-", BODY.strip() + BODY)).containsExactly("count-mismatch", "count-mismatch");
    assertThat(codes("-", "sent " + FLAT + FLAT + ", " + FLAT))
        .containsOnly("count-mismatch")
        .hasSize(3);
  }

  @Test
  void textAfterTheRootOfAnXmlFileOrAPipedBodyIsItsFault() {
    assertThat(codes("body.xml", SOUND + "Regards")).containsExactly("not-well-formed");
    assertThat(codes("-", SOUND + "Regards")).containsExactly("not-well-formed");
  }

  @Test
  void positionsAreThoseOfTheTextAlsoWhenRedacted() {
    for (TraceReader reader :
        List.of(TraceReader.standard(), TraceReader.standard().withRedaction(Redaction.create()))) {
      TraceEntry entry = read(reader, "mail.txt", "Hello\n\n" + prefixed("> ", BODY)).get(0);
      assertThat(entry.line()).isEqualTo(3);
      assertThat(entry.findings().get(0).line()).isEqualTo(8);
      assertThat(entry.findings().get(0).column()).isEqualTo(7);
      assertThat(entry.lines().get(5).line()).isEqualTo(8);
    }
  }

  @Test
  void aLongLineThatTheLoggerBrokeIsJoined() {
    String whole = SOUND.replace("\n", " ".repeat(100));
    int cut = whole.indexOf("<version>") + 4;
    assertThat(
            read(
                TraceReader.standard(),
                "ue.log",
                prefixed(LOGCAT, whole.substring(0, cut) + "\n" + whole.substring(cut) + "\n")))
        .singleElement()
        .satisfies(entry -> assertThat(entry.bodies().get(0).isValid()).isTrue());
  }

  static Stream<String> damaged() {
    String other = "    <other-TMGI>00000200F110</other-TMGI>\n";
    return Stream.of(
        "Hello\n" + SOUND.replace(other, "    ...\n"),
        "Hello\n" + SOUND.replace("=", "=3D"),
        prefixed(LOGCAT, SOUND).replace("\n", " (sip.c:120)\n"),
        "Hello\n" + SOUND.replace("0100F110</susp", "..."),
        prefixed("> ", SOUND).replace(">     xmlns", "xmlns"),
        "Hello\n" + SOUND.replace("UTF-8", "UTF-16"),
        "Hello\n" + SOUND.replace("<suspended-TMGI>0000", "<suspended-TMGI>0000\n"),
        "Hello\n" + SOUND.substring(0, SOUND.indexOf(other)),
        prefixed("> ", SOUND).replace("> " + other, other),
        prefixed(LOGCAT, SOUND)
            .replace(
                LOGCAT + other, "03-01 10:00:00.120  812  830 I chatty: uid=1 expire 1 line\n"),
        prefixed(LOGCAT, "CSeq: 1 MESSAGE\nContent-Length: 412\n\n" + SOUND.replace(other, "")),
        prefixed(LOGCAT, SOUND.replace(other, "") + "--boundary1--\n"));
  }

  @ParameterizedTest
  @MethodSource("damaged")
  void whatTheTextOrALoggerDidIsNotTheSendersFault(String text) {
    assertThat(codes("ticket.txt", text)).containsOnly("not-checked");
  }

  @Test
  void brokenMarkupOnSoundLinesIsTheSendersFault() {
    assertThat(codes("ue.log", prefixed(LOGCAT, SOUND.replace("</version>", "</Version>"))))
        .containsExactly("not-well-formed");
  }

  @Test
  void aSavedMailIsReadPartByPart() {
    String mail =
        "From: lab@example.org\nSubject: a report\nContent-Type: multipart/mixed; boundary=b\n\n--b\nContent-Type: text/plain\nContent-Transfer-Encoding: quoted-printable\n\nHello\n"
            + BODY.replace("=", "=3D")
            + "--b\nContent-Type: text/html\n\n<div>Hello</div>\n--b\nContent-Type: application/xml\nContent-Transfer-Encoding: base64\n\n"
            + Base64.getMimeEncoder().encodeToString(SOUND.getBytes(UTF_8))
            + "\n--b--\n";
    assertThat(read(TraceReader.standard(), "a.eml", mail))
        .map(entry -> entry.source() + " " + entry.findings().size())
        .containsExactly("a.eml!/part-1.txt 1", "a.eml!/part-3 0");
  }
}
