package org.mcpttusage.trace.internal.conversation;

import java.util.Collection;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.sip.internal.body.SdpLayout;

/** A general purpose subchannel as one client knows it, whichever bearers and sessions carry it. */
final class ClientChannel {
  final String address;
  final Channel channel;
  private final TentativeValue<SdpLayout> sdps = new TentativeValue<>();

  /** What the channel counts this client as; null while nothing live carries the subchannel. */
  private Channel.@Nullable Listing listed;

  ClientChannel(String address, Channel channel) {
    this.address = address;
    this.channel = channel;
  }

  /** A later SDP with this subchannel replaces the earlier ones (note in 14.2.2.1). */
  void offer(Sdp sdp, MessageRef by) {
    SdpLayout layout = sdp.layout(address);
    if (layout != null) {
      sdps.set(layout, by);
    }
  }

  /** Brings the channel's counts in line with these bearers and sessions of the client. */
  void update(Collection<BearerHistory> histories) {
    Channel.Listing listing = listing(histories);
    if (!Objects.equals(listing, listed)) {
      channel.list(this, listing);
      listed = listing;
    }
  }

  private Channel.@Nullable Listing listing(Collection<BearerHistory> histories) {
    MessageRef by = null;
    SdpLayout inForce = null;
    for (BearerHistory history : histories) {
      TentativeValue.Version<AnnouncementState> own = history.announcement.accepted();
      SdpLayout layout = own == null || !own.value().live() ? null : own.value().fixed().layout();
      if (own != null
          && layout != null
          && layout.channel().equals(address)
          && (by == null || own.by().number > by.number)) {
        by = own.by();
        inForce = layout;
      }
    }
    if (by == null || inForce == null) {
      return null;
    }
    TentativeValue.Version<SdpLayout> later = sdps.accepted();
    return later != null && later.by().number > by.number
        ? new Channel.Listing(later.value(), later.by())
        : new Channel.Listing(inForce, by);
  }

  /** The SDPs that it holds, for the count of memory. */
  int versions() {
    return sdps.versions();
  }
}
