package org.mcpttusage.sip.internal.body;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.subchannel.Subchannel;
import org.mcpttusage.subchannel.internal.CallStream;

/**
 * What the packets on a general purpose subchannel are judged by.
 *
 * @param kinds a letter for each media line that a packet can name; see {@link #kindOf}
 * @param channel the address and port; see {@link Sdp#channel}
 * @param layers the same for its further addresses
 * @param keyed whether it has a key, so that its packets may be protected
 */
public record SdpLayout(String kinds, String channel, List<String> layers, boolean keyed) {
  /** The layout for a general purpose line, or with null for a bearer that has none. */
  public static SdpLayout of(Sdp sdp, Sdp.@Nullable Media general) {
    StringBuilder kinds = new StringBuilder();
    String channel = general == null ? "" : general.channel();
    for (Sdp.Media line : sdp.media.subList(0, Math.min(sdp.media.size(), CallStream.LAST_LINE))) {
      kinds.append(line.isGeneralPurpose() && line.channel().equals(channel) ? 'g' : kindOf(line));
    }
    boolean keyed = general != null && (general.has("key-mgmt") || sdp.session.has("key-mgmt"));
    List<String> all = general == null ? List.of("") : general.channels();
    return new SdpLayout(kinds.toString(), channel, List.copyOf(all.subList(1, all.size())), keyed);
  }

  /**
   * The letter of a line other than the general purpose one, which has g. An application line is
   * for repair (r) or control (c), or has a real address (x), which a faulty control line may have.
   */
  private static char kindOf(Sdp.Media line) {
    return switch (line.kind()) {
      case "audio" -> 'a';
      case "video" -> 'v';
      case "message" -> 'm';
      case "application" -> line.isRepair() ? 'r' : line.isGeneralPurpose() ? 'x' : 'c';
      default -> '-';
    };
  }

  /** The letters of the lines that can carry the stream; the first is the one meant for it. */
  private static String kindsFor(CallStream stream) {
    return switch (stream) {
      case VOICE, AUDIO -> "a";
      case VIDEO -> "v";
      case FLOOR -> "crx";
      case CONTROL -> "cx";
      case FEC -> "r";
      // TS 24.582 11.2.3.3 names an m=application line, but TS 24.282 has the media on m=message.
      case DATA -> "mcrxg";
    };
  }

  /** Whether the stream can have this line number. A stream beside the media may have none. */
  public boolean fits(CallStream stream, int line) {
    return line == 0
        ? !stream.isMain()
        : line <= kinds.length() && kindsFor(stream).indexOf(kinds.charAt(line - 1)) >= 0;
  }

  /** The streams whose line number is not of their kind. */
  public List<CallStream> misfits(Service service, Subchannel call) {
    return CallStream.of(service).stream()
        .filter(stream -> !fits(stream, stream.line(call)))
        .collect(Lists.toList());
  }

  /** The numbers of the lines that are meant for the stream. */
  public List<Integer> linesFor(CallStream stream) {
    char meant = kindsFor(stream).charAt(0);
    return IntStream.rangeClosed(1, kinds.length())
        .filter(line -> kinds.charAt(line - 1) == meant)
        .boxed()
        .collect(Lists.toList());
  }
}
