package org.mcpttusage.core.internal;

import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Severity;

/** A finding, with the stretch of its line that a report can show. */
public record Fault(
    Code code, int line, int column, String path, String message, String clause, Excerpt excerpt)
    implements Finding {
  /** Raw text around a fault, which starts at {@code start} in it. */
  public record Excerpt(String text, int start) {
    public static final Excerpt NONE = new Excerpt("", 0);
  }

  /** A finding with no place in any text. */
  public static Fault unplaced(Code code, String message) {
    return new Fault(code, 0, 0, "", message, code.clause(), Excerpt.NONE);
  }

  @Override
  public Severity severity() {
    return code.severity();
  }

  @Override
  public String toString() {
    String place = line > 0 ? line + ":" + column + ": " : path.isEmpty() ? "" : path + ": ";
    return place + Text.word(severity()) + "[" + code.id() + "]: " + message + " (" + clause + ")";
  }
}
