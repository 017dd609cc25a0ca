package org.mcpttusage.cli;

/** The counts of a validation. */
final class Totals {
  private long bodies;
  private long valid;
  private long errors;
  private long warnings;

  void add(Verdict verdict) {
    bodies += !verdict.isLate() && (verdict.wasChecked() || verdict.errors() > 0) ? 1 : 0;
    valid += verdict.wasChecked() && verdict.errors() == 0 ? 1 : 0;
    errors += verdict.errors();
    warnings += verdict.findings().size() - verdict.errors();
  }

  boolean isEmpty() {
    return bodies + warnings == 0;
  }

  long errors() {
    return errors;
  }

  long warnings() {
    return warnings;
  }

  @Override
  public String toString() {
    return bodies
        + (bodies == 1 ? " body: " : " bodies: ")
        + valid
        + " valid, "
        + Wording.count(errors, "error")
        + ", "
        + Wording.count(warnings, "warning");
  }
}
