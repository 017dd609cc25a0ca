package org.mcpttusage.trace.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.mcpttusage.core.internal.xml.BodyText;
import org.mcpttusage.sip.internal.Bytes;
import org.mcpttusage.sip.internal.StartLine;

/** What a text input is, told from its first bytes. */
enum InputKind {
  BODY,
  ENTITY,
  MESSAGES_IF_ANY,
  BINARY;

  private static final int LOOKED_AT = 1 << 16;

  static InputKind of(byte[] head) {
    if (Bytes.startsWith(head, 0, head.length, "<?xml")) {
      return BODY;
    }
    BodyText.Signature signature = BodyText.signature(head);
    int mark = signature == null ? 0 : signature.markLength();
    String text =
        new String(
                head,
                mark,
                Math.min(head.length, LOOKED_AT) - mark,
                signature == null ? ISO_8859_1 : signature.charset())
            .stripLeading();
    byte[] plain = text.getBytes(ISO_8859_1);
    int message = StartLine.find(plain, 0, plain.length);
    // Some logs open with an angle bracket too: <--- SIP read from, or <13> in syslog.
    if (text.startsWith("<")
        && (message < 0
            || text.startsWith("<?")
            || text.startsWith("<!")
            || text.matches("(?s)<(\\w+:)?mcptt.*"))) {
      return text.startsWith("<-") || text.matches("(?s)<\\d.*") ? MESSAGES_IF_ANY : BODY;
    }
    if (message < 0
        && text.substring(0, Math.min(text.length(), 2048))
            .matches("(?is)(--\\S[^\\n]*\\n)?([\\w-]+:[^\\n]*\\n){0,16}content-type\\s*:.*")) {
      return ENTITY;
    }
    // Scanning another capture format as if it were a log would invent faults.
    int zero = text.indexOf(0);
    return zero >= 0 && zero < 64 && (message < 0 || zero < message) ? BINARY : MESSAGES_IF_ANY;
  }
}
