package org.mcpttusage.subchannel.internal;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.core.internal.util.ToStrings;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.subchannel.SubchannelCodec;
import org.mcpttusage.subchannel.SubchannelMessage;

/** A decoded packet, as the library makes it. */
@SuppressWarnings("ArrayRecordComponent") // The array is never changed or compared.
public record DecodedPacket(
    Optional<SubchannelMessage> value,
    List<Finding> findings,
    Optional<PacketName> name,
    Optional<Dialect> dialect,
    Optional<String> passedOver,
    byte[] bytes)
    implements DecodedMessage {
  /** The codec for traces, which have the packets of every service. */
  public static final SubchannelCodec EVERY_SERVICE =
      SubchannelCodec.standard().withServices(EnumSet.allOf(Service.class));

  public static final String PROTECTED = "protected packets";

  public static final String OTHER = "other RTCP packets";

  /** Followed by the name, it says that a packet is of another protocol. */
  public static final String NAMED = "packets named ";

  public static DecodedPacket passedOver(String what, byte[] bytes) {
    return new DecodedPacket(
        Optional.empty(), List.of(), Optional.empty(), Optional.empty(), Optional.of(what), bytes);
  }

  public static DecodedPacket unreadable(Finding why, byte[] bytes) {
    return unreadable(why, null, bytes);
  }

  public static DecodedPacket unreadable(Finding why, @Nullable PacketName name, byte[] bytes) {
    return new DecodedPacket(
        Optional.empty(),
        List.of(why),
        Optional.ofNullable(name),
        Optional.empty(),
        Optional.empty(),
        bytes);
  }

  /** A finding that cites the service's counterpart of this clause of TS 24.380. */
  public static Finding fault(
      Code code, String path, String message, Service service, String clause) {
    String cited =
        switch (service) {
          case MCPTT -> "TS 24.380 " + clause;
          case MCVIDEO -> "TS 24.581 " + renumbered(clause, "9.1.", "9.3.");
          case MCDATA ->
              "TS 24.582 " + renumbered(clause.replace("10.3.1", "8.4.4"), "11.1.", "11.2.");
        };
    return new DefaultFinding(code, 0, 0, path, message, cited, Optional.empty());
  }

  /** Only TS 24.380 has a void clause before that of the monitoring state. */
  private static String renumbered(String clause, String header, String messages) {
    return clause
        .replace("8.4.3.6", "8.4.3.5")
        .replaceFirst("^8\\.1\\.", header)
        .replaceFirst("^8\\.4\\.", messages);
  }

  /** The same packet with other findings. */
  public static DecodedPacket of(DecodedMessage packet, List<Finding> findings) {
    return new DecodedPacket(
        packet.value(),
        List.copyOf(findings),
        ((DecodedPacket) packet).name,
        packet.dialect(),
        packet.passedOver(),
        packet.bytes());
  }

  @Override
  public Optional<BodyType> system() {
    return name.map(PacketName::system);
  }

  @Override
  public Optional<Service> service() {
    return name.map(PacketName::service);
  }

  @Override
  public byte[] bytes() {
    return bytes.clone();
  }

  @Override
  public List<Field> fields() {
    int at = name.isEmpty() ? -1 : Rtcp.nameOffset(bytes, 0, bytes.length);
    return at < 0 ? List.of() : List.copyOf(FieldSpan.in(bytes, at + 4, bytes.length));
  }

  @Override
  public boolean isValid() {
    return value.isPresent()
        && findings.stream().noneMatch(finding -> finding.severity() == Severity.ERROR);
  }

  @Override
  public String toString() {
    return ToStrings.of(
        "DecodedMessage", "value findings passedOver", List.of(value, findings, passedOver));
  }
}
