package org.mcpttusage.core;

/** Every bound that the library puts on its input. The specification sets none. */
public enum Limit {
  /** The bytes of one XML body. */
  BODY_BYTES(1 << 20, 1 << 28, "bytes in a body"),
  /** The nesting of elements, counting the root. */
  DEPTH(64, 512, "levels of nested elements"),
  /** The attributes and namespace declarations of one element. */
  ATTRIBUTES(128, 1 << 16, "attributes on an element"),
  /** The length of a namespace name, which each extension element that uses it repeats. */
  NAMESPACE_LENGTH(512, 1 << 16, "characters in a namespace name"),
  /** The significant digits of an integer. */
  DIGITS(100, 1 << 14, "digits in a number"),
  /** The findings kept for one body; checking stops there. */
  FINDINGS(1000, 1 << 20, "findings in a body"),
  /** The bytes of one SIP message, headers included. */
  MESSAGE_BYTES(4 << 20, 1 << 28, "bytes in a SIP message"),
  /** The header fields of one SIP message or MIME part. */
  HEADERS(512, 1 << 16, "header fields in a message or part"),
  /** The MIME parts of one message, at all levels. */
  PARTS(64, 1 << 16, "parts in a message"),
  /** The nesting of multipart bodies. */
  PART_DEPTH(8, 512, "levels of nested multipart bodies"),
  /**
   * What the procedures remember for one user, of each kind: announcements, areas, sessions,
   * reports.
   */
  USER_ENTRIES(1024, 1 << 20, "entries of one kind for a user");

  final int standard;
  final int greatest;
  private final String unit;

  Limit(int standard, int greatest, String unit) {
    this.standard = standard;
    this.greatest = greatest;
    this.unit = unit;
  }

  /** What is counted, as in "bytes in a body". */
  public String unit() {
    return unit;
  }
}
