package org.mcpttusage.mbs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mcpttusage.mbs.Bodies.CODEC;
import static org.mcpttusage.mbs.Bodies.codes;
import static org.mcpttusage.mbs.Bodies.edited;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.UsageBody;

class BodyLimitsTest {
  private static String body(Limit limit, int amount) {
    String plain = Bodies.text("mbms-cancel");
    return switch (limit) {
      case BODY_BYTES -> plain + " ".repeat(amount - plain.length());
      case DEPTH ->
          edited(
              "mbms-cancel",
              "</version>",
              "$0<anyExt>" + "<a>".repeat(amount - 2) + "</a>".repeat(amount - 2) + "</anyExt>");
      case ATTRIBUTES ->
          edited(
              "mbms-cancel",
              "<announcement",
              IntStream.range(0, amount)
                  .mapToObj(i -> " a" + i + "=''")
                  .collect(Collectors.joining("", "$0", "")));
      case NAMESPACE_LENGTH ->
          edited("mbms-cancel", "<announcement", "$0 xmlns:v='" + "v".repeat(amount) + "'");
      case DIGITS -> edited("mbms-cancel", ">1<", ">000" + "9".repeat(amount) + "<");
      default -> edited("mbms-cancel", "</version>", "$0" + "<a/>".repeat(amount));
    };
  }

  @ParameterizedTest
  @EnumSource(
      names = {"BODY_BYTES", "DEPTH", "ATTRIBUTES", "NAMESPACE_LENGTH", "DIGITS", "FINDINGS"})
  void eachLimitHoldsExactlyAndCanBeRaised(Limit limit) {
    int most = Limits.standard().get(limit);
    assertThat(CODEC.decode(body(limit, most).getBytes(UTF_8)).value()).isPresent();
    for (int amount : new int[] {most + 1, 8 * most}) {
      Decoded<UsageBody> past = CODEC.decode(body(limit, amount));
      assertThat(past.value()).isEmpty();
      assertThat(past.findings())
          .filteredOn(f -> f.code() == Code.LIMIT)
          .singleElement()
          .extracting(Finding::message)
          .asString()
          .contains(most + " " + limit.unit());
      assertThat(
              CODEC
                  .withLimits(Limits.standard().with(limit, amount))
                  .decode(body(limit, amount))
                  .value())
          .isPresent();
    }
  }

  @Test
  void anEndlessStreamIsNotReadToItsEnd() throws IOException {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return ' ';
          }
        };
    assertThat(codes(CODEC.decode(endless))).containsExactly("limit");
  }

  @Test
  void theEncoderWritesNothingThatItWouldNotRead() {
    assertThatThrownBy(
            () ->
                CODEC
                    .withLimits(Limits.standard().with(Limit.BODY_BYTES, 100))
                    .encode(Bodies.model("mbms-announce")))
        .hasMessageContaining("100 bytes in a body");
  }

  @Test
  void noFileIsOpened(@TempDir Path folder) throws IOException {
    URI secret = Files.writeString(folder.resolve("secret"), "66").toUri();
    assertThat(
            codes(
                CODEC.decode(
                    edited(
                        "mbms-announce",
                        "\\?>",
                        "?><!DOCTYPE a [<!ENTITY q SYSTEM '" + secret + "'>]>",
                        ">65<",
                        ">&q;<"))))
        .containsExactly("doctype");
    assertThat(
            codes(
                CODEC.decode(
                    edited(
                        "mbms-announce",
                        "<QCI",
                        "<QCI xmlns:i='"
                            + XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI
                            + "' i:schemaLocation='"
                            + BodyType.MBMS.namespace()
                            + " "
                            + secret
                            + "'"))))
        .isEmpty();
  }
}
