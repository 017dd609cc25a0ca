package org.mcpttusage.subchannel.internal;

import java.util.ArrayList;
import java.util.List;
import org.mcpttusage.subchannel.DecodedMessage;

/**
 * Where one field stands (TS 24.380 8.1.3).
 *
 * @param start where its value begins, after the id and a length of one or two octets
 * @param isWhole false if the value would end after the packet does
 */
public record FieldSpan(int id, int offset, int start, int length, boolean isWhole)
    implements DecodedMessage.Field {
  /** The fields in a range, of which only the last may not be whole. */
  public static List<FieldSpan> in(byte[] bytes, int from, int end) {
    List<FieldSpan> fields = new ArrayList<>();
    for (int at = from; at < end; at = fields.get(fields.size() - 1).next()) {
      int id = bytes[at] & 0xFF;
      int start = at + (id < Rtcp.FIRST_LONG_FIELD ? 2 : 3);
      int length =
          start > end
              ? 0
              : (start - at == 3 ? (bytes[at + 1] & 0xFF) << 8 : 0) | (bytes[start - 1] & 0xFF);
      fields.add(new FieldSpan(id, at, start, length, start + length <= end));
    }
    return fields;
  }

  /** Where the next field begins, after the padding. */
  public int next() {
    return offset + ((start - offset + length + 3) & ~3);
  }
}
