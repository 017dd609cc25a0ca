package org.mcpttusage.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.mcpttusage.vectors.TestVector;

/** Messages for the tests of logs and captures, and the reading of the result. */
public final class Stories {
  /**
   * An announcement, a listening report, a suspension report with a wrong count, and a
   * cancellation.
   */
  public static final List<String> MESSAGES =
      List.of(
          new String(TestVector.named("flows/one-bearer.sip").bytes(), ISO_8859_1)
              .split("(?=MESSAGE sip:)"));

  public static final String FAULTY = MESSAGES.get(2);

  private Stories() {}

  public static Trace read(byte[] input) {
    try {
      return TraceReader.standard().read(new ByteArrayInputStream(input));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Trace read(String text) {
    return read(text.getBytes(ISO_8859_1));
  }

  /** For each body its codes, or "ok"; with a question mark if it has no value. */
  public static List<String> results(Trace trace) {
    return trace.entries().stream()
        .flatMap(entry -> entry.bodies().stream())
        .map(
            body ->
                (body.findings().isEmpty()
                        ? "ok"
                        : body.findings().stream()
                            .map(f -> f.code().id())
                            .collect(Collectors.joining(" ")))
                    + (body.value().isPresent() ? "" : "?"))
        .toList();
  }

  public static void assertWhole(Trace trace) {
    assertThat(results(trace)).containsExactly("ok", "ok", "count-mismatch", "ok");
  }

  /** The message with another body, and a length to fit. */
  public static String withBody(String message, UnaryOperator<String> change) {
    String[] halves = message.split("\r\n\r\n", 2);
    String body = change.apply(halves[1]);
    return halves[0].replaceFirst("Content-Length: +\\d+", "Content-Length: " + body.length())
        + "\r\n\r\n"
        + body;
  }
}
