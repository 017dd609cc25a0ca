package org.mcpttusage.subchannel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.core.internal.util.Hex;
import org.mcpttusage.subchannel.internal.DecodedPacket;
import org.mcpttusage.subchannel.internal.PacketName;
import org.mcpttusage.subchannel.internal.Rtcp;

/** Cuts a datagram into its packets, and tells a wrong length from SRTCP's trailer. */
final class DatagramReader {
  /** The SRTCP index and the shortest authentication tag (RFC 3711 3.4). */
  private static final int SHORTEST_TRAILER = 8;

  private final byte[] bytes;
  private final Set<Service> services;
  private final List<DecodedMessage> packets = new ArrayList<>();

  /** Where the next packet with a subchannel control name begins, or the datagram's end. */
  private int next;

  private DatagramReader(byte[] bytes, Set<Service> services) {
    this.services = services;
    this.bytes = bytes;
  }

  static List<DecodedMessage> read(byte[] datagram, Set<Service> services) {
    DatagramReader reader = new DatagramReader(datagram, services);
    int at = 0;
    do {
      at = reader.packet(at);
    } while (at < datagram.length);
    return List.copyOf(reader.packets);
  }

  /** Reads the packet that begins here, and returns where the next packet begins. */
  private int packet(int at) {
    next = next > at ? next : nextNamed(at + 8); // An SSRC may look like a header.
    int name = nameAt(at) == null ? -1 : Rtcp.nameOffset(bytes, at, bytes.length);
    if (name < 0 && Rtcp.begins(bytes, at, bytes.length)) {
      return foreign(at);
    } else if (name < 0) {
      return malformed(
          at,
          next,
          "packet-start",
          "expected an RTCP APP packet at octet "
              + at
              + ", found "
              + (at == next ? "nothing" : SafeText.shorten(Hex.of(slice(at, next)), 24)));
    } else if ((bytes[at] & 0xE0) != 0x80 || (bytes[at + 1] & 0xFF) != Rtcp.APP) {
      return malformed(
          at,
          next,
          "header",
          "expected version 2, no padding bit and the type 204 (APP) at octet "
              + at
              + ", found "
              + Hex.of(bytes[at], bytes[at + 1]));
    }
    int end = at + Rtcp.length(bytes, at);
    if (end >= at + name + 4 && isBoundary(end)) {
      packets.add(MessageReader.read(bytes, at, name, end));
      return end;
    }
    return misfit(at, name, end, Math.max(next, at + name + 4));
  }

  /** The name of the packet that begins here, if it is of a service that is read. */
  private @Nullable PacketName nameAt(int at) {
    int offset = Rtcp.nameOffset(bytes, at, bytes.length);
    PacketName name =
        offset < 0 ? null : PacketName.of(Rtcp.name(bytes, at + offset, bytes.length));
    return name != null && services.contains(name.service()) ? name : null;
  }

  /** Reads a packet whose length leads neither to the datagram's end nor to another packet. */
  private int misfit(int at, int name, int end, int actualEnd) {
    if (end >= at + name + 4 && end < actualEnd) {
      // The extra octets parse as fields if the length is too short, but not if they are SRTCP's.
      DecodedMessage stretched = MessageReader.read(bytes, at, name, actualEnd);
      DecodedMessage declared = MessageReader.read(bytes, at, name, end);
      boolean tooShort =
          isKnownFields(at + name + 4, actualEnd)
              || (stretched.isValid() && (!declared.isValid() || !isTrailer(end)));
      if (!tooShort && isTrailer(end)) {
        packets.add(DecodedPacket.passedOver(DecodedPacket.PROTECTED, slice(at, bytes.length)));
        return bytes.length;
      } else if (!tooShort) {
        packets.add(declared);
        return end;
      }
    }
    return malformed(
        at,
        actualEnd,
        "length",
        "the length at octet "
            + (at + 2)
            + " makes the packet "
            + (end - at)
            + " octets, but it has "
            + (actualEnd - at)
            + "; the field holds the 32-bit words less one");
  }

  /** Whether whole fields of the known ids fill the range, whatever their values. */
  private boolean isKnownFields(int from, int end) {
    int at = from;
    while (at + 2 <= end && (bytes[at] & 0xFF) <= Field.EARLY_GROUP && bytes[at + 1] != 0) {
      at += (2 + (bytes[at + 1] & 0xFF) + 3) & ~3;
    }
    return at == end;
  }

  /**
   * Whether a packet or the datagram's end is here. An RTCP header alone is no proof, since one
   * SRTCP trailer in 128 begins like a header.
   */
  private boolean isBoundary(int at) {
    if (!Rtcp.begins(bytes, at, bytes.length)) {
      return at == bytes.length;
    }
    int end = at + Rtcp.length(bytes, at);
    return end == bytes.length
        || Rtcp.begins(bytes, end, bytes.length)
        || Rtcp.showsName(bytes, at, bytes.length);
  }

  private boolean isTrailer(int from) {
    return bytes.length - from >= SHORTEST_TRAILER
        && nextNamed(from) == bytes.length
        && IntStream.range(from, bytes.length).anyMatch(i -> bytes[i] != 0);
  }

  /**
   * Passes over a packet with no subchannel control name. SRTCP encrypts the name too, so only the
   * trailer shows that a packet is protected.
   */
  private int foreign(int at) {
    int end = at + Rtcp.length(bytes, at);
    int offset = Rtcp.nameOffset(bytes, at, bytes.length) == 4 ? 4 : 8;
    String name =
        (bytes[at + 1] & 0xFF) == Rtcp.APP
            ? Rtcp.name(bytes, at + offset, Math.min(end, bytes.length))
            : "";
    boolean fits = isBoundary(end);
    if (end > bytes.length && bytes.length - at < 12) {
      return malformed(
          at,
          bytes.length,
          "length",
          "the length at octet "
              + (at + 2)
              + " makes the packet "
              + (end - at)
              + " octets, but it ends before its name");
    }
    packets.add(
        DecodedPacket.passedOver(
            !name.isEmpty()
                ? DecodedPacket.NAMED + name
                : !fits && end < bytes.length && isTrailer(end)
                    ? DecodedPacket.PROTECTED
                    : DecodedPacket.OTHER,
            slice(at, fits ? end : next)));
    return fits ? end : next;
  }

  private int nextNamed(int from) {
    for (int at = from; at < bytes.length; at += 4) {
      if (Rtcp.begins(bytes, at, bytes.length) && Rtcp.nameOffset(bytes, at, bytes.length) > 0) {
        return at;
      }
    }
    return bytes.length;
  }

  private int malformed(int at, int end, String field, String message) {
    PacketName name = nameAt(at);
    Service service = name == null ? Service.MCPTT : name.service();
    packets.add(
        DecodedPacket.unreadable(
            DefaultFinding.with(
                DecodedPacket.fault(Code.PACKET_MALFORMED, "", message, service, "8.1.2"),
                DefaultFinding.Detail.about(field)),
            name,
            slice(at, end)));
    return end;
  }

  private byte[] slice(int from, int end) {
    return Arrays.copyOfRange(bytes, from, end);
  }
}
