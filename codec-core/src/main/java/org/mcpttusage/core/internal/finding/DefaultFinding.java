package org.mcpttusage.core.internal.finding;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Ignored;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.internal.util.Lists;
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
    Detail detail,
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
    this(code, line, column, path, message, clause, excerpt, Detail.NONE, "");
  }

  /** The text of a line before a finding, and from the finding on. */
  public record Around(String before, String from) implements Excerpt {}

  /**
   * What only some findings have.
   *
   * @param part what the subject names beyond the path, such as a missing child or a header field
   * @param ignored the content that the model lacks, or null
   */
  public record Detail(
      String part, @Nullable String ignored, boolean changesMeaning, boolean denied) {
    public static final Detail NONE = about("");

    public static Detail about(String part) {
      return new Detail(part, null, false, false);
    }

    public Detail ignoring(String content, boolean changes) {
      return new Detail(part, content, changes, denied);
    }
  }

  private record IgnoredContent(Finding finding, String content, boolean changesMeaning)
      implements Ignored {}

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
    return copy(finding, line, column, finding.clause(), detailOf(finding), "");
  }

  /** A copy of the finding that cites another clause. */
  public static DefaultFinding cited(Finding finding, String clause) {
    return copy(finding, finding.line(), finding.column(), clause, detailOf(finding), "");
  }

  /** The same finding, which prints the name of its input. */
  public static DefaultFinding within(String source, Finding finding) {
    return copy(
        finding, finding.line(), finding.column(), finding.clause(), detailOf(finding), source);
  }

  /** The same finding in other words. */
  public static DefaultFinding worded(Finding finding, String message) {
    return with(
        new DefaultFinding(
            finding.code(),
            finding.line(),
            finding.column(),
            finding.path(),
            message,
            finding.clause(),
            finding.excerpt()),
        detailOf(finding));
  }

  /** The same finding as an error. */
  public static DefaultFinding denied(Finding finding) {
    Detail had = detailOf(finding);
    return with(finding, new Detail(had.part, had.ignored, had.changesMeaning, true));
  }

  /** The findings, with those of these codes as errors. */
  public static List<Finding> denied(List<Finding> findings, Set<Code> codes) {
    return codes.isEmpty()
        ? findings
        : List.copyOf(
            Lists.map(findings, each -> codes.contains(each.code()) ? denied(each) : each));
  }

  public static DefaultFinding with(Finding finding, Detail detail) {
    return copy(finding, finding.line(), finding.column(), finding.clause(), detail, "");
  }

  private static DefaultFinding copy(
      Finding from, int line, int column, String clause, Detail detail, String source) {
    return new DefaultFinding(
        from.code(),
        line,
        column,
        from.path(),
        from.message(),
        clause,
        from.excerpt(),
        detail,
        source);
  }

  private static Detail detailOf(Finding finding) {
    return finding instanceof DefaultFinding own ? own.detail : Detail.NONE;
  }

  /** What these findings say was ignored. */
  public static List<Ignored> ignoredIn(List<Finding> findings) {
    List<Ignored> all = List.of();
    for (Finding finding : findings) {
      Detail detail = detailOf(finding);
      if (detail.ignored != null) {
        all = all.isEmpty() ? new ArrayList<>() : all;
        all.add(new IgnoredContent(finding, detail.ignored, detail.changesMeaning));
      }
    }
    return List.copyOf(all);
  }

  @Override
  public String subject() {
    return place().replaceAll("\\[[0-9]+\\]", "");
  }

  /** The path, down to the child, attribute or text that is meant. */
  public String place() {
    return path + (path.isEmpty() || detail.part.isEmpty() ? "" : "/") + detail.part;
  }

  private List<?> fields() {
    return List.of(code, line, column, path, message, clause, excerpt, detail);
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
    return detail.denied ? Severity.ERROR : code.severity();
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
