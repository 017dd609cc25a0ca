package org.mcpttusage.trace.internal.log;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.sip.internal.text.ByteWindow;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.sip.internal.text.UsageMarkers;
import org.mcpttusage.trace.internal.audit.EvidenceMarks;
import org.mcpttusage.trace.internal.audit.UnreadBodyAudit;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;
import org.mcpttusage.trace.internal.pipeline.InputLocation;
import org.mcpttusage.trace.internal.pipeline.MessageSink;

/**
 * Cuts a file into lines, and enters each in the audit. It never waits for more bytes than the line
 * needs.
 */
final class LineReader extends ByteWindow {
  /** Keeps the pieces of a longer line, and their offsets once unescaped, to a bounded size. */
  private static final int LONGEST = 1 << 20;

  private final String source;

  private final UnreadBodyAudit audit;
  private final MessageSink sink;

  private int number = 1;
  private int skipped;
  private boolean showedBody;

  LineReader(String source, InputStream in, UnreadBodyAudit audit, MessageSink sink) {
    super(in, 1 << 16);
    this.source = source;
    this.audit = audit;
    this.sink = sink;
  }

  boolean isAtEnd() {
    return ended && start == end;
  }

  boolean showedBody() {
    return showedBody;
  }

  /** The next line, or null at the end. */
  @Nullable RawLine next() throws IOException {
    // A log that was truncated while open begins with as many NULs as it had bytes.
    while (number == 1 && (start < end || fill()) && bytes[start] == 0) {
      start++;
      skipped = Math.max(skipped, skipped + 1);
    }
    int length = 0;
    boolean complete = false;
    while (!complete && length < LONGEST && (start + length < end || fill())) {
      int next = Bytes.nextLine(bytes, start + length, end);
      length = next - start;
      complete = bytes[next - 1] == '\n';
    }
    if (length == 0) {
      return null;
    }
    byte[] text = Arrays.copyOfRange(bytes, start, start + length);
    List<UsageMarkers.Mark> evidence = UsageMarkers.in(text, 0, length);
    RawLine line =
        new RawLine(
            source,
            number,
            skipped,
            text,
            evidence.isEmpty() ? EvidenceMarks.NONE : enter(evidence));
    start += length;
    number += complete && number < Integer.MAX_VALUE ? 1 : 0;
    skipped = complete ? 0 : line.positionOf(length).column() - 1;
    return line;
  }

  private EvidenceMarks enter(List<UsageMarkers.Mark> evidence) {
    showedBody = true;
    InputLocation place = new InputLocation(source, 0, number, null, null);
    return audit.enter(evidence, 0, (packet, cause) -> unchecked(place), sink::interrupted);
  }

  private void unchecked(InputLocation place) {
    sink.accept(
        FoundMessage.of(
            place,
            DefaultFinding.atLine(
                Code.NOT_CHECKED,
                place.line(),
                "this line shows a usage body that was not checked: it lacks its beginning or its end, its SIP message is damaged,"
                    + " or the log has changed the text in an unknown way; save the body to a file, or log each message as it was sent")));
  }

  private boolean fill() throws IOException {
    int before = length();
    while (!ended && length() == before) {
      readMore(4L * LONGEST);
    }
    return !ended;
  }
}
