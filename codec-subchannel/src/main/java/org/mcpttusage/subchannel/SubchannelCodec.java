package org.mcpttusage.subchannel;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.Require;
import org.mcpttusage.subchannel.internal.DecodedPacket;
import org.mcpttusage.subchannel.internal.PacketName;

/**
 * Decodes, validates and encodes subchannel control packets. Bad input gives findings, never an
 * exception. SRTCP is the caller's: unprotect before decoding. Immutable and thread-safe.
 */
public final class SubchannelCodec {
  private static final SubchannelCodec STANDARD =
      new SubchannelCodec(Dialect.CURRENT, Set.of(Service.MCPTT));

  /** What UDP's length field leaves for the payload. */
  private static final int LONGEST_DATAGRAM = 0xFFFF - 8;

  private final Dialect dialect;
  private final Set<Service> services;

  private SubchannelCodec(Dialect dialect, Set<Service> services) {
    this.services = services;
    this.dialect = requireNonNull(dialect, "dialect");
  }

  /** Reads MCPTT's packets: MCMC, MCSC and Release 13's MCCP. It writes those of any service. */
  public static SubchannelCodec standard() {
    return STANDARD;
  }

  /** Writes this dialect. Both early dialects have the name MCCP, and the group in field 3. */
  public SubchannelCodec withDialect(Dialect dialect) {
    return new SubchannelCodec(dialect, services);
  }

  /**
   * Reads the packets of just these services, and passes over the others. MCVideo's are named MCV3
   * and MCV5, and MCData's MCDM.
   */
  public SubchannelCodec withServices(Set<Service> services) {
    return new SubchannelCodec(
        dialect,
        Set.copyOf(
            Require.oneOrMore(List.copyOf(requireNonNull(services, "services")), "service")));
  }

  /** Decodes a UDP payload, which holds one or more packets. The list is never empty. */
  public List<DecodedMessage> decode(byte[] datagram) {
    return datagram.length > LONGEST_DATAGRAM
        ? List.of(DecodedPacket.unreadable(tooLong(datagram), new byte[0]))
        : DatagramReader.read(datagram, services);
  }

  /** The findings that the message's octets would have in this codec's dialect. */
  public List<Finding> validate(SubchannelMessage message) {
    boolean early = dialect != Dialect.CURRENT;
    if (early && message.layout().name() != PacketName.MCMC) {
      return noEarlyCoding(message, "only MBMS packets of MCPTT have an early dialect");
    }
    byte[] packet = MessageWriter.write(message, early);
    if (packet.length > LONGEST_DATAGRAM) {
      return List.of(tooLong(packet));
    }
    DecodedMessage read = DatagramReader.read(packet, Set.of(message.service())).get(0);
    return !early || read.value().equals(Optional.of(message))
        ? read.findings()
        : noEarlyCoding(
            message, "the early dialect has no place for a field 3 that is not the group's URI");
  }

  private static List<Finding> noEarlyCoding(SubchannelMessage message, String why) {
    return List.of(DecodedPacket.fault(Code.MIXED_DIALECT, "", why, message.service(), "8.4.1"));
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
