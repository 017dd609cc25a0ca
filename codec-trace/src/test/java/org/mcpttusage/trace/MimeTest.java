package org.mcpttusage.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcpttusage.trace.internal.capture.Captures;

class MimeTest {
  private static final String MESSAGE = Stories.FAULTY;
  private static final String LABEL =
      "Content-Type: application/vnd.3gpp.mcptt-mbms-usage-info+xml\r\n";
  private static final String QUOTE = "SIP/2.0 200 OK\r\nVia: x\r\n\r\n";

  private static void assertGives(String message, String... results) {
    assertThat(Stories.results(Stories.read(message + message)))
        .isEqualTo(Stream.of(results, results).flatMap(Stream::of).toList());
    assertThat(Stories.results(Stories.read(Captures.udp(List.of(message.getBytes(ISO_8859_1))))))
        .containsExactly(results);
    assertThat(Stories.results(Stories.read(Captures.tcp(List.of(message.getBytes(ISO_8859_1))))))
        .containsExactly(results);
  }

  private static String encodedPart(String header, UnaryOperator<String> encoder) {
    return Stories.withBody(
        MESSAGE,
        body ->
            Pattern.compile("(?s)" + Pattern.quote(LABEL) + "\r\n(.*?)\r\n--part")
                .matcher(body)
                .replaceFirst(
                    xml ->
                        Matcher.quoteReplacement(
                            LABEL
                                + header
                                + "\r\n\r\n"
                                + encoder.apply(xml.group(1))
                                + "\r\n--part")));
  }

  private static String packed(String text, String coding) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        coding.equals("gzip")
            ? new GZIPOutputStream(bytes)
            : new DeflaterOutputStream(bytes, new Deflater(9, coding.equals("DEFLATE")))) {
      out.write(text.getBytes(ISO_8859_1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toString(ISO_8859_1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "multipart / mixed ; boundary = part",
        "multipart/mixed (a; \"b) ; boundary=part (c)",
        "(x(y)) multipart/\r\n\tmixed;boundary=\"part\"(z)"
      })
  void aMediaTypeMayHaveSpaceAndComments(String type) {
    assertGives(MESSAGE.replace("multipart/mixed;boundary=part", type), "count-mismatch");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "deflate", "DEFLATE"})
  void aBodyOrPartMayBeCompressed(String coding) {
    assertGives(
        Stories.withBody(MESSAGE, body -> packed(body, coding))
            .replace("CSeq", "e: " + coding + "\r\nCSeq"),
        "count-mismatch");
    assertGives(
        encodedPart("Content-Encoding: " + coding, xml -> packed(xml, coding)), "count-mismatch");
  }

  @Test
  void aPartMayHaveATransferEncoding() {
    assertGives(
        encodedPart(
            "Content-Transfer-Encoding: Quoted-Printable",
            xml -> xml.replace("=", "=3D").replace("usage", "us=\r\nage")),
        "count-mismatch");
    String base64 =
        encodedPart(
            "Content-Transfer-Encoding: base64",
            xml -> Base64.getMimeEncoder().encodeToString(xml.getBytes(UTF_8)));
    assertGives(base64, "count-mismatch");
    assertThat(base64.split("\n")[Stories.read(base64).findings().get(0).line() - 1])
        .startsWith("PD94");
    assertGives(base64.replace("usage-info+xml", "usage-inf0+xml"), "media-type count-mismatch");
  }

  @Test
  void whatCannotBeUnpackedIsSaidUnlessItIsOtherTraffic() {
    String unknown = Stories.withBody(MESSAGE, body -> "xyz").replace("CSeq", "e: br\r\nCSeq");
    assertGives(unknown, "not-checked?");
    assertGives(unknown.replace("e: br", "e: gzip"), "encoding?");
    assertGives(unknown.replace("multipart/mixed", "text/plain"));
    assertGives(
        Stories.withBody(MESSAGE, body -> packed(" ".repeat(5 << 20), "gzip"))
            .replace("CSeq", "e: gzip\r\nCSeq"),
        "limit?");
  }

  @Test
  void aBodyThatLiesDeeperIsNotChecked() {
    assertGives(MESSAGE.replace("multipart/mixed", "application/sdp"), "not-checked?");
    assertGives(
        Stories.withBody(MESSAGE, body -> "<mcptt-mbs-usage-info/>\r\n" + body),
        "count-mismatch",
        "not-checked?");
    assertGives(
        Stories.withBody(MESSAGE, body -> body + "<mcptt-mbs-usage-info/>\r\n"),
        "count-mismatch",
        "not-checked?");
  }

  @Test
  void aStatusLineMayBeQuoted() {
    assertGives(
        MESSAGE.replace("CSeq", "Warning: 399 a \"SIP/2.0 480 Gone\"\r\nCSeq"), "count-mismatch");
    assertGives(
        Stories.withBody(
            MESSAGE, body -> "--part\r\nContent-Type: text/plain\r\n\r\n" + QUOTE + "\r\n" + body),
        "count-mismatch");
  }
}
