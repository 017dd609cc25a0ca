package org.mcpttusage.trace.internal.log;

import java.util.List;
import org.mcpttusage.core.internal.finding.Position;
import org.mcpttusage.sip.internal.text.Bytes;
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

  /** Whether it ends as a message does whose last line end an editor has dropped. */
  boolean endsAMessage() {
    return Bytes.startsWith(bytes, bytes.length - 2, bytes.length, "--")
        || bytes[bytes.length - 1] == '>';
  }

  /** One line of the two, at this one's place. */
  RawLine followedBy(RawLine rest) {
    EvidenceMarks moved = rest.marks.copied(0, rest.bytes.length, bytes.length);
    return new RawLine(
        source,
        number,
        skipped,
        Bytes.join(List.of(bytes, rest.bytes)),
        EvidenceMarks.join(List.of(marks, moved)));
  }
}
