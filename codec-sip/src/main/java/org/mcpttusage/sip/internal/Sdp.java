package org.mcpttusage.sip.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.internal.IpLiteral;
import org.mcpttusage.core.internal.Text;
import org.mcpttusage.core.internal.xml.Lexical;

/** The little of a session description (RFC 8866) that clause 14.2.2.2 step 5 speaks of. */
final class Sdp {
  /**
   * A media line, with its own connection address or else the session's; -1 for a port that is no
   * number.
   */
  record Media(int offset, String kind, int port, boolean ipv6, String address) {
    boolean isApplication() {
      return kind.equals("application");
    }

    boolean isGeneralPurpose() {
      return isApplication() && IpLiteral.isMulticast(address) && port > 0 && port != 9;
    }

    /** The real address and port come later, in Map Group To Bearer. */
    boolean isPlaceholder() {
      String name = address.toLowerCase(Locale.ROOT);
      return port == 9
          && (ipv6
              ? name.endsWith(".invalid") || name.endsWith(".invalid.")
              : name.equals("0.0.0.0"));
    }

    String describe() {
      return "m="
          + Text.shorten(kind)
          + " with "
          + (port < 0 ? "no valid port" : "port " + port)
          + " and "
          + (address.isEmpty()
              ? "no address"
              : "the " + (ipv6 ? "IP6" : "IP4") + " address " + Text.shorten(address));
    }
  }

  private Sdp() {}

  /** The media lines, or null if the text is not SDP. Offsets count from {@code base}. */
  static @Nullable List<Media> media(byte[] sdp, int base) {
    int start = Bytes.skipSpace(sdp, 0, sdp.length);
    if (!Bytes.startsWith(sdp, start, sdp.length, "v=")) {
      return null;
    }
    List<Media> media = new ArrayList<>();
    Media session = new Media(0, "", -1, false, "");
    for (int line = start; line < sdp.length; ) {
      int next = Bytes.nextLine(sdp, line, sdp.length);
      if (Bytes.startsWith(sdp, line, next, "m=")) {
        String[] words = words(sdp, line, next);
        long port = words.length < 2 ? -1 : Framing.length(beforeSlash(words[1]));
        media.add(
            new Media(
                base + line,
                words[0].toLowerCase(Locale.ROOT),
                port > 65535 ? -1 : (int) port,
                session.ipv6(),
                session.address()));
      } else if (Bytes.startsWith(sdp, line, next, "c=")) {
        String[] words = words(sdp, line, next);
        String address = words.length < 3 ? "" : beforeSlash(words[2]);
        boolean ipv6 = words.length > 1 && words[1].equalsIgnoreCase("IP6");
        if (media.isEmpty()) {
          session = new Media(0, "", -1, ipv6, address);
        } else {
          Media last = media.remove(media.size() - 1);
          media.add(new Media(last.offset(), last.kind(), last.port(), ipv6, address));
        }
      }
      line = next;
    }
    return media;
  }

  private static String[] words(byte[] sdp, int line, int next) {
    return Lexical.collapse(new String(sdp, line + 2, next - line - 2, UTF_8).strip())
        .split(" ", 4);
  }

  private static String beforeSlash(String word) {
    return word.indexOf('/') < 0 ? word : word.substring(0, word.indexOf('/'));
  }
}
