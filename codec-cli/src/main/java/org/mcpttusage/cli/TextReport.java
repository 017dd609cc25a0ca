package org.mcpttusage.cli;

import org.mcpttusage.core.SafeText;

/** Findings as a compiler shows them, then a summary. */
final class TextReport implements Report {
  private final Terminal terminal;
  private final Style style;
  private long bodies;
  private long valid;
  private long errors;
  private long warnings;

  TextReport(Terminal terminal, Style style) {
    this.terminal = terminal;
    this.style = style;
  }

  @Override
  public void add(Verdict verdict) {
    verdict
        .findings()
        .forEach(finding -> terminal.println(style.block(Places.file(verdict.found()), finding)));
    bodies += verdict.wasChecked() || verdict.errors() > 0 ? 1 : 0;
    valid += verdict.wasChecked() && verdict.errors() == 0 ? 1 : 0;
    errors += verdict.errors();
    warnings += verdict.findings().size() - verdict.errors();
  }

  @Override
  public boolean finish(Coverage coverage) {
    if (bodies + warnings > 0) {
      terminal.println(
          bodies
              + (bodies == 1 ? " body: " : " bodies: ")
              + valid
              + " valid, "
              + Wording.count(errors, "error")
              + ", "
              + Wording.count(warnings, "warning"));
    }
    coverage.unread().forEach(line -> terminal.println(SafeText.escape(line)));
    return true;
  }
}
