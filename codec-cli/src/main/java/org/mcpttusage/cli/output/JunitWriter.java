package org.mcpttusage.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Writes a JUnit XML report that Jenkins's schema accepts. The totals come first, so the cases wait
 * in a file.
 */
public final class JunitWriter {
  /** How a test case ends, with the element that says so. */
  public enum Outcome {
    PASSED,
    SKIPPED,
    FAILURE,
    ERROR
  }

  private final Path spool;
  private final Writer cases;
  // GitLab keeps only the first test case of a name. Hashes stand for the names, to save memory.
  private final Map<Long, Integer> uses = new HashMap<>();
  private final Map<Outcome, Long> counts = new EnumMap<>(Outcome.class);

  public JunitWriter() {
    try {
      spool = Files.createTempFile("mcptt-usage", ".xml");
      spool.toFile().deleteOnExit();
      cases = Files.newBufferedWriter(spool);
    } catch (IOException e) {
      throw noRoom(e);
    }
  }

  private static Failure noRoom(IOException problem) {
    return Failure.usage(
        "the temporary folder "
            + System.getProperty("java.io.tmpdir")
            + " cannot be written to ("
            + Failure.reason(problem)
            + "); name another with -Djava.io.tmpdir");
  }

  /** Adds a test case. The type, the message and the lines may be empty. */
  public void add(
      String className,
      String title,
      Outcome outcome,
      String type,
      String message,
      List<String> lines) {
    counts.merge(outcome, 1L, Long::sum);
    int use = uses.merge((long) className.hashCode() << 32 ^ title.hashCode(), 1, Integer::sum);
    String text = lines.stream().map(Wording::markup).collect(Collectors.joining("\n"));
    String element = Wording.word(outcome);
    String start = "<" + element + attribute("type", type) + attribute("message", message);
    String output = text.isEmpty() ? "" : "<system-out>" + text + "</system-out>";
    String content =
        switch (outcome) {
          case PASSED -> output;
          case SKIPPED -> start + "/>" + output;
          case FAILURE, ERROR -> start + ">" + text + "</" + element + ">";
        };
    try {
      cases.write(
          "    <testcase"
              + attribute("classname", className)
              + attribute("name", use == 1 ? title : title + " #" + use)
              + (content.isEmpty() ? "/>\n" : ">" + content + "</testcase>\n"));
    } catch (IOException e) {
      throw noRoom(e);
    }
  }

  private static String attribute(String name, String value) {
    return value.isEmpty() ? "" : " " + name + "=\"" + Wording.markup(value) + '"';
  }

  public void finish(String suite, Terminal terminal) throws IOException {
    try {
      cases.close();
    } catch (IOException e) {
      throw noRoom(e);
    }
    String totals =
        attribute("name", suite)
            + attribute("tests", Long.toString(counts.values().stream().mapToLong(n -> n).sum()))
            + total("failures", Outcome.FAILURE)
            + total("errors", Outcome.ERROR);
    terminal.println(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites"
            + totals
            + ">\n  <testsuite"
            + totals
            + total("skipped", Outcome.SKIPPED)
            + ">");
    Files.copy(spool, terminal.out());
    terminal.println("  </testsuite>\n</testsuites>");
  }

  private String total(String name, Outcome outcome) {
    return attribute(name, counts.getOrDefault(outcome, 0L).toString());
  }
}
