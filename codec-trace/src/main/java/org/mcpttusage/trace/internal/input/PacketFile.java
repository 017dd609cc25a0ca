package org.mcpttusage.trace.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.util.Hex;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.subchannel.internal.DecodedPacket;
import org.mcpttusage.subchannel.internal.Rtcp;
import org.mcpttusage.trace.internal.pipeline.InputLocation;

/** An input that is subchannel control packets alone: their octets, or those as hex text. */
final class PacketFile {
  private static final Pattern HEX_TEXT = Pattern.compile("[0-9A-Fa-fxX\\\\:,\\s-]++");
  private static final Pattern DECORATION =
      Pattern.compile("(?:\\b0[xX]|\\\\x)(?=(?:\\p{XDigit}{2})++\\b)|[:,\\s-]");

  /** The digits of one datagram, and the line on which they begin. */
  private static final class Digits {
    final int line;
    final StringBuilder hex = new StringBuilder();
    private int lastPacket;
    private int statedEnd;

    Digits(int line) {
      this.line = line;
    }

    void append(String digits) {
      hex.append(digits);
      while (statedEnd + 8 <= hex.length()) {
        lastPacket = statedEnd;
        statedEnd += 8 * (1 + Integer.parseInt(hex, statedEnd + 4, statedEnd + 8, 16));
      }
    }

    /**
     * What follows an unreadable packet may be its SRTCP trailer, or what its length leaves out.
     */
    boolean endsBefore(String next) {
      boolean begins = begins(next);
      return (begins && next.length() >= 24 && Rtcp.showsName(head(next), 0, 12))
          || (statedEnd == hex.length()
              && (begins
                  || DecodedPacket.EVERY_SERVICE
                      .decode(Hex.parse(hex.substring(lastPacket)))
                      .get(0)
                      .isValid()));
    }
  }

  record Found(InputLocation place, DecodedMessage packet) {}

  private PacketFile() {}

  /** None if the input is not of this kind. */
  static List<Found> read(String source, byte[] bytes, int length) {
    if (begins(bytes, length)) {
      return decode(InputLocation.ofFile(source), Arrays.copyOf(bytes, length));
    }
    List<Found> found = new ArrayList<>();
    List<Digits> datagrams =
        length == 0 || bytes[0] == '<' ? List.of() : datagrams(InputKind.wholeText(bytes, length));
    for (Digits datagram : datagrams) {
      InputLocation place =
          new InputLocation(source, 0, datagrams.size() == 1 ? 0 : datagram.line, null, null);
      if (datagram.hex.length() % 2 == 0) {
        found.addAll(decode(place, Hex.parse(datagram.hex.toString())));
      } else {
        found.add(
            new Found(
                place,
                DecodedPacket.unreadable(
                    DecodedPacket.fault(
                        Code.PACKET_MALFORMED,
                        "",
                        "expected two hex digits for each octet, found "
                            + datagram.hex.length()
                            + " digits",
                        Service.MCPTT,
                        "8.1.2"),
                    new byte[0])));
      }
    }
    return found;
  }

  /** A datagram may be wrapped over lines. */
  private static List<Digits> datagrams(String text) {
    List<Digits> datagrams = new ArrayList<>();
    List<String> lines = HEX_TEXT.matcher(text).matches() ? text.lines().toList() : List.of();
    for (int i = 0; i < lines.size(); i++) {
      String hex = DECORATION.matcher(lines.get(i)).replaceAll("");
      if (hex.chars().anyMatch(c -> Hex.digit(c) < 0)) {
        return List.of();
      } else if (!hex.isEmpty()) {
        if (datagrams.isEmpty() || datagrams.get(datagrams.size() - 1).endsBefore(hex)) {
          datagrams.add(new Digits(i + 1));
        }
        datagrams.get(datagrams.size() - 1).append(hex);
      }
    }
    return !datagrams.isEmpty() && begins(datagrams.get(0).hex.toString()) ? datagrams : List.of();
  }

  private static byte[] head(String hex) {
    return Hex.parse(hex.substring(0, Math.min(4096, hex.length() & ~1)));
  }

  private static boolean begins(String hex) {
    byte[] head = head(hex);
    return begins(head, head.length);
  }

  /** The name shows a packet whose header is wrong, unless the input is text. */
  private static boolean begins(byte[] bytes, int length) {
    return (Rtcp.begins(bytes, 0, length)
            && ((bytes[1] & 0xFF) == Rtcp.APP || Rtcp.showsName(bytes, 0, length)))
        || (Rtcp.nameOffset(bytes, 0, length) > 0 && bytes[2] == 0);
  }

  private static List<Found> decode(InputLocation place, byte[] datagram) {
    return Lists.map(
        DecodedPacket.EVERY_SERVICE.decode(datagram), packet -> new Found(place, packet));
  }
}
