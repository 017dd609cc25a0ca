package org.mcpttusage.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mcpttusage.core.internal.finding.DefaultFinding;

class CodeTest {
  @Test
  void aCodeIsFoundByItsIdAndSuggestedForAMisspeltOne() {
    assertThat(Code.fromId("count-mismatch")).contains(Code.COUNT_MISMATCH);
    assertThat(Code.fromId("count-mismach")).isEmpty();
    assertThat(Code.nearest("count-mismach")).contains(Code.COUNT_MISMATCH);
    assertThat(Code.nearest("colour")).isEmpty();
  }

  @Test
  void aCodeCitesTheClauseOfEachBody() {
    Code code = Code.COUNT_MISMATCH;
    assertThat(List.of(code.clause(BodyType.MBMS), code.clause(BodyType.MBS), code.clause()))
        .containsExactly("TS 24.379 F.2.3", "TS 24.379 F.2A.3", "TS 24.379 F.2.3, F.2A.3");
    assertThat(Code.DOCTYPE.clause()).isEqualTo("RFC 7303 10");
  }

  @Test
  void eachCodeIsExplainedInSentences() {
    assertThat(Code.values())
        .allSatisfy(
            code -> {
              assertThat(List.of(code.description(), code.fix()))
                  .allMatch(text -> text.endsWith("."));
              assertThat(code.readabilityNote()).isNotBlank();
            });
  }

  @Test
  void aRefusalNamesEachBrokenRule() {
    List<Finding> findings = List.of(DefaultFinding.unplaced(Code.LIMIT, "too long"));
    RefusedException refusal = new RefusedException("cannot encode:", findings);
    assertThat(refusal)
        .hasMessageStartingWith("cannot encode:\n")
        .hasMessageContainingAll("limit", "too long");
    assertThat(refusal.findings()).isEqualTo(findings);
  }
}
