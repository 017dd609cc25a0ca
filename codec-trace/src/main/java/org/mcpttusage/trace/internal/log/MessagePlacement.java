package org.mcpttusage.trace.internal.log;

import java.util.List;
import org.mcpttusage.core.internal.finding.Position;

/** Where the bytes of a message of this length stand in a log. */
record MessagePlacement(List<Piece> pieces, int length) {
  /** A range of a line, which begins at {@code at} in the message. */
  record Piece(int index, LogLine line, int from, int end, int at) {
    boolean endsWithTag() {
      return line.has(line.contentEnd() - 1, ">");
    }

    boolean endsWithinMarkup() {
      return line.has(from, "<") && !endsWithTag() && !line.endsWith("\r\n");
    }
  }

  /** Where the message ends in the line of the file on which it begins. */
  int endInFirstLine() {
    Piece last = pieces.get(0);
    for (Piece piece : pieces) {
      last = piece.line.raw.number() == last.line.raw.number() ? piece : last;
    }
    return last.line.rawOffset(last.end);
  }

  /**
   * Takes the lines out of the log, and tells the audit. What follows the message on its last line
   * stays.
   */
  void consume(LineWindow window) {
    for (Piece piece : pieces) {
      int end = Math.min(piece.end, piece.from + length - piece.at);
      piece.line.settle(piece.from, end);
      piece.line.used = true;
      if (end < piece.end) {
        window.replace(
            piece.index, List.of(piece.line, piece.line.slice(end, piece.line.bytes.length)));
      }
    }
  }

  /** From a position in the message to that in the user's file. */
  Position place(byte[] bytes, Position position) {
    int offset = 0;
    for (int line = 1; line < position.line() && offset < bytes.length; offset++) {
      line += bytes[offset] == '\n' ? 1 : 0;
    }
    for (int column = 1; column < position.column() && offset < bytes.length; ) {
      offset++;
      column += offset == bytes.length || LogLine.beginsCharacter(bytes[offset]) ? 1 : 0;
    }
    // A message may go on in the next of the files that are joined, but an entry names one file.
    Piece found = pieces.get(0);
    for (int i = 1;
        i < pieces.size()
            && pieces.get(i).at <= offset
            && pieces.get(i).line.raw.source().equals(found.line.raw.source());
        i++) {
      found = pieces.get(i);
    }
    return found.line.raw.positionOf(
        found.line.rawOffset(Math.min(found.end, found.from + offset - found.at)));
  }
}
