package org.mcpttusage.sip.internal.text;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.codec.BodyCodec;
import org.mcpttusage.subchannel.internal.PacketName;

/**
 * Finds where raw bytes show a usage body: a root's tag or namespace. The media type is no
 * evidence, since Accept and log lines name it too. This class audits the parsers, so it uses no
 * parser.
 */
public final class UsageMarkers {
  /** What was seen. */
  public enum Kind {
    START_TAG,
    NAMESPACE,
    END_TAG,
    /** The name of a subchannel control packet, after an RTCP APP header. */
    PACKET
  }

  /** A piece of evidence, and a position inside it. */
  public record Mark(Kind kind, int at, Service service) {}

  // Occurs in "-usage-info" and "Usage:1.0". Testing every fourth byte finds four letters.
  private static final String ANCHOR = "sage";
  private static final byte[] PLACE_IN_ANCHOR = new byte[256];

  // As PLACE_IN_ANCHOR, with the letters of the packets' names marked as IN_NAME.
  private static final byte[] PLACE_IN_ANCHOR_OR_NAME;
  private static final byte IN_NAME = -1;
  private static final byte[][] PACKET_NAMES =
      words(Stream.of(PacketName.values()).map(PacketName::name).toArray(String[]::new));
  private static final byte RTCP_APP = (byte) 204;
  private static final byte[][] STEMS = words("mcptt", "mcvideo", "mcdata", "mvdata");
  private static final byte[][] IN_NAMESPACE = words("MbmsU", "MbsU");
  private static final byte[][] IN_ROOT = words("-mbms-u", "-mbs-u");
  private static final byte[][] OPENERS =
      words("<", "&lt;", "&#60;", "\\u003c", "\\u003C", "\\x3c", "\\x3C", "%3C", "%3c");
  private static final byte[][] SLASHES = words("\\/", "/", "%2F", "%2f");
  private static final int LONGEST_PREFIX = 64;

  static {
    for (int i = 0; i < ANCHOR.length(); i++) {
      PLACE_IN_ANCHOR[ANCHOR.charAt(i)] = (byte) (i + 1);
    }
    PLACE_IN_ANCHOR_OR_NAME = PLACE_IN_ANCHOR.clone();
    for (byte[] name : PACKET_NAMES) {
      for (byte letter : name) {
        PLACE_IN_ANCHOR_OR_NAME[letter] = IN_NAME;
      }
    }
  }

  private UsageMarkers() {}

  private static byte[][] words(String... words) {
    byte[][] bytes = new byte[words.length][];
    for (int i = 0; i < words.length; i++) {
      bytes[i] = words[i].getBytes(US_ASCII);
    }
    return bytes;
  }

  /** The marks of the services that the codec reads; other services count as other traffic. */
  public static List<Mark> in(byte[] bytes, int from, int end, BodyCodec<?> codec) {
    List<Mark> marks = in(bytes, from, end);
    if (!marks.isEmpty()) {
      marks.removeIf(mark -> !codec.reads(mark.service()));
    }
    return marks;
  }

  public static List<Mark> in(byte[] bytes, int from, int end) {
    return scan(PLACE_IN_ANCHOR, bytes, from, end);
  }

  /** The marks of usage bodies and of subchannel control packets, for a capture. */
  public static List<Mark> withPacketsIn(byte[] bytes, int from, int end) {
    return scan(PLACE_IN_ANCHOR_OR_NAME, bytes, from, end);
  }

  private static List<Mark> scan(byte[] places, byte[] bytes, int from, int end) {
    List<Mark> marks = List.of();
    for (int probe = nextLetter(places, bytes, from + 3, end);
        probe < end;
        probe = nextLetter(places, bytes, probe + 4, end)) {
      int place = places[bytes[probe] & 0xFF];
      int at = probe + 1 - place;
      Mark mark =
          place == IN_NAME
              ? packet(bytes, from, probe, end)
              : isAnchor(bytes, at, end) ? mark(bytes, from, at, end) : null;
      if (mark != null) {
        marks = marks.isEmpty() ? new ArrayList<>(3) : marks;
        marks.add(mark);
      }
    }
    return marks;
  }

  private static boolean isAnchor(byte[] bytes, int at, int end) {
    return at + 4 <= end
        && bytes[at] == 's'
        && bytes[at + 1] == 'a'
        && bytes[at + 2] == 'g'
        && bytes[at + 3] == 'e';
  }

  /** The name follows the SSRC or, in a Bearer Announcement, the length. */
  private static @Nullable Mark packet(byte[] bytes, int from, int probe, int end) {
    for (int at = probe - 3; at <= probe && at + 4 <= end; at++) {
      if (bytes[at] == 'M'
          && before(bytes, from, at + 4, PACKET_NAMES) == at
          && (isAppHeader(bytes, from, at - 8) || isAppHeader(bytes, from, at - 4))) {
        return new Mark(Kind.PACKET, at, Service.MCPTT);
      }
    }
    return null;
  }

  private static boolean isAppHeader(byte[] bytes, int from, int at) {
    return at >= from && (bytes[at] & 0xC0) == 0x80 && bytes[at + 1] == RTCP_APP;
  }

  /** This loop runs over every byte of a capture, so it is kept small for the compiler. */
  private static int nextLetter(byte[] places, byte[] bytes, int from, int end) {
    int probe = from;
    while (probe < end && places[bytes[probe] & 0xFF] == 0) {
      probe += 4;
    }
    return probe;
  }

  private static @Nullable Mark mark(byte[] bytes, int from, int anchor, int end) {
    boolean namespace = Bytes.startsWith(bytes, anchor, end, "sage:1.0");
    if (!namespace && !Bytes.startsWith(bytes, anchor, end, "sage-info")) {
      return null;
    }
    int stem =
        before(bytes, from, before(bytes, from, anchor, namespace ? IN_NAMESPACE : IN_ROOT), STEMS);
    Kind kind = stem < 0 ? null : namespace ? Kind.NAMESPACE : tag(bytes, from, stem);
    return kind == null
        ? null
        : new Mark(
            kind,
            anchor,
            bytes[stem + 2] == 'p'
                ? Service.MCPTT
                : bytes[stem + 2] == 'v' ? Service.MCVIDEO : Service.MCDATA);
  }

  private static @Nullable Kind tag(byte[] bytes, int from, int stem) {
    int name = stem;
    if (name > from && bytes[name - 1] == ':') {
      int colon = --name;
      while (name > from
          && colon - name < LONGEST_PREFIX
          && isNameByte(bytes[name - 1])
          && before(bytes, from, name, OPENERS) < 0) {
        name--;
      }
    }
    if (before(bytes, from, name, OPENERS) >= 0) {
      return Kind.START_TAG;
    }
    return before(bytes, from, before(bytes, from, name, SLASHES), OPENERS) < 0
        ? null
        : Kind.END_TAG;
  }

  /** The start of whichever word ends at this position, or -1. */
  private static int before(byte[] bytes, int from, int at, byte[][] words) {
    for (byte[] word : words) {
      int start = at - word.length;
      int left = word.length;
      while (start >= from && left > 0 && bytes[start + left - 1] == word[left - 1]) {
        left--;
      }
      if (left == 0) {
        return start;
      }
    }
    return -1;
  }

  private static boolean isNameByte(byte b) {
    return b < 0 || Character.isLetterOrDigit(b) || b == '-' || b == '_' || b == '.';
  }
}
