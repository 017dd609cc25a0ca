package org.mcpttusage.testkit.internal.values;

import org.mcpttusage.testkit.TestBody.Expectation;

/** One way that a value can look, with a label for its file's name. */
public record Form(String label, String text, Expectation expectation) {
  public static Form of(String label, String text) {
    return new Form(label, text, Expectation.KEEP);
  }

  /** A form whose text is its label. */
  public static Form of(String text) {
    return of(text, text);
  }

  public Form refusable() {
    return new Form(label, text, Expectation.KEEP_OR_REFUSE);
  }

  public Form optional() {
    return new Form(label, text, Expectation.OPTIONAL);
  }

  public boolean isMandatory() {
    return expectation == Expectation.KEEP;
  }
}
