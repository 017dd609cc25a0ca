package org.mcpttusage.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.trace.internal.capture.Captures;
import org.mcpttusage.trace.internal.capture.Wrapper;

/** Whatever hides a faulty body, its fault is found or it is said not to be checked. */
class UnreadBodyAuditTest {
  private static final List<UnaryOperator<String>> MIME =
      List.of(
          message -> message,
          message -> message.replace("multipart/mixed", "multipart / related"),
          message -> message.replace("multipart/mixed", "application/octet-stream"),
          message -> message.replace("boundary=part", "boundary=else"),
          message -> message.replace("MESSAGE sip:", "message sip:"),
          message -> Stories.withBody(message, body -> body.replaceFirst("--part\r\n", "")));

  private static final List<UnaryOperator<String>> UNKNOWN_LOGS =
      List.of(
          text -> text.replace("\r\n", " | ") + "\n",
          text -> text.replace("\r\n", "..").replaceAll("(.{150})", "  $1\n") + "\n",
          text -> java.net.URLEncoder.encode(text, UTF_8) + "\n",
          text -> text.lines().map(line -> "[" + line + "]\n").collect(Collectors.joining()),
          text -> text.substring(text.indexOf("\r\n\r\n")));

  private static <T> T any(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static List<String> messages(Random random) {
    List<String> messages = new ArrayList<>();
    for (int i = random.nextInt(4); i >= 0; i--) {
      messages.add(
          Stories.MESSAGES
              .get(1)
              .replace("call-42", "call-4" + i)
              .replace("z9hG4bK-2", "z9hG4bK+" + i));
    }
    messages.add(random.nextInt(messages.size() + 1), any(random, MIME).apply(Stories.FAULTY));
    return messages;
  }

  private static void assertNotPassed(Random random, int messages, byte[] file) throws IOException {
    String format = any(random, List.of("", "", "", "gz", "zstd", "zip"));
    List<String> results =
        Stories.results(Stories.read(format.isEmpty() ? file : UnpackTest.packed(format, file)));
    assertThat(results)
        .hasSizeGreaterThanOrEqualTo(messages)
        .anyMatch(codes -> codes.matches(".*(count-mismatch|not-checked|incomplete-message).*"));
    assertThat(Collections.frequency(results, "ok")).isLessThan(messages);
  }

  @Property(seed = "12", tries = 600)
  void inACapture(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<String> messages = messages(random);
    assertNotPassed(
        random,
        messages.size(),
        Captures.of(
            writer -> {
              for (String message : messages) {
                // Each in a wrapper of its own, on the same addresses, ports and sequence numbers.
                writer.packets(
                    any(random, List.of(Wrapper.values()))
                        .packets(List.of(message.getBytes(ISO_8859_1))));
                writer.pause(Duration.ofSeconds(random.nextInt(3) * 40L));
              }
            }));
  }

  @Property(seed = "13", tries = 600)
  void inALog(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    StringBuilder log = new StringBuilder("started\n");
    List<String> messages = messages(random);
    for (String message : messages) {
      String text = random.nextInt(3) == 0 ? any(random, UNKNOWN_LOGS).apply(message) : message;
      log.append(any(random, List.of(LogShape.values())).write(List.of(text)))
          .append("noise\n".repeat(random.nextInt(300)));
    }
    assertNotPassed(random, messages.size(), log.toString().getBytes(ISO_8859_1));
  }

  @Test
  void aBodyPastTheLimitOfFindingsIsStillABlindSpot() throws IOException {
    String hidden = Script.other(Script.ANNOUNCE);
    hidden = hidden.substring(hidden.indexOf("\r\n\r\n"));
    Script script =
        new Script()
            .add(1, 2, hidden)
            .pause(1)
            .say(Script.ANNOUNCE)
            .add(1, 2, hidden)
            .say(Script.other(Script.LISTEN));
    String log =
        script.sent.stream()
            .map(sent -> "next\n" + sent.text() + "\n" + "noise\n".repeat(300))
            .collect(Collectors.joining());

    for (byte[] file : List.of(Script.capture(script.sent), log.getBytes(UTF_8))) {
      Trace trace =
          TraceReader.standard()
              .withLimits(Limits.standard().with(Limit.FINDINGS, 1))
              .read(new ByteArrayInputStream(file));

      assertThat(trace.findings()).extracting(Finding::code).containsExactly(Code.NOT_CHECKED);
      assertThat(trace.summary().notChecked())
          .containsEntry("further places that show a usage body", 1L);
    }
  }

  @Test
  void aCapturedMessageWithAMalformedRequestLineIsNotValid() {
    assertThat(new Script().say(Script.ANNOUNCE.replaceFirst("SIP/2.0", "SIP/2.O")).findings())
        .containsExactly("sip-header@1");
  }
}
