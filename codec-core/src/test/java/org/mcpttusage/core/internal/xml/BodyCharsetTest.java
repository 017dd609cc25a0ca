package org.mcpttusage.core.internal.xml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.finding.StopReadingException;

class BodyCharsetTest {
  private static final String MARK = "\uFEFF";
  private static final String ELEMENT = "<a>\u00E9</a>";

  private final FindingCollector findings = new FindingCollector(Limits.standard());

  private static String declaring(String encoding) {
    return encoding == null
        ? ELEMENT
        : "<?xml version='1.0' encoding='" + encoding + "'?>" + ELEMENT;
  }

  /** XML 1.0 F.1. */
  @ParameterizedTest
  @CsvSource({
    "EFBBBF3C, UTF-8 3",
    "EFBBBF, UTF-8 3",
    "FEFF003C, UTF-16BE 2",
    "FFFE3C00, UTF-16LE 2",
    "FFFE, UTF-16LE 2",
    "0000FEFF, UTF-32BE 4",
    "FFFE0000, UTF-32LE 4",
    "003C003F, UTF-16BE 0",
    "3C003F00, UTF-16LE 0",
    "3C3F786D,",
    "3C00,",
    "3C003F3F,",
    "3C000000,",
    "00000000,",
    "'',"
  })
  void theFirstBytesGiveAnEncodingAway(String hex, String charsetAndMark) {
    BodyCharset.Signature signature = BodyCharset.signature(HexFormat.of().parseHex(hex));
    assertThat(signature == null ? null : signature.charset() + " " + signature.markLength())
        .isEqualTo(charsetAndMark);
  }

  /** RFC 7303 3.2. The last column names what overrides the declaration. */
  @ParameterizedTest
  @CsvSource({
    "UTF-8, false, , ,",
    "UTF-8, false, , utf-8,",
    "ISO-8859-1, false, , latin1,",
    "ISO-8859-1, false, ISO-8859-1, ,",
    "ISO-8859-1, false, ISO-8859-1, UTF-8, the MIME charset",
    "UTF-8, false, UTF-8, no-such-encoding, the MIME charset",
    "UTF-8, true, ISO-8859-1, UTF-8,",
    "UTF-8, true, ISO-8859-1, ISO-8859-1, the byte-order mark",
    "UTF-16LE, true, , UTF-16,",
    "UTF-16BE, true, , UTF-16,",
    "UTF-16BE, true, , UTF-16LE, the byte-order mark",
    "UTF-32LE, true, , UTF-32,",
    "UTF-16LE, false, UTF-16, UTF-16,",
    "UTF-16BE, false, , UTF-8, the bytes"
  })
  void theMarkOutranksTheMimeCharsetWhichOutranksTheDeclaration(
      Charset actual, boolean marked, String mimeCharset, String declared, String winner) {
    String text = declaring(declared);
    byte[] body = (marked ? MARK + text : text).getBytes(actual);
    assertThat(BodyCharset.decode(body, mimeCharset, 7, findings)).isEqualTo(text);
    assertThat(findings.toList())
        .hasSize(winner == null ? 0 : 1)
        .allSatisfy(
            finding -> {
              assertThat(finding.code()).isEqualTo(Code.ENCODING_LABEL);
              assertThat(finding.line()).isEqualTo(7);
              assertThat(finding.message()).contains("but " + winner);
            });
  }

  /** XML 1.0 4.3.3. */
  @ParameterizedTest
  @CsvSource({
    "ISO-8859-1, , , 'expected UTF-8, found the byte sequence E9;'",
    "UTF-8, , US-ASCII, 'expected US-ASCII, found the byte sequence C3;'",
    "UTF-8, , no-such-encoding, the declaration names the unknown encoding",
    "UTF-8, no such encoding, UTF-8, the MIME charset names the unknown encoding",
    "UTF-8, , UTF-16, the declaration says UTF-16 but the bytes are UTF-8",
    "UTF-16LE, UTF-8, , the MIME charset says UTF-8 but the bytes are UTF-16LE"
  })
  void bytesThatDoNotFitTheirLabelAreNotRead(
      Charset actual, String mimeCharset, String declared, String reason) {
    byte[] body = declaring(declared).getBytes(actual);
    Finding fault = faultOf(() -> BodyCharset.decode(body, mimeCharset, 1, findings));
    assertThat(fault.code()).isEqualTo(Code.ENCODING);
    assertThat(fault.message()).startsWith(reason);
    assertThat(fault.line()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"FF, 1, 1", "EFBBBF610A6262FF, 2, 3"})
  void aBadByteIsPlacedByTheCharactersBeforeIt(String hex, int line, int column) {
    Finding fault =
        faultOf(() -> BodyCharset.decode(HexFormat.of().parseHex(hex), null, 1, findings));
    assertThat(List.of(fault.line(), fault.column())).containsExactly(line, column);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<a>\uFFFD</a>",
        "<?xml version='1.0'?><a encoding='UTF-16'/>",
        "<?xml-model encoding='UTF-16'?><a/>",
        "<?xml encoding='UTF-16?><a b=''/>",
        "<?xml encoding",
        "<?xml",
        " "
      })
  void utf8WithoutADeclaredEncodingIsReadAsItIs(String text) {
    assertThat(BodyCharset.decode(text.getBytes(UTF_8), null, 1, findings)).isEqualTo(text);
    assertThat(findings.toList()).isEmpty();
  }

  @Test
  void aDeclarationCountsAfterWhiteSpaceAndInEitherQuotes() {
    String text =
        "\n".repeat(600) + " <?xml\tversion=\"1.0\" encoding = \"ISO-8859-1\"?>" + ELEMENT;
    assertThat(BodyCharset.decode(text.getBytes(ISO_8859_1), null, 1, findings)).isEqualTo(text);
  }

  @Test
  void decodedTextLosesItsMarkAndItsDeclarationIsIgnored() {
    assertThat(BodyCharset.accept(MARK + declaring("UTF-16"), findings))
        .isEqualTo(declaring("UTF-16"));
  }

  @Test
  void theSizeLimitCountsBytesEvenInText() {
    FindingCollector small = new FindingCollector(Limits.standard().with(Limit.BODY_BYTES, 4));
    assertThat(BodyCharset.accept("\u00E9\u00E9", small)).hasSize(2);
    assertThatThrownBy(() -> BodyCharset.accept("abc\u00E9", small))
        .hasMessageContaining("at most 4 bytes");
    assertThatThrownBy(() -> BodyCharset.decode(new byte[5], null, 1, small))
        .hasMessageContaining("at most 4 bytes");
  }

  @Test
  void textPastTheSizeLimitIsBlamedOnItsFirstLine() {
    Finding fault = faultOf(() -> BodyCharset.accept(" ".repeat((1 << 20) + 1), findings));
    assertThat(fault).returns(Code.LIMIT, Finding::code).returns(1, Finding::line);
  }

  private Finding faultOf(Runnable reading) {
    try {
      reading.run();
    } catch (StopReadingException stop) {
      return stop.toFault(findings.source());
    }
    throw new AssertionError("the body was read");
  }

  @ParameterizedTest
  @CsvSource({
    "utf8, 1",
    "UTF8, 1",
    "ISO8859_1, 1",
    "utf-8, 0",
    "ISO-8859-1, 0",
    "ISO_8859-1, 0",
    "latin1, 0",
    "windows-1252, 0"
  })
  void aNameThatOnlyJavaKnowsIsAFinding(String declared, int expected) {
    BodyCharset.decode(
        declaring(declared).replaceAll("\\P{ASCII}", "").getBytes(UTF_8), null, 1, findings);

    assertThat(findings.toList())
        .hasSize(expected)
        .allMatch(finding -> finding.code() == Code.ENCODING_LABEL);
  }
}
