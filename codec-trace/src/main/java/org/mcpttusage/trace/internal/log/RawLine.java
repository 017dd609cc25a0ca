package org.mcpttusage.trace.internal.log;

import org.mcpttusage.core.internal.finding.Position;
import org.mcpttusage.trace.internal.audit.EvidenceMarks;

/**
 * A line of the user's file, with its line end.
 *
 * @param skipped how many characters of the line come before these bytes
 * @param marks the audit's evidence in it
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record RawLine(String source, int number, int skipped, byte[] bytes, EvidenceMarks marks) {
  Position positionOf(int offset) {
    long column = 1L + skipped;
    for (int at = 0; at < Math.min(offset, bytes.length); at++) {
      column += LogLine.beginsCharacter(bytes[at]) ? 1 : 0;
    }
    return new Position(number, (int) Math.min(column, Integer.MAX_VALUE));
  }
}
