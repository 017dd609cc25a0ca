package org.mcpttusage.subchannel.internal;

import java.util.List;
import java.util.Optional;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.core.internal.util.ToStrings;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.subchannel.SubchannelMessage;

/** A decoded packet, as the library makes it. */
@SuppressWarnings("ArrayRecordComponent") // The array is never changed or compared.
public record DecodedPacket(
    Optional<SubchannelMessage> value,
    List<Finding> findings,
    Optional<BodyType> system,
    Optional<Dialect> dialect,
    Optional<String> passedOver,
    byte[] bytes)
    implements DecodedMessage {
  public static final String PROTECTED = "protected packets";

  public static final String OTHER = "other RTCP packets";

  public static DecodedPacket passedOver(String what, byte[] bytes) {
    return new DecodedPacket(
        Optional.empty(), List.of(), Optional.empty(), Optional.empty(), Optional.of(what), bytes);
  }

  public static DecodedPacket unreadable(Finding why, byte[] bytes) {
    return new DecodedPacket(
        Optional.empty(),
        List.of(why),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        bytes);
  }

  public static Finding fault(Code code, String path, String message, String clause) {
    return new DefaultFinding(code, 0, 0, path, message, "TS 24.380 " + clause, Optional.empty());
  }

  /** The same packet with other findings. */
  public static DecodedPacket of(DecodedMessage packet, List<Finding> findings) {
    return new DecodedPacket(
        packet.value(),
        List.copyOf(findings),
        packet.system(),
        packet.dialect(),
        packet.passedOver(),
        packet.bytes());
  }

  @Override
  public byte[] bytes() {
    return bytes.clone();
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
