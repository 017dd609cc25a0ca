package org.mcpttusage.trace;

/** Takes the entries as they are read. What it throws ends the reading. */
@FunctionalInterface
public interface TraceListener {
  /** The next entry. */
  void entry(TraceEntry entry);

  /**
   * More bytes are about to be read.
   *
   * @param size the file's size, or -1 for a stream or pipe, on which the read may wait
   */
  default void reading(String source, long done, long size) {}
}
