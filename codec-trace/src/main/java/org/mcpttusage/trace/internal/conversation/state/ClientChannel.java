package org.mcpttusage.trace.internal.conversation.state;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.sip.internal.body.SdpLayout;

/** A general purpose subchannel as one client knows it, whichever bearers and sessions carry it. */
final class ClientChannel {
  final String address;
  final Channel channel;
  final TentativeValue<SdpLayout> sdps = new TentativeValue<>();

  /** How many live bearers and sessions of the client carry it. */
  int carriers;

  /** What the channel counts this client as; null while nothing live carries the subchannel. */
  private Channel.@Nullable Listing listed;

  ClientChannel(String address, Channel channel) {
    this.address = address;
    this.channel = channel;
  }

  /** Brings the channel's counts in line with what is in force for the client. */
  void update() {
    TentativeValue.Version<SdpLayout> inForce = sdps.accepted();
    Channel.Listing listing =
        carriers == 0
            ? null
            : inForce == null ? listed : new Channel.Listing(inForce.value(), inForce.by());
    if (!Objects.equals(listing, listed)) {
      channel.list(this, listing);
      listed = listing;
    }
  }
}
