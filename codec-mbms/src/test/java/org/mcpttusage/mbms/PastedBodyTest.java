package org.mcpttusage.mbms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Finding;
import org.mcpttusage.vectors.TestVector;

/** What pasting does to a body gives one finding, which names the character. */
class PastedBodyTest {
  private static final String BODY =
      new String(TestVector.named("bodies/mbms-announce.xml").bytes(), UTF_8);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'  ' | 00A0 | UNEXPECTED_CONTENT",
        "'  ' | 200B | UNEXPECTED_CONTENT",
        "'\"' | 201C | NOT_WELL_FORMED",
        "' (?=xmlns)' | 00A0 | NOT_WELL_FORMED",
        "^ | 200B | NOT_WELL_FORMED",
        "(?=</TMGI>) | 200B | INVALID_VALUE",
        "(?=</QCI>) | 00A0 | INVALID_VALUE"
      })
  void theCharacterIsNamedOnce(String where, String hex, Code code) {
    Decoded<MbmsUsage> read =
        MbmsCodec.standard()
            .decode(BODY.replaceAll(where, Character.toString(Integer.parseInt(hex, 16))));

    assertThat(read.findings())
        .singleElement()
        .returns(code, Finding::code)
        .extracting(Finding::message)
        .asString()
        .contains("U+" + hex);
    assertThat(read.value())
        .isEqualTo(
            code == Code.UNEXPECTED_CONTENT
                ? MbmsCodec.standard().decode(BODY).value()
                : Optional.empty());
  }
}
