package org.mcpttusage.trace.internal.conversation.entry;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.util.Hex;
import org.mcpttusage.core.internal.util.ToStrings;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.subchannel.internal.DecodedPacket;
import org.mcpttusage.trace.RuleOff;
import org.mcpttusage.trace.internal.pipeline.InputLocation;

/**
 * A subchannel control packet.
 *
 * @param concerns the entry that it repeats
 */
public record PacketEntry(
    long number,
    InputLocation place,
    DecodedMessage decoded,
    OptionalLong concerns,
    Receivers receivers,
    List<RuleOff> rulesOff,
    Optional<Remainder> remainder)
    implements PlacedEntry {
  /**
   * The clients to whom a general purpose subchannel is announced.
   *
   * @param soleUser the user, if there is just one client
   * @param includes takes an MCPTT ID or public identity
   */
  public record Receivers(Optional<String> soleUser, Predicate<String> includes) {}

  private static final int OCTETS_IN_A_LINE = 16;

  PacketEntry withFindings(List<Finding> others) {
    return new PacketEntry(
        number, place, DecodedPacket.of(decoded, others), concerns, receivers, rulesOff, remainder);
  }

  @Override
  public Role role() {
    return concerns.isPresent() ? Role.COPY : Role.PACKET;
  }

  @Override
  public boolean isRetransmission() {
    return concerns.isPresent();
  }

  @Override
  public Optional<DecodedMessage> packet() {
    return Optional.of(decoded);
  }

  @Override
  public List<Finding> findings() {
    return decoded.findings();
  }

  @Override
  public List<Line> lines() {
    byte[] bytes = decoded.bytes();
    List<Line> lines = new ArrayList<>();
    for (int at = 0; at < bytes.length; at += OCTETS_IN_A_LINE) {
      String hex =
          Hex.of(Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + OCTETS_IN_A_LINE)));
      lines.add(new TextLine(hex.replaceAll(".{8}(?!$)", "$0 "), lines.size() + 1, 1));
    }
    return lines;
  }

  @Override
  public Optional<Direction> direction() {
    return Optional.of(Direction.SERVER_TO_CLIENT);
  }

  @Override
  public Optional<Service> service() {
    return Optional.of(decoded.service().orElse(Service.MCPTT));
  }

  @Override
  public boolean isOf(String uri) {
    requireNonNull(uri, "uri");
    return receivers.includes.test(uri);
  }

  @Override
  public Optional<String> user() {
    return receivers.soleUser;
  }

  @Override
  public List<Change> changes() {
    return List.of();
  }

  @Override
  public Optional<String> callId() {
    return Optional.empty();
  }

  @Override
  public Optional<UsageMessage> message() {
    return Optional.empty();
  }

  @Override
  public List<Decoded<UsageBody>> bodies() {
    return List.of();
  }

  @Override
  public Optional<byte[]> bodyBytes(int index) {
    return Optional.empty();
  }

  @Override
  public String toString() {
    return ToStrings.of(
        "TraceEntry",
        "source frame line role packet",
        List.of(source(), frame(), line(), role(), decoded));
  }
}
