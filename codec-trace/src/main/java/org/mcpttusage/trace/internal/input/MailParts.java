package org.mcpttusage.trace.internal.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.internal.finding.StopReadingException;
import org.mcpttusage.sip.internal.mime.Multipart;
import org.mcpttusage.sip.internal.mime.Part;
import org.mcpttusage.sip.internal.text.Headers;
import org.mcpttusage.trace.internal.unpack.Unpacker;

/**
 * Opens a saved e-mail (RFC 5322, RFC 2045): its text and each attachment, without their codings.
 */
final class MailParts {
  private static final int LONGEST = 32 << 20;

  private MailParts() {}

  static void read(String source, InputStream in, Limits limits, Unpacker.Content reader)
      throws IOException {
    byte[] mail = in.readNBytes(LONGEST + 1);
    if (mail.length > LONGEST) {
      throw new IOException("the mail has over 32 MiB; save its text or attachment");
    }
    Limits wide = limits.with(Limit.BODY_BYTES, LONGEST).with(Limit.MESSAGE_BYTES, LONGEST);
    try {
      Part whole = Part.of(Headers.parse(mail, 0, mail.length, wide), mail.length);
      int number = 0;
      for (Part part : new Multipart(mail, whole, wide).parts()) {
        String ending =
            part.is("text/html")
                ? ".html"
                : part.is("text/plain") || part.type().value().isEmpty() ? ".txt" : "";
        reader.read(
            source + "!/part-" + ++number + ending,
            new ByteArrayInputStream(part.content(mail, wide)));
      }
    } catch (StopReadingException stop) {
      throw new IOException("the mail is damaged: " + stop.reason(), stop);
    }
  }
}
