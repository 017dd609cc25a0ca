package org.mcpttusage.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.mcpttusage.core.Finding;

/** One input as it is, exported, redacted, and both. */
record Copies(Reading original, Reading exported, Reading redacted, Reading redactedExport) {
  /** What was read, and the capture that it was read from if that is an export. */
  @SuppressWarnings("ArrayRecordComponent")
  record Reading(List<TraceEntry> entries, TraceSummary summary, byte[] capture) {
    /** For each body and packet, whether it is readable, and its codes. */
    List<String> results() {
      List<String> results = new ArrayList<>();
      for (TraceEntry entry : entries) {
        entry.bodies().forEach(body -> results.add(result(body.value(), body.findings())));
        entry.packet().ifPresent(packet -> results.add(result(packet.value(), packet.findings())));
      }
      return results;
    }

    private static String result(Optional<?> value, List<Finding> findings) {
      return findings.stream().map(one -> one.code().id()).sorted().toList()
          + (value.isPresent() ? "" : "?");
    }

    /** All that a user can get out of it. */
    String everything() {
      StringBuilder text = new StringBuilder(new String(capture, ISO_8859_1)).append(summary);
      for (TraceEntry entry : entries) {
        text.append(List.of(entry, entry.user(), entry.callId(), entry.route(), entry.changes()));
        text.append(entry.lines()).append(entry.message()).append(entry.packet());
        entry.findings().forEach(one -> text.append(List.of(one, one.path(), one.excerpt())));
        entry.bodyBytes(0).ifPresent(body -> text.append(new String(body, ISO_8859_1)));
      }
      return text.toString();
    }
  }

  static Copies of(String name, byte[] input) throws IOException {
    TraceReader plain = TraceReader.standard();
    return new Copies(
        read(plain, name, input),
        export(plain, name, input),
        read(plain.withRedaction(Redaction.create()), name, input),
        export(plain.withRedaction(Redaction.create()), name, input));
  }

  static Copies of(String input) throws IOException {
    return of("input", input.getBytes(ISO_8859_1));
  }

  private static Reading read(TraceReader reader, String name, byte[] input) {
    List<TraceEntry> entries = new ArrayList<>();
    TraceSummary summary =
        reader.stream(List.of(TraceInput.of(name, new ByteArrayInputStream(input))), entries::add);
    return new Reading(entries, summary, new byte[0]);
  }

  private static Reading export(TraceReader reader, String name, byte[] input) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    reader.export(List.of(TraceInput.of(name, new ByteArrayInputStream(input))), file, entry -> {});
    Reading reread = read(TraceReader.standard(), "export", file.toByteArray());
    return new Reading(reread.entries, reread.summary, file.toByteArray());
  }

  Copies assertJudgedAlike() {
    for (Reading copy : List.of(exported, redacted, redactedExport)) {
      assertThat(copy.results())
          .as(() -> original.everything() + "\n" + copy.everything())
          .isEqualTo(original.results());
      assertThat(copy.summary.rulesOff())
          .containsExactlyInAnyOrderElementsOf(original.summary.rulesOff());
    }
    return this;
  }

  /** Looks in any letter case, also in UTF-16, and for the marks' bytes in hex. */
  Copies assertNoneOf(String... marks) {
    for (Reading copy : List.of(redacted, redactedExport)) {
      String text = copy.everything().replaceAll("[\\x00 ]", "");
      for (String mark : marks) {
        assertThat(text)
            .doesNotContainIgnoringCase(mark, HexFormat.of().formatHex(mark.getBytes(UTF_8)));
      }
    }
    return this;
  }
}
