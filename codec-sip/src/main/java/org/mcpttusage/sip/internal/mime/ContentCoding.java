package org.mcpttusage.sip.internal.mime;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.finding.StopReadingException;
import org.mcpttusage.core.internal.util.Hex;
import org.mcpttusage.core.internal.util.XsdLexical;
import org.mcpttusage.sip.internal.text.HeaderValue;
import org.mcpttusage.sip.internal.text.Headers;
import org.mcpttusage.sip.internal.text.Inflation;

/**
 * Undoes and applies Content-Transfer-Encoding (RFC 2045 6) and Content-Encoding (RFC 3261 20.12).
 */
public final class ContentCoding {
  public static final String TRANSFER = "Content-Transfer-Encoding";
  public static final String COMPRESSION = "Content-Encoding";
  private static final Set<String> UNCHANGED = Set.of("", "identity", "7bit", "8bit", "binary");

  private ContentCoding() {}

  /** The codings that change the bytes, the outermost first. */
  public static List<String> of(Headers headers) {
    if (headers.first(COMPRESSION) == null && headers.first(TRANSFER) == null) {
      return List.of();
    }
    List<String> codings = headers.items(COMPRESSION);
    codings.add(headers.value(TRANSFER));
    codings.replaceAll(coding -> coding.isEmpty() ? coding : HeaderValue.mediaType(coding).value());
    codings.removeAll(UNCHANGED);
    Collections.reverse(codings);
    return codings;
  }

  /** Stops if a coding is unknown or damaged, or the content grows past the limit. */
  static byte[] undo(Headers headers, byte[] coded, Limits limits) {
    byte[] content = coded;
    List<String> codings = of(headers);
    StopReadingException.check(Limit.GZIP_DEPTH, limits, codings.size(), 0);
    for (String coding : codings) {
      try {
        content =
            switch (coding) {
              case "base64" -> Base64.getMimeDecoder().decode(content);
              case "quoted-printable" -> unquote(content);
              case "gzip", "x-gzip", "deflate" -> inflate(content, coding.endsWith("gzip"), limits);
              default ->
                  throw new StopReadingException(
                      Code.NOT_CHECKED,
                      0,
                      "a body was not checked, since its encoding "
                          + SafeText.quote(coding)
                          + " is not read; decode it, and validate the result");
            };
      } catch (IOException | IllegalArgumentException e) {
        throw new StopReadingException(
            Code.ENCODING,
            0,
            "a body or part is labelled " + coding + " but is not, or is damaged");
      }
    }
    return content;
  }

  /** The reverse of {@link #undo}, for codings that it has undone. */
  public static byte[] apply(Headers headers, byte[] plain) {
    byte[] content = plain;
    List<String> codings = of(headers);
    for (int i = codings.size() - 1; i >= 0; i--) {
      content =
          switch (codings.get(i)) {
            case "base64" -> Base64.getMimeEncoder().encode(content);
            case "quoted-printable" -> quote(content);
            default -> deflate(content, codings.get(i).endsWith("gzip"));
          };
    }
    return content;
  }

  private static byte[] deflate(byte[] content, boolean gzip) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        gzip ? new GZIPOutputStream(packed) : new DeflaterOutputStream(packed)) {
      out.write(content);
    } catch (IOException e) {
      throw new IllegalStateException("writing to memory failed", e);
    }
    return packed.toByteArray();
  }

  /** No line ends in a space or begins like a boundary. */
  private static byte[] quote(byte[] content) {
    StringBuilder quoted = new StringBuilder();
    int lineStart = 0;
    for (byte octet : content) {
      if (quoted.length() - lineStart > 72) {
        lineStart = quoted.append("=\r\n").length();
      }
      boolean plain =
          octet > ' '
              && octet <= '~'
              && octet != '='
              && (octet != '-' || quoted.length() > lineStart);
      quoted.append(plain ? String.valueOf((char) octet) : "=" + Hex.of(new byte[] {octet}));
    }
    return quoted.toString().getBytes(US_ASCII);
  }

  private static byte[] inflate(byte[] packed, boolean gzip, Limits limits) throws IOException {
    if (gzip != Inflation.isGzip(packed)) {
      throw new IOException("the label is wrong");
    }
    byte[] content = Inflation.of(packed, limits.get(Limit.MESSAGE_BYTES));
    StopReadingException.check(Limit.MESSAGE_BYTES, limits, content.length, 0);
    return content;
  }

  /** An equals sign that begins no escape stays, as RFC 2045 6.7 advises. */
  private static byte[] unquote(byte[] quoted) {
    ByteArrayOutputStream plain = new ByteArrayOutputStream(quoted.length);
    for (int at = 0; at < quoted.length; at++) {
      int high =
          quoted[at] == '=' && at + 2 < quoted.length ? Character.digit(quoted[at + 1], 16) : -1;
      int low = high < 0 ? -1 : Character.digit(quoted[at + 2], 16);
      int softBreak = quoted[at] == '=' ? afterLineEnd(quoted, at + 1) : -1;
      if (low >= 0) {
        plain.write(high << 4 | low);
        at += 2;
      } else if (softBreak >= 0) {
        at = softBreak - 1;
      } else {
        plain.write(quoted[at]);
      }
    }
    return plain.toByteArray();
  }

  private static int afterLineEnd(byte[] bytes, int from) {
    int at = from;
    while (at < bytes.length && bytes[at] != '\n' && XsdLexical.isSpace(bytes[at])) {
      at++;
    }
    return at == bytes.length ? at : bytes[at] == '\n' ? at + 1 : -1;
  }
}
