package org.mcpttusage.sip.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.Codec;
import org.mcpttusage.core.internal.Fault;
import org.mcpttusage.core.internal.Position;
import org.mcpttusage.core.internal.Reading;
import org.mcpttusage.core.internal.Stop;

/** The usage bodies among a message's parts, and the first sign of one that is not among them. */
final class UsageParts {
  private final Map<Part, Reading<UsageBody>> readings =
      new TreeMap<>(Comparator.comparingInt(Part::start));
  private final List<byte[]> raw = new ArrayList<>();
  private final Message message;
  private final Codec<UsageBody> codec;
  private int hiddenAt = -1;

  UsageParts(Framing framing, Codec<UsageBody> codec) {
    this.message = framing.message();
    this.codec = codec;
    List<UsageEvidence.Mark> marks =
        UsageEvidence.in(message.bytes(), 0, message.bytes().length, codec);
    for (Part part : framing.multipart().parts()) {
      boolean encoded = !ContentCoding.of(part.headers()).isEmpty();
      if (part.isLabelledUsage(codec) || encoded || holdsAny(part, marks)) {
        decode(part, encoded);
      }
    }
    for (UsageEvidence.Mark mark : marks) {
      // Beside a body that was read, another part may well declare its namespace.
      boolean telling = readings.isEmpty() || mark.kind() == UsageEvidence.Kind.START_TAG;
      if (hiddenAt < 0 && telling && !isRead(mark)) {
        hiddenAt = mark.at();
      }
    }
  }

  private boolean isRead(UsageEvidence.Mark mark) {
    for (Part part : readings.keySet()) {
      if (holds(part, mark)) {
        return true;
      }
    }
    return false;
  }

  private static boolean holdsAny(Part part, List<UsageEvidence.Mark> marks) {
    for (UsageEvidence.Mark mark : marks) {
      if (holds(part, mark)) {
        return true;
      }
    }
    return false;
  }

  private static boolean holds(Part part, UsageEvidence.Mark mark) {
    return mark.at() >= part.start() && mark.at() < part.end();
  }

  /** A usage part is one that is labelled so, or whose root says so. */
  private void decode(Part part, boolean encoded) {
    byte[] content;
    try {
      content = part.content(message.bytes(), codec.reader().limits());
    } catch (Stop undecodable) {
      if (part.isLabelledUsage(codec)) {
        throw undecodable;
      }
      return;
    }
    if (!part.isLabelledUsage(codec)
        && UsageEvidence.in(content, 0, content.length, codec).isEmpty()) {
      return;
    }
    int line = message.lineAt(part.start());
    Reading<UsageBody> reading = codec.decode(content, part.charset(), line);
    if (part.isLabelledUsage(codec) || reading.type().isPresent()) {
      // Decoded text has no lines of its own in the input.
      readings.put(
          part,
          encoded || message.isUnpacked()
              ? reading.moved(position -> new Position(line, 1))
              : reading);
      raw.add(content);
    } else if (encoded && hiddenAt < 0) {
      hiddenAt = part.start();
    }
  }

  Map<Part, Reading<UsageBody>> readings() {
    return readings;
  }

  List<byte[]> raw() {
    return raw;
  }

  /** One finding if the message shows a body that was not read, or none. */
  List<Reading<UsageBody>> unchecked() {
    return hiddenAt < 0
        ? List.of()
        : List.of(
            Reading.unread(
                Fault.atLine(
                    Code.NOT_CHECKED,
                    message.lineAt(hiddenAt),
                    "a usage body was not checked, since it is no MIME part of this message: it may lie in a preamble, inside other content,"
                        + " or in a multipart that is labelled as something else; save it to a file, and validate that")));
  }
}
