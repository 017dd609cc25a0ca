package org.mcpttusage.sip.internal.message;

import org.mcpttusage.core.internal.util.XsdLexical;

/**
 * The value of a CSeq header field (RFC 3261 20.16), whatever its spelling.
 *
 * @param number without leading zeros; the whole value if that has no method
 */
public record CSeq(String number, String method) {
  public static CSeq parse(String text) {
    String plain = XsdLexical.collapse(text);
    int space = plain.indexOf(' ');
    int end = space < 0 ? plain.length() : space;
    int start = 0;
    while (start < end - 1 && plain.charAt(start) == '0') {
      start++;
    }
    return new CSeq(plain.substring(start, end), space < 0 ? "" : plain.substring(space + 1));
  }

  @Override
  public String toString() {
    return (number + " " + method).strip();
  }
}
