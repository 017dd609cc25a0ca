package org.mcpttusage.trace.internal.capture;

/** The file cannot be read beyond this point. */
final class BrokenCapture extends Exception {
  private static final long serialVersionUID = 1;

  private final long offset;

  BrokenCapture(String reason, long offset) {
    super(reason);
    this.offset = offset;
  }

  long offset() {
    return offset;
  }
}
