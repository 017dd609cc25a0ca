package org.mcpttusage.trace.internal.capture.tcp;

import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.sip.internal.text.StartLine;

/** Looks for a start line in a growing window, without going over old lines again. */
final class StartLineSearch {
  /** Positions are relative to the window's start. */
  private int line;

  private int seen;

  StartLineSearch(int from) {
    line = from;
    seen = from;
  }

  /** Where the first start line is, or -1 if there is none so far. */
  int find(StreamWindow window) {
    byte[] bytes = window.bytes();
    int start = window.start();
    if (Bytes.indexOf(bytes, start + seen, window.end(), "\n") >= 0) {
      int found = StartLine.find(bytes, start + line, window.end());
      if (found >= 0) {
        return found - start;
      }
      line = window.size();
      while (bytes[start + line - 1] != '\n') {
        line--;
      }
    }
    seen = window.size();
    return -1;
  }
}
