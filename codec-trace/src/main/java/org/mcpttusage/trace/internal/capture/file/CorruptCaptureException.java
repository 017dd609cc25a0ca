package org.mcpttusage.trace.internal.capture.file;

/** The file cannot be read beyond this point. */
public final class CorruptCaptureException extends Exception {
  private static final long serialVersionUID = 1;

  private final long offset;

  CorruptCaptureException(String reason, long offset) {
    super(reason);
    this.offset = offset;
  }

  public long offset() {
    return offset;
  }
}
