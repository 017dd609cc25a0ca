package org.mcpttusage.testkit;

/** One generated body: what it tests, and what a codec may do with it. */
public interface TestBody {
  /** What a codec may do with a body. Later releases may add kinds. */
  enum Expectation {
    /** The body is right. The codec must write it again with the same meaning. */
    KEEP,
    /** A receiver has grounds to refuse the body, but one that reads it must keep its meaning. */
    KEEP_OR_REFUSE,
    /** Support is optional, as for the early dialect. Any deviation is a note. */
    OPTIONAL,
    /** The body has a fault that leaves its meaning plain. The codec may refuse or repair it. */
    REFUSE_OR_REPAIR,
    /** The body has no certain meaning. The codec must not make a readable body of it. */
    REFUSE
  }

  /** A file name that is unique in its set, as in {@code mbms.announcement.QCI.128.xml}. */
  String name();

  /** What it exercises, as in {@code mbms.announcement.QCI}. */
  String feature();

  /** The specification and clause that define the feature. */
  String clause();

  /** What a codec may do with it. */
  Expectation expectation();

  /**
   * Whether the printed XSD of the current dialect accepts it. False also where validators
   * disagree.
   */
  boolean isSchemaValid();

  /** A copy of its bytes. */
  byte[] bytes();
}
