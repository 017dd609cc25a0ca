package org.mcpttusage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.vectors.TestVector;
import tools.jackson.databind.JsonNode;

/**
 * What scripts rely on. The lists were taken from the releases: add to them, and never take away. A
 * break is accepted only if the changelog names it.
 */
class ReleasedContractTest {
  private static final String ANNOUNCE = "bodies/mbms-announce.xml";

  private static final String CALL = "flows/a-whole-call.pcap";

  @TempDir Path folder;

  private static List<String> released(String kind) throws IOException {
    try (InputStream in = ReleasedContractTest.class.getResourceAsStream("/released.txt")) {
      List<String> rows =
          new String(in.readAllBytes(), UTF_8)
              .lines()
              .filter(line -> line.startsWith(kind + " "))
              .map(line -> line.substring(kind.length() + 1))
              .toList();
      assertThat(rows).isNotEmpty();
      return rows.stream().filter(row -> !isRemoved(row.split(" ")[0])).toList();
    }
  }

  /** Whether the changelog has a line such as "- Removed `map --terms`" for it. */
  private static boolean isRemoved(String what) {
    return changelog().contains("\n- Removed `" + what + "`");
  }

  private static String changelog() {
    return contentOf(new File("../CHANGELOG.md"), UTF_8);
  }

  @Test
  void everyCommandKeepsItsFlags() throws IOException {
    for (String row : released("command")) {
      List<String> words = List.of(row.split(" "));
      Run help = Run.of(words.get(0), "--help");
      assertThat(help.status()).as(row).isZero();
      assertThat(
              help.out()
                  .lines()
                  .filter(line -> line.matches(" {2,6}-.*"))
                  .flatMap(line -> Pattern.compile("--[a-z0-9-]+").matcher(line).results().limit(1))
                  .map(MatchResult::group))
          .containsAll(
              words.stream()
                  .skip(1)
                  .filter(flag -> !isRemoved(words.get(0) + " " + flag))
                  .toList());
    }
  }

  @Test
  void everyCodeKeepsItsNameAndSeverity() throws IOException {
    assertThat(
            Run.of("explain")
                .out()
                .lines()
                .map(line -> line.replaceFirst("(\\S+) +(\\S+).*", "$1 $2")))
        .containsAll(released("code"));
  }

  @Test
  void everyLimitKeepsItsName() throws IOException {
    for (String limit : released("limit")) {
      assertThat(Run.withInput(Fixtures.CLEAN, "validate", "--limit", limit + "=500", "-").status())
          .as(limit)
          .isZero();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0, bodies/mbms-announce.xml, validate --format short --color never",
    "0, bodies/conflict-group-uri.xml, validate --format junit --color auto",
    "1, bodies/conflict-group-uri.xml, validate --strict --format text --color always",
    "1, bodies/conflict-group-uri.xml, validate --deny schema-conflict",
    "1, bodies/rule-count.xml, validate",
    "0, bodies/rule-count.xml, validate --allow count-mismatch",
    "2, bodies/rule-count.xml, validate --no-such-flag",
    "0, bodies/rule-count.xml, decode",
    "1, bodies/xml-truncated.xml, decode",
    "1, bodies/mbms-announce.xml, encode --dialect early",
    "0, bodies/mbms-announce.xml, map --to mbs --mode multicast --group-id 1",
    "1, bodies/mbms-announce.xml, map --to mbs --strict",
    "2, bodies/mbms-announce.xml, map --to mbms",
    "0, messages/mbs-join.sip, list --format text",
    "1, recorded/udp4-fragments.pcap, list --all",
    "0, flows/a-whole-call.pcap, validate --strict --join --format html",
    "0, flows/a-whole-call.pcap, list --user sip:unit7@mcptt.example.org",
    "2, flows/a-whole-call.pcap, list --user sip:nobody@mcptt.example.org",
    "1, rules/packet-malformed.fail.hex, validate",
    "0, packets/map.hex, decode",
    "0, packets/map.hex, map --to mbs",
    "1, twins/mcvideo-wrong-count.xml, validate",
    "0, flows/a-whole-call.pcap, validate --format json --summary --by agent --redact",
    "1, bodies/mbms-announce.xml, validate --plan bearer-life --set service=mcptt",
    "0, flows/a-whole-call.pcap, export --redact --out -",
    "0, messages/mbs-join.sip, list --redact",
    "0, bodies/rule-count.xml, encode --sip --verbatim"
  })
  void exitStatusesStay(int status, String vector, String command) {
    assertThat(
            Run.withInput(Fixtures.bytes(vector), (Object[]) (command + " -").split(" ")).status())
        .isEqualTo(status);
  }

  @Test
  void diffKeepsItsStatusesAndFields() throws IOException {
    Path other =
        Files.writeString(
            folder.resolve("b.xml"), new String(Fixtures.CLEAN, UTF_8).replace(">65<", ">66<"));
    Run run = Run.withInput(Fixtures.bytes(ANNOUNCE), "diff", "--format", "json", "-", other);
    assertThat(run.status()).isEqualTo(1);
    assertHolds(
        run.rows().get(0),
        """
        {"body": 1, "kind": "changed", "path": "/mcptt-mbms-usage-info/announcement[00000100F110]/QCI",
         "before": "65", "after": "66"}""");
    assertThat(Run.of("diff", other, other).status()).isZero();
    assertThat(Run.of("diff", other, folder.resolve("absent")).status()).isEqualTo(2);
  }

  @Test
  void validateKeepsItsFields() {
    JsonNode row =
        Run.withInput(Fixtures.CAPTURE, "validate", "--format", "json", "-").rows().get(2);
    assertHolds(
        row,
        """
        {"source": "-", "frame": 7, "type": "mbms", "dialect": "current", "valid": false, "readable": true,
         "schemaValid": true}""");
    assertThat(row.get("callId").asString()).isNotEmpty();
    assertHolds(
        row.get("findings").get(0),
        """
        {"code": "count-mismatch", "severity": "error", "line": 21, "column": 1,
         "path": "/mcptt-mbms-usage-info/mbms-suspension-status/number-of-reported-bearers"}""");
    assertThat(row.get("findings").get(0).propertyNames()).contains("message", "clause");
  }

  @Test
  void theSummaryAndTheCountsKeepTheirFields() {
    List<JsonNode> rows =
        Run.withInput(
                Fixtures.CAPTURE, "validate", "--format", "json", "--summary", "--by", "code", "-")
            .rows();

    assertHolds(rows.get(2), "{\"verdict\": \"invalid\"}");
    assertThat(rows.get(rows.size() - 2).get("summary").propertyNames())
        .contains("rulesOff", "emptyInputs", "notChecked", "endedEarly", "failures");
    assertHolds(
        rows.get(rows.size() - 1),
        """
        {"by": "code", "counts": [{"name": "count-mismatch", "errors": 1, "warnings": 0}]}""");
  }

  @Test
  void listKeepsItsFields() {
    List<JsonNode> rows =
        Run.withInput(Fixtures.CAPTURE, "list", "--all", "--format", "json", "-").rows();
    assertHolds(
        rows.get(0),
        """
        {"source": "-", "frame": 2, "line": null, "transport": "UDP", "sourceAddress": "127.0.0.1",
         "destinationAddress": "127.0.0.1", "method": "MESSAGE", "user": "sip:unit7@mcptt.example.org",
         "direction": "server-to-client", "incomplete": false, "findings": []}""");
    assertThat(Instant.parse(rows.get(0).get("time").asString())).isAfter(Instant.EPOCH);
    assertThat(Stream.of("sourcePort", "destinationPort").map(rows.get(0)::get))
        .allMatch(JsonNode::isInt);
    assertThat(Stream.of("callId", "cseq", "meaning").map(rows.get(0)::get))
        .allMatch(JsonNode::isString);
    assertHolds(rows.get(1), "{\"status\": 200, \"method\": \"MESSAGE\"}");
  }

  @ParameterizedTest
  @CsvSource({
    "packets/map.hex, --raw",
    "packets/map.hex, --dialect mcop",
    "bodies/mbms-announce.xml, --dialect current --compact",
    "bodies/mbms-announce.xml, --sip --transport tcp --separate-floor",
    "bodies/mbms-announce.xml, --sipp --transport udp"
  })
  void encodeKeepsItsValues(String vector, String options) {
    String json = TestVector.named(vector).json().orElseThrow();
    Run run = Run.withInput(json, (Object[]) ("encode " + options + " -").split(" "));
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.bytes()).isNotEmpty();
  }

  @Test
  void packetsKeepTheirFields() throws IOException {
    assertHolds(
        Run.withInput(Fixtures.bytes(CALL), "validate", "--format", "json", "-").rows().get(2),
        """
        {"frame": 5, "type": "subchannel", "service": "mcptt", "dialect": "current", "valid": true,
         "readable": true, "schemaValid": null}""");
    Path unmap = Files.write(folder.resolve("b.hex"), Fixtures.bytes("packets/unmap.hex"));
    assertHolds(
        Run.withInput(Fixtures.bytes("packets/map.hex"), "diff", "--format", "json", "-", unmap)
            .rows()
            .get(0),
        "{\"packet\": 1}");
  }

  @Test
  void aLateFindingKeepsItsRow() {
    assertHolds(
        Run.withInput(
                Fixtures.bytes("rules/unanswered.fail.sip"), "validate", "--format", "json", "-")
            .rows()
            .get(2),
        """
        {"callId": "example-1", "type": null, "service": "mcptt", "dialect": null, "valid": true,
         "readable": false, "schemaValid": false}""");
  }

  @Test
  void listKeepsItsFieldsOfTheConversation() {
    assertHolds(
        Run.withInput(Fixtures.bytes(CALL), "list", "--format", "json", "-").rows().get(1),
        """
        {"timeOfDay": "22:13:21.000", "service": "mcptt", "direction": "client-to-server",
         "retransmission": false, "response": 200}""");
  }

  private static void assertHolds(JsonNode row, String fields) {
    tools.jackson.databind.json.JsonMapper.shared()
        .readTree(fields)
        .properties()
        .forEach(
            field ->
                assertThat(row.get(field.getKey())).as(field.getKey()).isEqualTo(field.getValue()));
  }
}
