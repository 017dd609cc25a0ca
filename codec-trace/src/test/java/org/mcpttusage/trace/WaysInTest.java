package org.mcpttusage.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.sip.SipReader;
import org.mcpttusage.trace.internal.capture.Captures;
import org.mcpttusage.trace.internal.capture.Wire;
import org.mcpttusage.vectors.TestVector;

/** One message gives the same codes however it reaches the rules. */
class WaysInTest {
  private static final List<String> REQUEST_LINES =
      List.of(
          "MESSAGE %s SIP/2.0",
          "MESSAGE  %s SIP/2.0",
          "MESSAGE %s  SIP/2.0",
          "MESSAGE\t%s\tSIP/2.0",
          "MESSAGE %s SIP/2.1",
          "MESSAGE %s sip/2.0",
          "MESSAGE %s HTTP/1.1",
          "MESSAGE %s",
          "MESSAGE SIP/2.0",
          "MESSAGE unit7@ims SIP/2.0",
          "MESSAGE unit7 SIP/2.0",
          "MESSAGE %s x SIP/2.0",
          "MESSAGE <%s> SIP/2.0",
          "MESSAGE %s SIP/2.0 x",
          "message %s SIP/2.0",
          "INFO %s SIP/2.0",
          "INFO  %s SIP/3.0");

  /** Each keeps Content-Length right, since a stream cannot be framed without it. */
  private static final List<UnaryOperator<String>> EDITS =
      List.of(
          message -> message,
          message -> message.replaceFirst("Accept-Contact: .*\r\n", ""),
          message -> message.replaceFirst("Content-Length: ", "l:\r\n "),
          message ->
              message.replaceFirst("\r\n", "\r\nWarning: 399 pf \"was SIP/2.0 404 Not Found\"\r\n"),
          message -> Stories.withBody(message, body -> body.replace("<version>1", "<version>x")),
          message -> Stories.withBody(message, body -> body.replace("</version>", "")),
          message -> Stories.withBody(message, body -> body.replace("-info+xml", "+xml")));

  private static final List<String> MESSAGES =
      TestVector.all().stream()
          .filter(vector -> vector.name().matches("recorded/.*sip"))
          .map(vector -> new String(vector.bytes(), ISO_8859_1))
          .toList();

  private static List<Code> codes(List<Finding> findings) {
    return findings.stream()
        .map(Finding::code)
        .filter(code -> code.stage() != Code.Stage.FLOW)
        .toList();
  }

  @Property(seed = "22", tries = 400, shrinking = ShrinkingMode.OFF)
  void bySipReaderFileUdpAndTcp(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    String[] halves = MESSAGES.get(random.nextInt(MESSAGES.size())).split("\r\n", 2);
    int form = random.nextInt(REQUEST_LINES.size());
    String line = REQUEST_LINES.get(form).formatted(halves[0].split(" ")[1]);
    byte[] message =
        EDITS
            .get(random.nextInt(EDITS.size()))
            .apply(line + "\r\n" + halves[1])
            .getBytes(ISO_8859_1);
    int cut = 1 + random.nextInt(random.nextBoolean() ? 60 : message.length - 1);

    List<Code> expected = codes(SipReader.standard().read(message).findings());
    if (!line.matches("MESSAGE sip:\\S+ (?i:SIP)/2.0")) {
      assertThat(expected).as(line).contains(Code.SIP_HEADER);
    }
    List<Finding> scanned = new ArrayList<>();
    SipReader.standard()
        .readAll(new ByteArrayInputStream(message), read -> scanned.addAll(read.findings()));
    assertThat(codes(scanned)).as("readAll: " + line).isEqualTo(expected);
    Map<String, byte[]> inputs =
        Map.of(
            "file", message,
            "UDP",
                Captures.of(writer -> writer.packet(Wire.ipv4(17, Wire.udp(5060, 5070, message)))),
            "TCP",
                Captures.of(
                    writer -> {
                      writer.packet(Wire.ipv4(6, Wire.tcp(5060, 5070, 0, 2, new byte[0])));
                      writer.packet(
                          Wire.ipv4(6, Wire.tcp(5060, 5070, 1, 16, Arrays.copyOf(message, cut))));
                      writer.packet(
                          Wire.ipv4(
                              6,
                              Wire.tcp(
                                  5060,
                                  5070,
                                  1 + cut,
                                  16,
                                  Arrays.copyOfRange(message, cut, message.length))));
                    }));
    inputs.forEach(
        (way, input) ->
            assertThat(codes(Stories.read(input).findings()))
                .as(way + ": " + line)
                .isEqualTo(expected));
  }
}
