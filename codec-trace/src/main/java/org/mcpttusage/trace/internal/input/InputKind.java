package org.mcpttusage.trace.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mcpttusage.core.internal.util.XsdLexical;
import org.mcpttusage.core.internal.xml.BodyCharset;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.sip.internal.text.StartLine;
import org.mcpttusage.trace.internal.log.LogReader;

/** What an input of no binary format is, told from its first bytes. */
enum InputKind {
  BODY,
  ENTITY,
  /** An e-mail as it is saved, whose parts are read as an archive's files are. */
  MAIL,
  /** Messages, a log, or text that is neither. */
  TEXT,
  BINARY;

  private static final int LOOKED_AT = 1 << 16;
  private static final Pattern USAGE_ROOT =
      Pattern.compile(
          "(?:<\\?[^>]*+>\\s*+|<!--.*?-->\\s*+){0,8}+<(?:[\\w.-]+:)?m[cv](?:ptt|video|data)",
          Pattern.DOTALL);
  private static final Pattern ROOT_END =
      Pattern.compile("</(?:[\\w.-]+:)?m[cv][a-z]+(?:-mbm?s-usage-)?info\\s*>");
  private static final Pattern CLOSING_BOUNDARY =
      Pattern.compile("(?m)(?:^| )--[^\\s<>]{1,70}--\\r?$");
  private static final Pattern ENTITY_START =
      Pattern.compile("(?i)(?:--\\S[^\\n]*+\\n)?(?:[\\w-]+:[^\\n]*+\\n){0,16}content-type\\s*:");
  // Some logs open with an angle bracket too: <--- SIP read from, or <13> in syslog.
  private static final Pattern MARKUP_START = Pattern.compile("<(?![-\\d]|!\\[CDATA)");

  private static final Pattern HTML = Pattern.compile("(?i)<(?:html|div|p|br)\\b");
  private static final Pattern HEADER_START = Pattern.compile("[A-Za-z][\\w-]*+:");
  private static final Pattern MAIL_FIELD =
      Pattern.compile("(?im)^(?:subject|message-id|received):");
  private static final Pattern MIME_FIELD =
      Pattern.compile("(?im)^content-(?:type|transfer-encoding):");

  /** The names of files that people write, in which words may follow a body. */
  private static final Pattern NOTES =
      Pattern.compile("(?is).*\\.(?:txt|text|md|eml|log|html?)(?:\\.\\w+)?");

  static InputKind of(String source, byte[] head, int length) {
    String text = text(head, length);
    boolean usage = USAGE_ROOT.matcher(text).lookingAt();
    if (usage
        ? !goesOnAsALog(text) && !goesOnAsNotes(source, text)
        : MARKUP_START.matcher(text).lookingAt()
            && !showsSip(head, length)
            && !showsSip(text)
            && !hasInnerBody(text)
            && !(NOTES.matcher(source).matches()
                && (text.contains("-usage-info") || HTML.matcher(text).find()))
            && !CLOSING_BOUNDARY.matcher(text).find()) {
      return BODY;
    } else if (isMail(text)) {
      return MAIL;
    } else if (ENTITY_START.matcher(text).lookingAt() && !hasStartLine(text)) {
      return ENTITY;
    }
    // Scanning another capture format as if it were a log would invent faults.
    return text.chars().limit(256).filter(c -> c == 0).count() >= 4 ? BINARY : TEXT;
  }

  /**
   * A log may open within a message, at a usage or info body. SIP text in a body's comment or
   * extension makes no log.
   */
  private static boolean goesOnAsALog(String text) {
    if (!showsSip(text) && !text.contains("--")) {
      return false; // Spares nearly every body the search for its end.
    }
    Matcher end = ROOT_END.matcher(text);
    String rest = end.find() ? text.substring(end.end()).strip() : "";
    return (showsSip(rest) || CLOSING_BOUNDARY.matcher(rest).find()) && !rest.startsWith("<!--");
  }

  /** Elsewhere than in notes, what follows the root is its fault, unless it is another document. */
  private static boolean goesOnAsNotes(String source, String text) {
    if (hasXmlName(source)) {
      return false;
    }
    Matcher end = ROOT_END.matcher(text);
    String rest = end.find() ? text.substring(end.end()).strip() : "";
    return !rest.isEmpty()
        && !rest.startsWith("<!--")
        && (NOTES.matcher(source).matches()
            || (ROOT_END.matcher(rest).find() && rest.contains("<?xml")));
  }

  private static boolean isMail(String text) {
    if (!HEADER_START.matcher(text).lookingAt()) {
      return false;
    }
    String head = text.split("\n\r?\n", 2)[0];
    return MAIL_FIELD.matcher(head).find()
        && MIME_FIELD.matcher(head).find()
        && !showsSip(head)
        && !head.contains("CSeq:");
  }

  static boolean hasXmlName(String source) {
    return source.regionMatches(true, source.length() - 4, ".xml", 0, 4);
  }

  /** An entity may quote a message in a part of its own. */
  private static boolean hasStartLine(String text) {
    int start = StartLine.find(text.getBytes(ISO_8859_1), 0, text.length());
    return start >= 0 && !text.substring(0, start).toLowerCase(Locale.ROOT).contains("message/sip");
  }

  /** The text without what an editor or a rotated log has put before it. */
  static String text(byte[] head, int length) {
    String text = wholeText(head, Math.min(length, LOOKED_AT));
    int start = 0;
    while (start < text.length()
        && (text.charAt(start) == 0 || XsdLexical.isSpace(text.charAt(start)))) {
      start++;
    }
    return text.substring(start);
  }

  static String wholeText(byte[] head, int length) {
    BodyCharset.Signature signature =
        BodyCharset.signature(Arrays.copyOf(head, Math.min(length, 4)));
    int mark = signature == null ? 0 : signature.markLength();
    return new String(
        head, mark, length - mark, signature == null ? ISO_8859_1 : signature.charset());
  }

  static boolean showsSip(byte[] bytes, int length) {
    return Bytes.indexOf(bytes, 0, length, "/2.0") >= 0
        && showsSip(new String(bytes, 0, length, ISO_8859_1));
  }

  private static boolean showsSip(String text) {
    return text.contains("/2.0") && (text.contains("SIP/2.0") || text.contains("SIP\\/2.0"));
  }

  /**
   * Whether text with no message in it is still a log, by its name, its time stamps or the end of a
   * message.
   */
  static boolean isIdleLog(String source, byte[] head, int length) {
    String text = text(head, length);
    return source.matches("(?is).*\\.log(?:\\.\\d+)?")
        || LogReader.firstTime(text) != null
        || CLOSING_BOUNDARY.matcher(text).find();
  }

  /** As in a log that is itself XML. */
  private static boolean hasInnerBody(String text) {
    return text.contains("&lt;mc") || text.contains("<![CDATA[<");
  }
}
