package org.mcpttusage.sip.internal.mime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Locale;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.sip.internal.text.Headers;

/** The header fields that say where a message ends, read line by line as the message arrives. */
public final class FramingHeaders {
  private String length = "";
  private long contentLength = -1;
  private String type = "";
  private boolean foldsLength;
  private boolean foldsType;

  /**
   * Takes the next line after the start line, and says whether it is the blank one that ends the
   * fields.
   */
  public boolean endsAt(byte[] bytes, int from, int end) {
    boolean folded = bytes[from] == ' ' || bytes[from] == '\t';
    int lengthAt =
        folded && foldsLength
            ? from
            : length.isEmpty() ? valueAt(bytes, from, end, "content-length", "l") : -1;
    int typeAt =
        folded && foldsType
            ? from
            : type.isEmpty() ? valueAt(bytes, from, end, "content-type", "c") : -1;
    foldsLength = lengthAt >= 0 && length.isBlank();
    foldsType = typeAt >= 0 && type.isBlank();
    length = foldsLength ? new String(bytes, lengthAt, end - lengthAt, ISO_8859_1) : length;
    type =
        foldsType
            ? new String(bytes, typeAt, end - typeAt, ISO_8859_1).toLowerCase(Locale.ROOT)
            : type;
    contentLength = foldsLength ? Headers.number(length.strip()) : contentLength;
    return Bytes.skipSpace(bytes, from, end) == end;
  }

  /**
   * Where the value begins if the line is this header field, under its long or compact name, or -1.
   */
  public static int valueAt(byte[] bytes, int from, int end, String name, String compact) {
    return Math.max(
        Bytes.fieldValue(bytes, from, end, name), Bytes.fieldValue(bytes, from, end, compact));
  }

  /** The first Content-Length, or -1 if there is none or it is no number. */
  public long contentLength() {
    return contentLength;
  }

  /** The first line of the first Content-Type in lower case, or "". */
  public String contentType() {
    return type;
  }
}
