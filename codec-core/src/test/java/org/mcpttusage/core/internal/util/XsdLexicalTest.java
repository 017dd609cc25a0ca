package org.mcpttusage.core.internal.util;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The clauses are those of XML Schema 1.0 part 2. An empty cell is text outside the type. */
class XsdLexicalTest {
  /** XML 1.0 2.3. */
  @Test
  void whiteSpaceIsFourCharacters() {
    assertThat(IntStream.range(0, 0x3001).filter(XsdLexical::isSpace))
        .containsExactly(9, 10, 13, 32);
    assertThat(List.of("", " \t\r\n")).allMatch(XsdLexical::isBlank);
    assertThat(List.of(" a", "\u00A0")).noneMatch(XsdLexical::isBlank);
  }

  /** Clause 4.3.6. */
  @ParameterizedTest
  @CsvSource({
    "'', ''",
    "' ', ''",
    "a b, a b",
    "' a', a",
    "'a ', a",
    "a  b, a b",
    "'a\tb', a b",
    "'\r\n ab \n cd\t', ab cd",
    "'\u00A0a', '\u00A0a'"
  })
  void collapsingLeavesSingleSpacesWithin(String text, String collapsed) {
    assertThat(XsdLexical.collapse(text)).isEqualTo(collapsed);
  }

  /** Clause 3.3.13. */
  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "-0, 0",
    "+000, 0",
    "+0190, 190",
    "-007, -7",
    "99999999999999999999, 99999999999999999999",
    "'',",
    "+,",
    "-,",
    "+-1,",
    "1.0,",
    "1e3,",
    "1 2,",
    "/,",
    ":,",
    "\u0661,"
  })
  void anIntegerHasOneCanonicalForm(String text, String canonical) {
    assertThat(XsdLexical.integer(text)).isEqualTo(canonical);
  }

  @Test
  void integersOfAnySizeCompareByValue() {
    List<String> numbers =
        List.of("-100", "-11", "-10", "-9", "0", "9", "10", "11", "18446744073709551616");
    for (String a : numbers) {
      for (String b : numbers) {
        assertThat(Integer.signum(XsdLexical.compare(a, b)))
            .as("%s against %s", a, b)
            .isEqualTo(new BigInteger(a).compareTo(new BigInteger(b)));
      }
    }
  }

  /** Clause 3.2.15. */
  @ParameterizedTest
  @CsvSource({
    "'', ''",
    "09AF, 09AF",
    "0a, 0A",
    "af, AF",
    "f0, F0",
    "ABC,",
    "0G,",
    "0g,",
    "0@,",
    "0`,",
    "0/,",
    "0:,",
    "0x01,",
    "00 1,",
    "\uFF10\uFF11,"
  })
  void hexBinaryIsPairsOfDigitsInUpperCase(String text, String canonical) {
    assertThat(XsdLexical.hex(text)).isEqualTo(canonical);
  }

  /** Clause 3.2.2. */
  @ParameterizedTest
  @CsvSource({"true, true", "1, true", "false, false", "0, false", "TRUE,", "01,", "yes,", "'',"})
  void aBooleanHasFourLiterals(String text, String canonical) {
    assertThat(XsdLexical.bool(text)).isEqualTo(canonical);
  }

  /** RFC 3986 3.1. */
  @ParameterizedTest
  @CsvSource({
    "sip:a:b, 3",
    "azAZ09+-.:x, 9",
    "sip, 0",
    ":a, 0",
    "1a:b, 0",
    "+a:b, 0",
    "a/b:c, 0",
    "a@b:c, 0",
    "a[:c, 0",
    "a`:c, 0",
    "a{:c, 0"
  })
  void aSchemeIsALetterAndThenLettersDigitsOrThreeSigns(String uri, int length) {
    assertThat(XsdLexical.schemeLength(uri)).isEqualTo(length);
  }

  /** Clause 3.2.17, by way of RFC 2396, RFC 2732 and XLink 5.4. */
  @ParameterizedTest
  @CsvSource({
    "'', true",
    "sip:a@b, true",
    "a/b:c, true",
    "sip:a b%41, true",
    "sip:\u00E9<%41>, true",
    "sip:a@[::1], true",
    "a#b, true",
    "a#b#c, false",
    "%, false",
    "sip:%4G, false",
    ":a, false",
    "1a:b, false",
    "a[, false",
    "a], false"
  })
  void anyUriIsAReferenceOnceItIsEscaped(String text, boolean isUri) {
    assertThat(XsdLexical.isUri(text)).isEqualTo(isUri);
  }
}
