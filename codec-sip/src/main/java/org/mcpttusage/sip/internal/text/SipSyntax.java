package org.mcpttusage.sip.internal.text;

import java.util.regex.Pattern;
import org.mcpttusage.core.SafeText;

/** Admits only text that cannot break out of its place in a header field. */
public final class SipSyntax {
  private static final Pattern URI_TEXT = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*:[!#-;=?-~]+");
  private static final Pattern TOKEN = Pattern.compile("[A-Za-z0-9.!%*_+`'~-]+");

  private static final Pattern ONE_LINE =
      Pattern.compile("[^\\x00-\\x08\\x0A-\\x1F\\x7F-\\x9F\\u2028\\u2029]*");

  private SipSyntax() {}

  public static boolean isUri(String text) {
    return URI_TEXT.matcher(text).matches();
  }

  public static String uri(String text, String what) {
    return matching(URI_TEXT, text, what, "a URI such as sip:name@host");
  }

  public static String token(String text, String what) {
    return matching(TOKEN, text, what, "a SIP token");
  }

  /** Text with no line break or other control character, a tab apart. */
  public static String oneLine(String text, String what) {
    return matching(ONE_LINE, text, what, "one line with no control character");
  }

  public static String matching(Pattern pattern, String text, String what, String expected) {
    if (!pattern.matcher(text).matches()) {
      throw new IllegalArgumentException(
          "expected " + expected + " as " + what + ", found " + SafeText.quote(text));
    }
    return text;
  }
}
