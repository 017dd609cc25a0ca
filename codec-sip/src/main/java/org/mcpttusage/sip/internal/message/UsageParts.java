package org.mcpttusage.sip.internal.message;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.BodyCodec;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.core.internal.finding.StopReadingException;
import org.mcpttusage.sip.internal.body.InfoPart;
import org.mcpttusage.sip.internal.mime.ContentCoding;
import org.mcpttusage.sip.internal.mime.Part;
import org.mcpttusage.sip.internal.text.UsageMarkers;

/** The usage bodies among a message's parts, and the first sign of one that is not among them. */
final class UsageParts {
  private static final Comparator<Part> IN_ORDER = Comparator.comparingInt(Part::start);

  private final Map<Part, DecodedBody<UsageBody>> readings = new TreeMap<>(IN_ORDER);
  private final List<byte[]> raw = new ArrayList<>();
  private final RawMessage message;
  private final BodyCodec<UsageBody> codec;
  private final PartReader reader;
  private int hiddenAt = -1;

  UsageParts(Framing framing, PartReader reader) {
    this.message = framing.message();
    this.reader = reader;
    this.codec = reader.codec();
    List<UsageMarkers.Mark> marks =
        UsageMarkers.in(message.bytes(), 0, message.bytes().length, codec);
    for (Part part : framing.multipart().parts()) {
      boolean encoded = !ContentCoding.of(part.headers()).isEmpty();
      boolean labelled = part.isLabelledUsage(codec);
      if (labelled || encoded || holdsAny(part, marks)) {
        decode(part, labelled, encoded);
      }
    }
    for (UsageMarkers.Mark mark : marks) {
      // Beside a body that was read, another part may well declare its namespace.
      boolean telling = readings.isEmpty() || mark.kind() == UsageMarkers.Kind.START_TAG;
      if (hiddenAt < 0 && telling && !isRead(mark)) {
        hiddenAt = mark.at();
      }
    }
  }

  private boolean isRead(UsageMarkers.Mark mark) {
    for (Part part : readings.keySet()) {
      if (holds(part, mark)) {
        return true;
      }
    }
    return false;
  }

  private static boolean holdsAny(Part part, List<UsageMarkers.Mark> marks) {
    for (UsageMarkers.Mark mark : marks) {
      if (holds(part, mark)) {
        return true;
      }
    }
    return false;
  }

  private static boolean holds(Part part, UsageMarkers.Mark mark) {
    return mark.at() >= part.start() && mark.at() < part.end();
  }

  /** A usage part is one that is labelled so, or whose root says so. */
  private void decode(Part part, boolean labelled, boolean encoded) {
    byte[] content;
    try {
      content = part.content(message.bytes(), codec.reader().limits());
    } catch (StopReadingException undecodable) {
      if (labelled) {
        throw undecodable;
      }
      return;
    }
    if (!labelled && UsageMarkers.in(content, 0, content.length, codec).isEmpty()) {
      return;
    }
    DecodedBody<UsageBody> reading = reader.usage(content, part.charset());
    if (reading.type().isEmpty() && InfoPart.isWhollyEncrypted(content)) {
      return;
    } else if (labelled || reading.type().isPresent()) {
      readings.put(part, reading.moved(message.placement(part.start(), encoded)));
      raw.add(content);
    } else if (encoded && hiddenAt < 0) {
      hiddenAt = part.start();
    }
  }

  Map<Part, DecodedBody<UsageBody>> readings() {
    return readings;
  }

  List<byte[]> raw() {
    return raw;
  }

  /** One finding if the message shows a body that was not read, or none. */
  List<DecodedBody<UsageBody>> unchecked() {
    return hiddenAt < 0
        ? List.of()
        : List.of(
            DecodedBody.unread(
                DefaultFinding.atLine(
                    Code.NOT_CHECKED,
                    message.lineAt(hiddenAt),
                    "a usage body was not checked, since it is no MIME part of this message: it may lie in a preamble, inside other content,"
                        + " or in a multipart that is labelled as something else; save it to a file, and validate that")));
  }
}
