package org.mcpttusage.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcpttusage.core.Code;

class BaselineTest {
  private static final String STORED =
      """
      # Known deviations: the code, the side, and what the finding is about.
      baseline 1
      count-mismatch client /mcptt-mbms-usage-info/mbms-suspension-status/number-of-reported-bearers
      not-well-formed sender
      sip-header server P-Asserted-Service
      """;

  @Test
  void formatOneIsReadAndWrittenAlike() {
    assertThat(Baseline.parse(STORED).text()).isEqualTo(STORED);
    assertThat(Baseline.parse(STORED).entries())
        .contains(new Baseline.Entry(Code.SIP_HEADER, Party.SERVER, "P-Asserted-Service"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void anEditorsFileGivesTheSame(String charset, @TempDir Path folder) throws IOException {
    String edited =
        "\uFEFF"
            + STORED.replace(" server ", "\tserver\u00A0 ").replace("\n", "  # agreed\r\n\r\n");

    assertThat(Baseline.read(Files.write(folder.resolve("known"), edited.getBytes(charset))))
        .isEqualTo(Baseline.parse(STORED));
  }

  @ParameterizedTest
  @CsvSource({
    "'', found nothing",
    "baseline 2, the only format",
    "baseline 1|sip-headr server To, line 2: there is no code",
    "baseline 1|sip-header P-Asserted-Service, a side",
    "baseline 1||not-checked sender, line 3: what was not read"
  })
  void aMistakeIsNamedWithItsLine(String text, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Baseline.parse(text.replace('|', '\n')))
        .withMessageContaining(message);
  }
}
