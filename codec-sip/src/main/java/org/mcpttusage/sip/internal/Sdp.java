package org.mcpttusage.sip.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.IpLiteral;
import org.mcpttusage.core.internal.xml.Lexical;

/** The little of a session description (RFC 8866) that clause 14.2.2.2 step 5 speaks of. */
public final class Sdp {
  /**
   * A media line, with its own connection address or else the session's; -1 for a port that is no
   * number.
   *
   * @param attributes the words of each of its a= lines, in lower case
   */
  record Media(
      int offset,
      String kind,
      int port,
      String family,
      String address,
      List<List<String>> attributes) {
    boolean isApplication() {
      return kind.equals("application");
    }

    boolean isAudio() {
      return kind.equals("audio");
    }

    boolean isGeneralPurpose() {
      return isApplication()
          && IpLiteral.isMulticast(address)
          && family.equals(address.indexOf(':') < 0 ? "IP4" : "IP6")
          && port > 0
          && port != 9;
    }

    /** The real address and port come later, in Map Group To Bearer. */
    boolean isPlaceholder() {
      String name = address.toLowerCase(Locale.ROOT);
      return port == 9
          && (family.equals("IP6")
              ? name.endsWith(".invalid") || name.endsWith(".invalid.")
              : name.equals("0.0.0.0"));
    }

    /** Whether an attribute begins with these words. */
    boolean has(String... words) {
      List<String> wanted = List.of(words);
      return attributes.stream()
          .anyMatch(a -> a.size() >= words.length && a.subList(0, words.length).equals(wanted));
    }

    String describe() {
      return "m="
          + SafeText.shorten(kind)
          + " with "
          + (port < 0 ? "no valid port" : "port " + port)
          + " and "
          + (address.isEmpty()
              ? "no address"
              : "the " + SafeText.shorten(family) + " address " + SafeText.shorten(address));
    }
  }

  private Sdp() {}

  /** UTF-8, or else Latin-1, the other character set that RFC 8866 6.10 names; no byte is lost. */
  public static String text(byte[] sdp) {
    String text = new String(sdp, UTF_8);
    return text.indexOf('\uFFFD') < 0 || Arrays.equals(text.getBytes(UTF_8), sdp)
        ? text
        : new String(sdp, ISO_8859_1);
  }

  /**
   * The address and port that a bearer's GPMS names, or null if it names no general purpose line.
   */
  public static @Nullable String subchannel(@Nullable String sdp, OptionalInt gpms) {
    List<Media> media = sdp == null || gpms.isEmpty() ? null : media(sdp.getBytes(UTF_8), 0);
    int index = gpms.orElse(0) - 1;
    Media line = media == null || index < 0 || index >= media.size() ? null : media.get(index);
    return line == null || !line.isGeneralPurpose()
        ? null
        : IpLiteral.comparable(line.address()) + " port " + line.port();
  }

  /** The media lines, or null if the text is not SDP. Offsets count from {@code base}. */
  static @Nullable List<Media> media(byte[] sdp, int base) {
    int start = Bytes.skipSpace(sdp, 0, sdp.length);
    if (!Bytes.startsWith(sdp, start, sdp.length, "v=")) {
      return null;
    }
    // The first entry holds what is said for the whole session.
    List<Media> media = new ArrayList<>(List.of(new Media(0, "", -1, "", "", new ArrayList<>())));
    for (int line = start; line < sdp.length; ) {
      int next = Bytes.nextLine(sdp, line, sdp.length);
      Media last = media.get(media.size() - 1);
      if (Bytes.startsWith(sdp, line, next, "m=")) {
        String[] words = value(sdp, line, next).split(" ", 3);
        long port = words.length < 2 ? -1 : Headers.number(beforeSlash(words[1]));
        media.add(
            new Media(
                base + line,
                words[0].toLowerCase(Locale.ROOT),
                port > 65535 ? -1 : (int) port,
                media.get(0).family(),
                media.get(0).address(),
                new ArrayList<>()));
      } else if (Bytes.startsWith(sdp, line, next, "c=")) {
        String[] words = value(sdp, line, next).split(" ", 4);
        media.set(
            media.size() - 1,
            new Media(
                last.offset(),
                last.kind(),
                last.port(),
                words.length < 2 ? "" : words[1].toUpperCase(Locale.ROOT),
                words.length < 3 ? "" : beforeSlash(words[2]),
                last.attributes()));
      } else if (Bytes.startsWith(sdp, line, next, "a=")) {
        String words = Lexical.collapse(value(sdp, line, next).replace(':', ' '));
        last.attributes().add(List.of(words.toLowerCase(Locale.ROOT).split(" ", 3)));
      }
      line = next;
    }
    return media.subList(1, media.size());
  }

  private static String value(byte[] sdp, int line, int next) {
    return Lexical.collapse(new String(sdp, line + 2, next - line - 2, UTF_8).strip());
  }

  private static String beforeSlash(String word) {
    return word.indexOf('/') < 0 ? word : word.substring(0, word.indexOf('/'));
  }

  /**
   * Whether a client can listen by this SDP: it has audio, and the line that GPMS names, counted in
   * either way.
   */
  public static boolean isUsable(String sdp, OptionalInt gpms) {
    List<Media> media = media(sdp.getBytes(UTF_8), 0);
    return media != null
        && media.stream().anyMatch(Media::isAudio)
        && (gpms.isEmpty()
            || isGeneralPurpose(media.stream(), gpms.getAsInt())
            || isGeneralPurpose(media.stream().filter(Media::isApplication), gpms.getAsInt()));
  }

  private static boolean isGeneralPurpose(Stream<Media> lines, int number) {
    return number > 0 && lines.skip(number - 1L).limit(1).anyMatch(Media::isGeneralPurpose);
  }
}
