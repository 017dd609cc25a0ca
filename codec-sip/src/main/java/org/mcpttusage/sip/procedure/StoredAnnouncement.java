package org.mcpttusage.sip.procedure;

import java.util.List;
import java.util.Optional;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.internal.Descriptions;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbs.MbsSession;

/** An announcement in force, with what came with it (14.3.2 steps 1 c to e). Immutable. */
public final class StoredAnnouncement {
  private final Delivery delivery;
  private final BodyType type;
  private final Optional<String> sdp;
  private final String server;

  StoredAnnouncement(Delivery delivery, BodyType type, Optional<String> sdp, String server) {
    this.delivery = delivery;
    this.type = type;
    this.sdp = sdp;
    this.server = server;
  }

  /** The {@link Bearer} or {@link MbsSession}, with its GPMS. */
  public Delivery delivery() {
    return delivery;
  }

  /** The type of body that announced it. A bearer can come in either. */
  public BodyType type() {
    return type;
  }

  /**
   * The SDP that its GPMS counts in. An SDP is held only as long as an announcement refers to it.
   */
  public Optional<String> sdp() {
    return sdp;
  }

  /** The identity of the server that announced it, to which reports go. */
  public String server() {
    return server;
  }

  @Override
  public String toString() {
    return Descriptions.of("StoredAnnouncement", "delivery server", List.of(delivery, server));
  }
}
