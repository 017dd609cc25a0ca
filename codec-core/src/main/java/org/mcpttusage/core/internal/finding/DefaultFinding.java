package org.mcpttusage.core.internal.finding;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.internal.util.Words;

/**
 * A finding as the library makes it.
 *
 * @param source the name of the input, or empty. It is printed, but ignored by {@code equals}
 */
public record DefaultFinding(
    Code code,
    int line,
    int column,
    String path,
    String message,
    String clause,
    Optional<Excerpt> excerpt,
    String source)
    implements Finding {
  public DefaultFinding(
      Code code,
      int line,
      int column,
      String path,
      String message,
      String clause,
      Optional<Excerpt> excerpt) {
    this(code, line, column, path, message, clause, excerpt, "");
  }

  /** The text of a line before a finding, and from the finding on. */
  public record Around(String before, String from) implements Excerpt {}

  /** A finding with no place in any text. */
  public static DefaultFinding unplaced(Code code, String message) {
    return atLine(code, 0, message);
  }

  /** A finding about the whole line, or about all that begins on it. */
  public static DefaultFinding atLine(Code code, int line, String message) {
    return new DefaultFinding(
        code, line, Math.min(line, 1), "", message, code.clause(), Optional.empty());
  }

  /** The same finding at another place. */
  public static DefaultFinding moved(Finding finding, int line, int column) {
    return new DefaultFinding(
        finding.code(),
        line,
        column,
        finding.path(),
        finding.message(),
        finding.clause(),
        finding.excerpt());
  }

  /** A copy of the finding that cites another clause. */
  public static DefaultFinding cited(Finding finding, String clause) {
    return new DefaultFinding(
        finding.code(),
        finding.line(),
        finding.column(),
        finding.path(),
        finding.message(),
        clause,
        finding.excerpt());
  }

  /** The same finding, which prints the name of its input. */
  public static DefaultFinding within(String source, Finding finding) {
    return new DefaultFinding(
        finding.code(),
        finding.line(),
        finding.column(),
        finding.path(),
        finding.message(),
        finding.clause(),
        finding.excerpt(),
        source);
  }

  private List<?> fields() {
    return List.of(code, line, column, path, message, clause, excerpt);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DefaultFinding that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @Override
  public Severity severity() {
    return code.severity();
  }

  @Override
  public String toString() {
    String place = line > 0 ? line + ":" + column + ": " : path.isEmpty() ? "" : path + ": ";
    String input = source.isEmpty() ? "" : source + (line > 0 ? ":" : ": ");
    return input
        + place
        + Words.word(severity())
        + "["
        + code.id()
        + "]: "
        + message
        + " ("
        + clause
        + ")";
  }
}
