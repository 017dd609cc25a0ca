package org.mcpttusage.sip.internal.body;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.util.IpLiteral;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.XsdLexical;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.sip.internal.text.Headers;
import org.mcpttusage.sip.internal.text.RepeatCache;

/** The little of a session description (RFC 8866) that clause 14.2.2.2 step 5 speaks of. */
public final class Sdp {
  public static final String MEDIA_TYPE = "application/sdp";

  private static final RepeatCache<String, Optional<Sdp>> PARSED =
      RepeatCache.ofText(text -> Optional.ofNullable(parse(text.getBytes(UTF_8))));

  /**
   * A media line, with its own connection address or else the session's; -1 for a port that is no
   * number.
   *
   * @param offset where it begins in the SDP
   * @param protocol the transport protocol, in upper case
   * @param addresses one for each c= line, since a layered stream has several (RFC 8866 5.7)
   * @param attributes the words of each of its a= lines, in lower case
   * @param channel its address and port in one spelling if it is a general purpose line, or else ""
   */
  public record Media(
      int offset,
      String kind,
      int port,
      String protocol,
      String family,
      List<String> addresses,
      List<List<String>> attributes,
      SdpSection section,
      String channel) {

    /** Reads a section whose connection is that of the session, unless it has one of its own. */
    static Media of(int offset, SdpSection section, @Nullable Media session) {
      List<String> words = session == null ? List.of("") : section.mediaWords();
      String kind = words.get(0).toLowerCase(Locale.ROOT);
      long port = words.size() < 2 ? -1 : Headers.number(beforeSlash(words.get(1)));
      String family = session == null ? "" : session.family;
      List<String> addresses = new ArrayList<>(1);
      List<List<String>> attributes = new ArrayList<>();
      for (String line : section.lines()) {
        if (line.startsWith("c=")) {
          String[] connection = line.substring(2).strip().split(" ", 4);
          if (addresses.isEmpty()) {
            family = connection.length < 2 ? "" : connection[1].toUpperCase(Locale.ROOT);
          }
          addresses.add(connection.length < 3 ? "" : beforeSlash(connection[2]));
        } else if (line.startsWith("a=")) {
          String attribute = XsdLexical.collapse(line.substring(2).replace(':', ' '));
          attributes.add(List.of(attribute.toLowerCase(Locale.ROOT).split(" ", 3)));
        }
      }
      if (addresses.isEmpty()) {
        addresses.addAll(session == null ? List.of("") : session.addresses);
      }
      String address = addresses.get(0);
      boolean general =
          kind.equals("application")
              && IpLiteral.isMulticast(address)
              && family.equals(address.indexOf(':') < 0 ? "IP4" : "IP6")
              && port > 0
              && port <= 65535
              && port != 9;
      return new Media(
          offset,
          kind,
          port > 65535 ? -1 : (int) port,
          words.size() < 3 ? "" : words.get(2).toUpperCase(Locale.ROOT),
          family,
          addresses,
          attributes,
          section,
          general ? Sdp.channel(address, (int) port) : "");
    }

    /** The first address, which is that of the base layer. */
    public String address() {
      return addresses.get(0);
    }

    /** Each of its addresses with the port, in one spelling. */
    public List<String> channels() {
      return Lists.map(addresses, address -> Sdp.channel(address, port));
    }

    public boolean isApplication() {
      return kind.equals("application");
    }

    public boolean isAudio() {
      return kind.equals("audio");
    }

    /** Whether it is for MCVideo's FEC repair packets (TS 24.281 16.3.2.2 step 5 f, RFC 6064). */
    public boolean isRepair() {
      return isApplication() && (protocol.contains("MBMS-REPAIR") || has("fec"));
    }

    /** A change request misprints the attribute, and senders built from it follow. */
    public boolean isMultiplexed() {
      return has("rtcp-mux") || has("rtp-mux");
    }

    public boolean isGeneralPurpose() {
      return !channel.isEmpty();
    }

    /** The real address and port come later, in Map Group To Bearer. */
    public boolean isPlaceholder() {
      for (String address : addresses) {
        String name = address.toLowerCase(Locale.ROOT);
        if (family.equals("IP6")
            ? !name.endsWith(".invalid") && !name.endsWith(".invalid.")
            : !name.equals("0.0.0.0")) {
          return false;
        }
      }
      return port == 9;
    }

    /** Whether an attribute begins with these words. */
    public boolean has(String... words) {
      for (int i = 0; i < attributes.size(); i++) {
        List<String> attribute = attributes.get(i);
        if (attribute.size() >= words.length
            && attribute.get(0).equals(words[0])
            && (words.length == 1
                || attribute.subList(0, words.length).equals(Arrays.asList(words)))) {
          return true;
        }
      }
      return false;
    }

    public String describe() {
      return "m="
          + SafeText.shorten(kind)
          + " with "
          + (port < 0 ? "no valid port" : "port " + port)
          + " and "
          + (address().isEmpty()
              ? "no address"
              : "the "
                  + SafeText.shorten(family)
                  + " address "
                  + SafeText.shorten(String.join(" and ", addresses)));
    }
  }

  /** The connection and attributes that stand before the first media line. */
  public final Media session;

  public final List<Media> media;

  /** The types of line that every SDP needs (RFC 8866 5) and this one lacks, as in "o=". */
  public final List<String> lacking;

  /** The number of its bytes. */
  public final int length;

  // Each user's state refers to a layout, so the users of one SDP share it. A race does no harm.
  private final @Nullable SdpLayout[] layouts;

  private Sdp(Media session, List<Media> media, List<String> lacking, int length) {
    this.length = length;
    this.session = session;
    this.media = media;
    this.lacking = lacking;
    this.layouts = new SdpLayout[media.size()];
  }

  /** One spelling of an address and port. */
  public static String channel(String address, int port) {
    return IpLiteral.comparable(address) + " port " + port;
  }

  /** UTF-8, or else Latin-1, the other character set that RFC 8866 6.10 names; no byte is lost. */
  public static String text(byte[] sdp) {
    String text = new String(sdp, UTF_8);
    return text.indexOf('\uFFFD') < 0 || Arrays.equals(text.getBytes(UTF_8), sdp)
        ? text
        : new String(sdp, ISO_8859_1);
  }

  /** Null if the GPMS names no general purpose line, counted in either way. */
  public @Nullable SdpLayout layout(OptionalInt gpms) {
    Media general = generalPurpose(gpms);
    return general == null ? null : layoutAt(indexOf(general));
  }

  /** Null if no general purpose line has this address and port. */
  public @Nullable SdpLayout layout(String channel) {
    int number = numberOf(channel);
    return number == 0 ? null : layoutAt(number - 1);
  }

  @SuppressWarnings("ReferenceEquality") // A record's own equals is slow to start.
  private int indexOf(Media line) {
    int index = 0;
    while (media.get(index) != line) {
      index++;
    }
    return index;
  }

  private SdpLayout layoutAt(int index) {
    SdpLayout layout = layouts[index];
    if (layout == null) {
      layout = SdpLayout.of(this, media.get(index));
      layouts[index] = layout;
    }
    return layout;
  }

  /** The number of the general purpose line with this address and port, or 0. */
  public int numberOf(String channel) {
    for (int i = 0; i < media.size(); i++) {
      if (media.get(i).isGeneralPurpose() && media.get(i).channel().equals(channel)) {
        return i + 1;
      }
    }
    return 0;
  }

  public boolean has(String kind) {
    for (Media line : media) {
      if (line.kind.equals(kind)) {
        return true;
      }
    }
    return false;
  }

  /** Null if the GPMS names no general purpose line, counted in either way. */
  public @Nullable Media generalPurpose(OptionalInt gpms) {
    int number = gpms.orElse(0);
    Media line = number > 0 && number <= media.size() ? media.get(number - 1) : null;
    return line == null || line.isGeneralPurpose() ? line : amongApplications(number);
  }

  /** The general purpose line with this number if m=application lines alone are counted. */
  public @Nullable Media amongApplications(int number) {
    return media.stream()
        .filter(Media::isApplication)
        .skip(number - 1L)
        .findFirst()
        .filter(Media::isGeneralPurpose)
        .orElse(null);
  }

  /** Null if there is none, or the text is not SDP. */
  public static @Nullable Sdp of(Optional<String> text) {
    return text.isEmpty() ? null : PARSED.get(text.get()).orElse(null);
  }

  /** Null if the text is not SDP. */
  public static @Nullable Sdp parse(byte[] sdp) {
    int start = Bytes.skipSpace(sdp, 0, sdp.length);
    if (!Bytes.startsWith(sdp, start, sdp.length, "v=")) {
      return null;
    }
    // The first entry holds what is said for the whole session.
    List<Media> media = new ArrayList<>();
    List<String> lacking = new ArrayList<>(List.of("o=", "s=", "t="));
    List<String> lines = new ArrayList<>();
    int offset = 0;
    for (int at = start; at < sdp.length; ) {
      int next = Bytes.nextLine(sdp, at, sdp.length);
      if (Bytes.startsWith(sdp, at, next, "m=")) {
        media.add(Media.of(offset, new SdpSection(lines), media.isEmpty() ? null : media.get(0)));
        lines = new ArrayList<>();
        offset = at;
      }
      String line =
          XsdLexical.collapse(new String(sdp, at, Bytes.trimEnd(sdp, at, next) - at, UTF_8));
      if (!line.isEmpty()) {
        lines.add(line);
        lacking.removeIf(line::startsWith);
      }
      at = next;
    }
    media.add(Media.of(offset, new SdpSection(lines), media.isEmpty() ? null : media.get(0)));
    return new Sdp(media.remove(0), media, lacking, sdp.length);
  }

  private static String beforeSlash(String word) {
    return word.indexOf('/') < 0 ? word : word.substring(0, word.indexOf('/'));
  }

  /**
   * Whether a client can listen by this SDP: it has the service's media, and the line that GPMS
   * names, counted in either way.
   */
  public boolean isUsable(Service service, OptionalInt gpms) {
    return has(SdpProfile.of(service).main()) && (gpms.isEmpty() || generalPurpose(gpms) != null);
  }
}
