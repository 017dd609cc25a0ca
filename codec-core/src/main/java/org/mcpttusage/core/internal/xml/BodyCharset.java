package org.mcpttusage.core.internal.xml;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.finding.SourceText;
import org.mcpttusage.core.internal.finding.StopReadingException;
import org.mcpttusage.core.internal.util.Hex;
import org.mcpttusage.core.internal.util.XsdLexical;

/**
 * Turns a body's bytes into text: byte-order mark first, then MIME charset, then declaration (RFC
 * 7303 3.2).
 */
public final class BodyCharset {
  private static final int DECLARATION_WINDOW = 1024;

  private BodyCharset() {}

  /** An encoding that the first bytes give away, and the length of its byte-order mark. */
  public record Signature(Charset charset, int markLength) {
    /** That of a file which an editor has saved: UTF-8, unless its first bytes show another. */
    public static Signature ofSaved(byte[] file) {
      Signature shown = signature(file);
      return shown == null ? new Signature(UTF_8, 0) : shown;
    }

    /** The file's text without the mark; bytes that are no character become U+FFFD. */
    public String text(byte[] file) {
      return new String(file, markLength, file.length - markLength, charset);
    }

    /** Whether every byte of the file is in its text. */
    public boolean fits(byte[] file) {
      return ByteBuffer.wrap(text(file).getBytes(charset))
          .equals(ByteBuffer.wrap(file, markLength, file.length - markLength));
    }
  }

  public static @Nullable Signature signature(byte[] bytes) {
    int head =
        bytes.length < 4
            ? ByteBuffer.wrap(Arrays.copyOf(bytes, 4)).getInt() | 1
            : ByteBuffer.wrap(bytes).getInt();
    if (head >>> 8 == 0xEFBBBF) {
      return new Signature(UTF_8, 3);
    } else if (head == 0xFFFE0000 || head == 0x0000FEFF) {
      return new Signature(Charset.forName(head < 0 ? "UTF-32LE" : "UTF-32BE"), 4);
    } else if (head >>> 16 == 0xFFFE || head >>> 16 == 0xFEFF) {
      return new Signature(head >>> 16 == 0xFFFE ? UTF_16LE : UTF_16BE, 2);
    } else if (bytes.length >= 4
        && (bytes[0] == 0) != (bytes[1] == 0)
        && (bytes[0] == 0) == (bytes[2] == 0)
        && (bytes[1] == 0) == (bytes[3] == 0)) {
      return new Signature(bytes[0] == 0 ? UTF_16BE : UTF_16LE, 0);
    }
    return null;
  }

  /** Takes text that the caller has decoded. */
  public static String accept(String body, FindingCollector findings) {
    findings.source(new SourceText("", 1));
    boolean small = body.length() <= findings.limits().get(Limit.BODY_BYTES);
    StopReadingException.check(
        Limit.BODY_BYTES,
        findings.limits(),
        small ? body.getBytes(UTF_8).length : body.length(),
        0);
    String text = body.startsWith("\uFEFF") ? body.substring(1) : body;
    findings.source(new SourceText(text, 1));
    return text;
  }

  public static String decode(
      byte[] body, @Nullable String mimeCharset, int firstLine, FindingCollector findings) {
    findings.source(new SourceText("", firstLine));
    StopReadingException.check(Limit.BODY_BYTES, findings.limits(), body.length, 0);
    Signature signature = signature(body);
    int start = signature == null ? 0 : signature.markLength();
    Charset charset = signature == null ? UTF_8 : signature.charset();
    String text = new String(body, start, body.length - start, charset);
    String declared = declaredEncoding(text);
    boolean marked = start > 0;
    Charset labelled = marked ? charset : labelled(mimeCharset, declared, signature);
    if (!labelled.equals(charset)) {
      text = new String(body, labelled);
    }
    findings.source(new SourceText(text, firstLine));
    if (text.indexOf('\uFFFD') >= 0) {
      requireValid(ByteBuffer.wrap(body, start, body.length - start), labelled);
    }
    if (declared != null && !covers(declared, labelled)) {
      String winner =
          marked
              ? "the byte-order mark says"
              : mimeCharset != null ? "the MIME charset says" : "the bytes are";
      findings.add(
          Code.ENCODING_LABEL,
          0,
          "",
          "the declaration says "
              + SafeText.quote(declared)
              + " but "
              + winner
              + " "
              + labelled
              + ", which is used");
    } else if (declared != null && isOnlyJavasName(declared)) {
      findings.add(
          Code.ENCODING_LABEL,
          0,
          "",
          "expected the registered name "
              + SafeText.quote(requireNonNull(lookUp(declared)).name())
              + " in the declaration, found "
              + SafeText.quote(declared)
              + ", which many parsers refuse");
    }
    return text;
  }

  /** The encoding in force where there is no byte-order mark. */
  private static Charset labelled(
      @Nullable String mimeCharset, @Nullable String declared, @Nullable Signature wide) {
    if (wide != null && (mimeCharset == null || covers(mimeCharset, wide.charset()))) {
      return wide.charset();
    }
    String label = mimeCharset != null ? mimeCharset : declared;
    Charset charset = label == null ? UTF_8 : lookUp(label);
    String from = mimeCharset != null ? "the MIME charset" : "the declaration";
    if (charset == null) {
      throw new StopReadingException(
          Code.ENCODING,
          0,
          from + " names the unknown encoding " + SafeText.quote(String.valueOf(label)));
    }
    boolean asciiBased =
        charset.equals(UTF_8) || new String(new byte[] {'<', '?'}, charset).equals("<?");
    if (asciiBased == (wide != null)) {
      throw new StopReadingException(
          Code.ENCODING,
          0,
          from
              + " says "
              + charset
              + " but the bytes are "
              + (wide == null ? "UTF-8 or another 8-bit encoding" : wide.charset()));
    }
    return charset;
  }

  /** Java knows spellings such as "utf8" and "ISO8859_1", which IANA has not registered. */
  private static boolean isOnlyJavasName(String label) {
    return !label.equalsIgnoreCase("UTF-8")
        && label.matches("(?i)(?:x-)?utf_?\\d.*|x-utf.*|unicode.*|(?:iso)?8859.*|iso_8859_.*");
  }

  private static boolean covers(String label, Charset charset) {
    Charset named = lookUp(label);
    return named != null
        && (named.equals(charset)
            || charset.name().equals(named.name() + "LE")
            || charset.name().equals(named.name() + "BE"));
  }

  private static @Nullable Charset lookUp(String label) {
    try {
      return label.equalsIgnoreCase("UTF-8") ? UTF_8 : Charset.forName(label);
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  private static void requireValid(ByteBuffer bytes, Charset charset) {
    CharsetDecoder decoder = charset.newDecoder();
    CharBuffer chars =
        CharBuffer.allocate((int) (bytes.remaining() * decoder.maxCharsPerByte()) + 1);
    CoderResult result = decoder.decode(bytes, chars, true);
    if (result.isError()) {
      byte[] sequence = new byte[result.length()];
      bytes.get(sequence);
      String bad = Hex.of(sequence).replaceAll("..(?!$)", "$0 ");
      throw new StopReadingException(
          Code.ENCODING,
          chars.position(),
          "expected "
              + charset
              + ", found the byte sequence "
              + bad
              + "; was the file saved in another encoding?");
    }
  }

  /**
   * Where the XML declaration starts, white space before it notwithstanding; -1 if there is none.
   */
  static int declarationStart(String text) {
    int start = 0;
    while (start < text.length() && XsdLexical.isSpace(text.charAt(start))) {
      start++;
    }
    return text.startsWith("<?xml", start)
            && start + 5 < text.length()
            && XsdLexical.isSpace(text.charAt(start + 5))
        ? start
        : -1;
  }

  private static @Nullable String declaredEncoding(String text) {
    int start = declarationStart(text);
    int end = start < 0 ? -1 : text.indexOf('>', start);
    int at = end < 0 || end - start > DECLARATION_WINDOW ? -1 : text.indexOf("encoding", start);
    while (at >= 0 && at < end && text.charAt(at) != '"' && text.charAt(at) != '\'') {
      at++;
    }
    int close = at < 0 ? -1 : text.indexOf(text.charAt(at), at + 1);
    return close < 0 || close > end ? null : text.substring(at + 1, close);
  }
}
