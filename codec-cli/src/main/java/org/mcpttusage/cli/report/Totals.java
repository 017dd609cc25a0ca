package org.mcpttusage.cli.report;

import java.util.StringJoiner;
import org.mcpttusage.cli.output.Wording;

/** The counts of a validation. */
public final class Totals {
  private long bodies;
  private long packets;
  private long valid;
  private long errors;
  private long warnings;

  public void add(Verdict verdict) {
    if (verdict.found().packet().isPresent()) {
      packets++;
    } else if (!verdict.isLate() && (verdict.wasChecked() || verdict.errors() > 0)) {
      bodies++;
    }
    valid += verdict.wasChecked() && verdict.subject().readable() && verdict.errors() == 0 ? 1 : 0;
    errors += verdict.errors();
    warnings += verdict.findings().size() - verdict.errors();
  }

  boolean isEmpty() {
    return bodies + packets + warnings == 0;
  }

  public long warnings() {
    return warnings;
  }

  public long errors() {
    return errors;
  }

  /** How many bodies and packets there are. */
  public long checked() {
    return bodies + packets;
  }

  public long valid() {
    return valid;
  }

  /** As in "4 bodies and 3 packets". */
  public String subjects() {
    StringJoiner subjects = new StringJoiner(" and ");
    if (bodies > 0 || packets == 0) {
      subjects.add(bodies + (bodies == 1 ? " body" : " bodies"));
    }
    if (packets > 0) {
      subjects.add(Wording.count(packets, "packet"));
    }
    return subjects.toString();
  }

  @Override
  public String toString() {
    return subjects()
        + ": "
        + valid
        + " valid, "
        + Wording.count(errors, "error")
        + ", "
        + Wording.count(warnings, "warning");
  }
}
