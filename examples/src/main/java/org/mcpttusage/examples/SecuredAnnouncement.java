package org.mcpttusage.examples;

import java.util.List;
import java.util.UUID;
import java.util.function.ObjIntConsumer;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.sip.BodyPart;
import org.mcpttusage.sip.MediaPlan;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.UsageRequest;

/**
 * An announcement with a key, an encrypted MCPTT ID and a signature, and what a client reads of it.
 */
public final class SecuredAnnouncement {
  /** The cryptography, which is the host's own. */
  public interface Host {
    /** The MIKEY message with the key of the general purpose subchannel. */
    byte[] mikey();

    /** The text of an EncryptedData element. */
    String encrypt(String mcpttId);

    /** The signatures of the XML parts, which refer to each by its Content-ID. */
    byte[] sign(List<BodyPart> parts);
  }

  private SecuredAnnouncement() {}

  /** The server's side. */
  public static UsageRequest announce(Bearer bearer, Parties parties, Host host) {
    MediaPlan media =
        MediaPlan.of("192.0.2.1", "232.1.1.1", 50010)
            .carriedBy(bearer.id())
            .withCodec("AMR-WB/16000", "octet-align=1")
            .withKey(host.mikey());
    UsageRequest unsigned =
        UsageRequest.builder(MbmsUsage.announcing(bearer), parties)
            .media(media)
            .encryptedMcpttId(host.encrypt(parties.mcpttId()))
            .contentIds(UUID.randomUUID() + "@pf.example.org")
            .build();
    BodyPart signatures =
        BodyPart.of("application/vnd.3gpp.mcptt-signed+xml", host.sign(unsigned.parts()));
    return unsigned.toBuilder().part(signatures).build();
  }

  /** The client's side: it is given the address and port of each general purpose subchannel. */
  public static void listen(UsageMessage message, UsageBody body, ObjIntConsumer<String> join) {
    for (Delivery bearer : body.deliveries()) {
      message
          .sessionDescription()
          .flatMap(sdp -> sdp.generalPurpose(bearer))
          .ifPresent(line -> join.accept(line.address(), line.port()));
    }
  }
}
