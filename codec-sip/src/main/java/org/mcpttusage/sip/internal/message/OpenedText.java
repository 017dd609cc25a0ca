package org.mcpttusage.sip.internal.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mcpttusage.core.Limits;
import org.mcpttusage.sip.Protection;
import org.mcpttusage.sip.internal.mime.ContentCoding;
import org.mcpttusage.sip.internal.mime.Part;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.sip.internal.text.Headers;

/**
 * A protected message written anew in clear. Its lines keep their numbers, and its framing is as
 * right or wrong as it was, so that every rule can judge it as any other message.
 */
final class OpenedText {
  private static final Pattern LENGTH = Pattern.compile("\\d++");

  /** The types of TS 24.379 6.6.3.1, with their twins. */
  private static final Pattern SIGNED_TYPE =
      Pattern.compile(
          "application/(?:vnd\\.3gpp\\.mc|poc-settings|resources?-lists?|conference-info).*xml");

  private final ParsedMessage sealed;
  private final List<Part> parts = new ArrayList<>();
  private final List<Protection.XmlPart> contents = new ArrayList<>();

  /** Takes the parts that must be signed, and any other that a signature names. */
  OpenedText(ParsedMessage sealed, List<Part> all, Limits limits) {
    this.sealed = sealed;
    for (Part part : all) {
      if (SIGNED_TYPE.matcher(part.type().value()).matches()
          || sealed.content().usageParts().contains(part)
          || isNamed(part, all)) {
        parts.add(part);
        contents.add(
            new Protection.XmlPart(
                part.headers().value("Content-ID"),
                part.isSignature(),
                part.content(sealed.text(), limits)));
      }
    }
  }

  private boolean isNamed(Part part, List<Part> all) {
    String id = part.headers().value("Content-ID").replace("<", "").replace(">", "");
    return !id.isEmpty()
        && all.stream()
            .anyMatch(
                other ->
                    other.isSignature()
                        && (Bytes.indexOf(sealed.text(), other.start(), other.end(), id + '"') >= 0
                            || Bytes.indexOf(sealed.text(), other.start(), other.end(), id + "'")
                                >= 0));
  }

  List<Protection.XmlPart> parts() {
    return contents;
  }

  /** The message with these contents in its XML parts. */
  byte[] with(List<byte[]> clear) {
    byte[] text = sealed.text();
    Headers headers = sealed.fields();
    int bodyStart = headers.bodyStart();
    List<byte[]> pieces = new ArrayList<>();
    int at = bodyStart;
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      if (!Arrays.equals(clear.get(i), contents.get(i).content())) {
        pieces.add(Arrays.copyOfRange(text, at, part.start()));
        pieces.add(
            part.start() == bodyStart
                ? clear.get(i)
                : ContentCoding.apply(part.headers(), clear.get(i)));
        at = part.end();
      }
    }
    pieces.add(Arrays.copyOfRange(text, at, text.length));
    byte[] body = ContentCoding.apply(headers, Bytes.join(pieces));
    long length =
        ContentCoding.of(headers).isEmpty()
            ? headers.contentLength() + body.length - (text.length - bodyStart)
            : body.length;
    return Bytes.join(List.of(head(Math.max(0, length)), body));
  }

  private byte[] head(long length) {
    Headers headers = sealed.fields();
    String head = new String(sealed.text(), 0, headers.bodyStart(), ISO_8859_1);
    Headers.Field field = headers.first("Content-Length");
    Matcher digits = LENGTH.matcher(head);
    return (field != null && headers.contentLength() >= 0 && digits.find(field.offset())
            ? head.substring(0, digits.start()) + length + head.substring(digits.end())
            : head)
        .getBytes(ISO_8859_1);
  }
}
