package org.mcpttusage.sip.internal.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.core.internal.xml.BodyCharset;
import org.mcpttusage.sip.internal.mime.MessageEnd;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.sip.internal.text.StartLine;
import org.mcpttusage.sip.internal.text.UsageMarkers;

/** Reads bytes that are meant to be one message, as an editor may have saved them. */
public final class SingleMessageReader {
  /** The subject of the finding on a second message. */
  public static final String ANOTHER = "another-message";

  private SingleMessageReader() {}

  public static ParsedMessage read(MessageParser parser, byte[] saved) {
    byte[] bytes = saved;
    BodyCharset.Signature mark = BodyCharset.signature(saved);
    if (mark != null && saved.length <= 4L * parser.limits().get(Limit.MESSAGE_BYTES)) {
      bytes =
          mark.charset().equals(UTF_8)
              ? Arrays.copyOfRange(saved, mark.markLength(), saved.length)
              : mark.text(saved).getBytes(UTF_8);
    }
    int start = afterHeading(bytes, Bytes.skipSpace(bytes, 0, bytes.length));
    int end = MessageEnd.of(bytes, start, bytes.length, parser.limits());
    ParsedMessage message =
        parser.parse(Arrays.copyOfRange(bytes, start, end), lineAt(bytes, start));
    int second = StartLine.find(bytes, end, bytes.length);
    List<UsageMarkers.Mark> unread = UsageMarkers.in(bytes, end, bytes.length, parser.codec());
    List<DecodedBody<UsageBody>> readings = new ArrayList<>(message.readings());
    if (second >= 0 && !readings.isEmpty()) {
      Finding another =
          DefaultFinding.atLine(
              Code.FRAMING,
              lineAt(bytes, second),
              "expected one message, found another after it, which was not read");
      readings.set(
          0,
          readings
              .get(0)
              .plus(List.of(DefaultFinding.with(another, DefaultFinding.Detail.about(ANOTHER)))));
    } else if (!unread.isEmpty()) {
      readings.add(
          DecodedBody.unread(
              DefaultFinding.atLine(
                  Code.NOT_CHECKED,
                  lineAt(bytes, unread.get(0).at()),
                  "a usage body was not checked, since it comes after the end of the message; readAll reads several messages")));
    }
    return message.withReadings(readings);
  }

  /**
   * Taken for header fields, a heading would hide the start line and so switch their checks off.
   */
  private static int afterHeading(byte[] bytes, int from) {
    int start = StartLine.find(bytes, from, bytes.length);
    return start > from
            && bytes[start - 1] == '\n'
            && Bytes.indexOf(bytes, from, start, "<") < 0
            && Bytes.indexOf(bytes, from, start, "\n--") < 0
        ? start
        : from;
  }

  private static int lineAt(byte[] bytes, int offset) {
    return 1 + Bytes.countLineFeeds(bytes, 0, offset);
  }
}
