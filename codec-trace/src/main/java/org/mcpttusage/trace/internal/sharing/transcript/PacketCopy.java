package org.mcpttusage.trace.internal.sharing.transcript;

import java.util.List;
import org.mcpttusage.core.Finding;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.subchannel.internal.DecodedPacket;
import org.mcpttusage.trace.internal.sharing.transcript.Transcript.Form;

/** Copies packets, and tries each copy by reading it. */
public final class PacketCopy {
  private PacketCopy() {}

  /** The first candidate that reads as the original did, or else one with its findings stated. */
  public static Transcript fit(DecodedMessage original, List<byte[]> candidates) {
    for (byte[] bytes : candidates) {
      List<DecodedMessage> found = decode(bytes);
      if (found.size() == 1 && outcome(found.get(0)).equals(outcome(original))) {
        return new Transcript(Form.PACKET, bytes);
      }
    }
    return original.passedOver().isPresent()
        ? new Transcript(Form.PROTECTED_PACKET, candidates.get(0))
        : new Transcript(
            Form.PACKET,
            candidates.get(0),
            0,
            List.of(Transcript.toState(original.value(), original.findings())));
  }

  private static List<?> outcome(DecodedMessage packet) {
    return List.of(packet.passedOver(), Transcript.outcome(packet.value(), packet.findings()));
  }

  public static List<DecodedMessage> read(Transcript copy) {
    if (copy.form() == Form.PROTECTED_PACKET) {
      return List.of(DecodedPacket.passedOver(DecodedPacket.PROTECTED, copy.bytes()));
    } else if (copy.stated().isEmpty()) {
      return decode(copy.bytes());
    }
    List<Finding> findings = copy.stated().get(0);
    return List.of(
        DecodedPacket.of(DecodedPacket.unreadable(findings.get(0), copy.bytes()), findings));
  }

  private static List<DecodedMessage> decode(byte[] bytes) {
    return DecodedPacket.EVERY_SERVICE.decode(bytes);
  }
}
