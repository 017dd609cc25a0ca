package org.mcpttusage.testkit;

import java.util.List;

/** The verdict on a codec, feature by feature. Its texts are safe to print. */
public interface Sheet {
  /** How a feature fared. A later constant outranks an earlier one. */
  enum Outcome {
    /** The codec did what it must with every body. */
    PASS,
    /** It did something worth knowing that is no fault, such as dropping an extension. */
    NOTE,
    /** A body fails as another feature's does, or the run gave up before it. */
    NOT_CHECKED,
    /** The codec is at fault. */
    FAIL
  }

  /** One feature. */
  interface Row {
    /** As in {@code mbms.announcement.QCI}. */
    String feature();

    /** The specification and clause that define it. */
    String clause();

    /** How many bodies the set has for it. */
    int bodyCount();

    /** What went otherwise than expected, the gravest first. */
    List<Deviation> deviations();

    /** The outcome of its gravest deviation; PASS if it has none. */
    default Outcome outcome() {
      return deviations().isEmpty() ? Outcome.PASS : deviations().get(0).outcome();
    }
  }

  /** One thing that the codec did to one or more bodies of a feature. */
  interface Deviation {
    /** Never {@link Outcome#PASS}. */
    Outcome outcome();

    /** What the codec did with {@link #leastBody}. The wording may change. */
    String message();

    /** The names of the bodies that show it. */
    List<String> bodyNames();

    /** A copy of the first such body. That of a failure is shrunk, if the codec can be run. */
    byte[] leastBody();

    /** That body's first lines, to show beside the message. */
    List<String> excerpt();
  }

  /** A row for each feature. */
  List<Row> rows();

  /** What is worth knowing of the run as a whole, such as that the program echoes its input. */
  List<String> remarks();

  /** Whether every feature was checked, and none failed. */
  default boolean passed() {
    return rows().stream()
        .allMatch(row -> row.outcome() == Outcome.PASS || row.outcome() == Outcome.NOTE);
  }
}
