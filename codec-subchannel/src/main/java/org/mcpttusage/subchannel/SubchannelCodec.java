package org.mcpttusage.subchannel;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.subchannel.internal.DecodedPacket;

/**
 * Decodes, validates and encodes subchannel control packets. Bad input gives findings, never an
 * exception. SRTCP is the caller's: unprotect before decoding. Immutable and thread-safe.
 */
public final class SubchannelCodec {
  private static final SubchannelCodec STANDARD = new SubchannelCodec(Dialect.CURRENT);

  /** What UDP's length field leaves for the payload. */
  private static final int LONGEST_DATAGRAM = 0xFFFF - 8;

  private final Dialect dialect;

  private SubchannelCodec(Dialect dialect) {
    this.dialect = requireNonNull(dialect);
  }

  /** Reads MCMC, MCSC and Release 13's MCCP, and writes the first two. */
  public static SubchannelCodec standard() {
    return STANDARD;
  }

  /** Writes this dialect. Both early dialects have the name MCCP, and the group in field 3. */
  public SubchannelCodec withDialect(Dialect dialect) {
    return new SubchannelCodec(dialect);
  }

  /** Decodes a UDP payload, which holds one or more packets. The list is never empty. */
  public List<DecodedMessage> decode(byte[] datagram) {
    return datagram.length > LONGEST_DATAGRAM
        ? List.of(DecodedPacket.unreadable(tooLong(datagram), new byte[0]))
        : DatagramReader.read(datagram);
  }

  /** The findings that the message's octets would have in this codec's dialect. */
  public List<Finding> validate(SubchannelMessage message) {
    boolean early = dialect != Dialect.CURRENT;
    byte[] packet = MessageWriter.write(message, early);
    if (packet.length > LONGEST_DATAGRAM) {
      return List.of(tooLong(packet));
    }
    DecodedMessage read = decode(packet).get(0);
    return !early || read.value().equals(Optional.of(message))
        ? read.findings()
        : List.of(
            DecodedPacket.fault(
                Code.MIXED_DIALECT,
                "",
                message.system() == BodyType.MBS
                    ? "only MBMS packets have an early dialect"
                    : "the early dialect has no place for a field 3 that is not the group's URI",
                "8.4.1"));
  }

  /**
   * Writes one packet: the group, ids, subchannel and monitoring state, then the unknown fields.
   *
   * @throws RefusedException if it is too long for UDP, or the dialect has no place for it
   */
  public byte[] encode(SubchannelMessage message) {
    List<Finding> errors =
        validate(message).stream()
            .filter(finding -> finding.severity() == Severity.ERROR)
            .collect(Lists.toList());
    if (!errors.isEmpty()) {
      throw new RefusedException("cannot encode this packet:", errors);
    }
    return MessageWriter.write(message, dialect != Dialect.CURRENT);
  }

  private static Finding tooLong(byte[] datagram) {
    return DefaultFinding.unplaced(
        Code.LIMIT,
        "expected at most "
            + LONGEST_DATAGRAM
            + " octets, as in a UDP datagram, found "
            + datagram.length);
  }
}
