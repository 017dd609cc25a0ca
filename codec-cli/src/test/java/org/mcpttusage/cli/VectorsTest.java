package org.mcpttusage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mcpttusage.core.Code;
import org.mcpttusage.json.UsageJson;
import org.mcpttusage.vectors.TestVector;
import tools.jackson.databind.JsonNode;

/**
 * The manifest against the product. Its JSON files are stored data, and must open unchanged in
 * every release.
 */
class VectorsTest {
  private static final Schema SCHEMA =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
          .getSchema(UsageJson.standard().schema());

  /** These have rows of their own, with no body to be readable. */
  private static final List<String> LATE =
      List.of("rejected", "unanswered", "wrongly-accepted", "relay-changed", "report-missing");

  static List<TestVector> all() {
    return TestVector.all();
  }

  static Stream<TestVector> withJson() {
    return all().stream().filter(vector -> vector.json().isPresent());
  }

  @ParameterizedTest
  @MethodSource("all")
  void eachVectorGivesItsFindings(TestVector vector) {
    List<JsonNode> rows = Run.withInput(vector.bytes(), "validate", "--format", "json", "-").rows();
    List<String> found =
        rows.stream()
            .flatMap(row -> row.get("findings").valueStream())
            .map(
                finding -> {
                  String code = finding.get("code").asString();
                  return vector.findings().contains(code) ? code : code + "@" + finding.get("line");
                })
            .toList();
    assertThat(found).containsExactlyInAnyOrderElementsOf(vector.findings());
    assertThat(rows)
        .filteredOn(
            row ->
                row.get("findings").findValuesAsString("code").stream().noneMatch(LATE::contains))
        .isNotEmpty()
        .allMatch(row -> row.get("readable").asBoolean() == vector.isReadable());
    vector
        .schemaValid()
        .ifPresent(
            valid -> assertThat(rows.get(0).get("schemaValid").asBoolean()).isEqualTo(valid));
  }

  @ParameterizedTest
  @MethodSource("withJson")
  void jsonAndCanonicalBytesAreStable(TestVector vector) {
    String json = vector.json().orElseThrow();
    assertThat(Run.withInput(vector.bytes(), "decode", "-").out()).isEqualTo(json);
    assertThat(Run.withInput(json, "encode", "-").bytes())
        .isEqualTo(vector.canonical().orElseThrow());
    assertThat(SCHEMA.validate(json, InputFormat.JSON)).isEmpty();
    assertThat(
            SCHEMA.validate(
                json.replaceFirst("\"(version|message)\"", "\"versoin\""), InputFormat.JSON))
        .isNotEmpty();
    if (vector.name().matches("bodies/mbm?s-.*")) {
      assertThat(vector.canonical().orElseThrow())
          .as("the body was written in canonical form")
          .isEqualTo(vector.bytes());
    }
  }

  @ParameterizedTest
  @EnumSource
  void eachCodeHasAFailingAndAPassingExampleThatExplainShows(Code code) {
    List<TestVector> pair =
        all().stream()
            .filter(vector -> vector.name().startsWith("rules/" + code.id() + "."))
            .toList();
    assertThat(pair)
        .extracting(
            vector ->
                Run.withInput(vector.bytes(), "validate", "--keys", "../samples/keys.txt", "-")
                    .out()
                    .contains("[" + code.id() + "]"))
        .containsExactly(true, false);
    assertThat(Run.of("explain", code.id()).out())
        .contains(code.description(), code.clause(), code.fix())
        .containsPattern("\n  [-+] ");
  }
}
