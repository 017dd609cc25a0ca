package org.mcpttusage.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.testkit.UsageAssertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcpttusage.json.UsageJson;
import org.mcpttusage.trace.Redaction;
import org.mcpttusage.trace.Trace;
import org.mcpttusage.trace.TraceInput;
import org.mcpttusage.trace.TraceReader;
import org.mcpttusage.trace.TraceSummary;
import org.mcpttusage.vectors.TestVector;

/** The tests in the library guide. */
class CaptureTest {
  @TempDir Path folder;
  private Path capture;

  @BeforeEach
  void saveATrace() throws IOException {
    capture =
        Files.write(
            folder.resolve("call.sip"), TestVector.named("rules/unannounced-id.pass.sip").bytes());
  }

  @Test
  void theCallIsClean() throws IOException {
    Trace trace = TraceReader.standard().read(capture);

    assertThat(trace).isClean(); // A body was read, nothing was found, and the file is whole.
  }

  @Test
  void theCallCanBeShared() throws IOException {
    Path safe = capture.resolveSibling("safe.pcapng");

    Redaction redaction = Redaction.create();
    TraceReader reader = TraceReader.standard().withRedaction(redaction);
    try (OutputStream out = Files.newOutputStream(safe)) {
      TraceSummary summary = reader.export(List.of(TraceInput.of(capture)), out, entry -> {});
      assertThat(summary.failures()).isEmpty(); // The export has the original's findings.
    }
    Map<String, String> originals = redaction.table(); // For the sender alone.

    assertThat(originals).containsValue("sip:unit7@mcptt.example.org");
    assertThat(TraceReader.standard().read(safe)).isClean();
  }

  @Test
  void entriesCanBeStreamedAsJson() {
    List<String> documents = new ArrayList<>();
    TraceSummary summary =
        TraceReader.standard().stream(
            List.of(TraceInput.of(capture)),
            entry ->
                entry
                    .bodies()
                    .forEach(
                        body ->
                            body.value()
                                .map(UsageJson.standard()::write)
                                .ifPresent(documents::add)));
    assertThat(summary.failures()).isEmpty();
    assertThat(documents).hasSize(2).allMatch(json -> json.contains("00000100F110"));
  }
}
