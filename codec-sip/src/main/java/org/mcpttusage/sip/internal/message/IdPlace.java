package org.mcpttusage.sip.internal.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.sip.internal.text.Bytes;

/**
 * Where the user's ID seems to stand in an info part. This is only a guess. The guess is right if
 * the XML parser finds the stand-in as the ID once that has been put there.
 */
public final class IdPlace {
  private static final String TAG_END = "URI>";

  /** XML takes each of these characters as it is, in any order. */
  private static final String PLAIN =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789:@._+;=%";

  // The plain characters test the part's character set. The random digits are in no input.
  private static final String STAND_IN = PLAIN + "-" + Long.toHexString(new Random().nextLong());
  private static final byte[] STAND_IN_BYTES = STAND_IN.getBytes(ISO_8859_1);
  private static final boolean[] IS_PLAIN = new boolean[256];

  static {
    for (byte plain : STAND_IN_BYTES) {
      IS_PLAIN[plain] = true;
    }
  }

  private final byte[] part;
  private final int start;
  private final int end;

  private IdPlace(byte[] part, int start, int end) {
    this.part = part;
    this.start = start;
    this.end = end;
  }

  /** The text of the first element whose name ends in URI; null unless that text is plain. */
  public static @Nullable IdPlace in(byte[] part) {
    int tag = Bytes.indexOf(part, 0, part.length, TAG_END);
    int start = tag + TAG_END.length();
    int end = start;
    while (tag >= 0 && end < part.length && IS_PLAIN[part[end] & 0xFF]) {
      end++;
    }
    return end > start && Bytes.startsWith(part, end, part.length, "</")
        ? new IdPlace(part, start, end)
        : null;
  }

  public String id() {
    return new String(part, start, end - start, ISO_8859_1);
  }

  public byte[] withStandIn() {
    int after = start + STAND_IN_BYTES.length;
    byte[] changed = Arrays.copyOf(part, after + part.length - end);
    System.arraycopy(STAND_IN_BYTES, 0, changed, start, STAND_IN_BYTES.length);
    System.arraycopy(part, end, changed, after, part.length - end);
    return changed;
  }

  static boolean isStandIn(@Nullable String id) {
    return STAND_IN.equals(id);
  }
}
