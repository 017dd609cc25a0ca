package org.mcpttusage.sip.procedure;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.util.IpLiteral;
import org.mcpttusage.core.internal.util.ToStrings;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.sip.internal.text.SipSyntax;
import org.mcpttusage.subchannel.Subchannel;
import org.mcpttusage.subchannel.SubchannelMessage;

/**
 * The packets with which a server puts one group's call on a bearer or MBS session, and takes it
 * off (TS 24.380 10.2). The line numbers are those that the media plan gave the announcement.
 * Sending, repeating and SRTCP are the host's. Immutable.
 */
public final class CallPackets {
  private final SubchannelMessage map;

  private CallPackets(SubchannelMessage map) {
    this.map = map;
  }

  /**
   * Starts the packets of a group's call.
   *
   * @param announcement the request that announced the general purpose subchannel
   * @param ssrc the participating function's
   */
  public static Builder builder(UsageRequest announcement, String groupUri, long ssrc) {
    return builder(announcement.usage(), announcement.sdp(), groupUri, ssrc);
  }

  /** The same from one of {@link ServedUser#announcements}, as after a restore. */
  public static Builder builder(StoredAnnouncement announcement, String groupUri, long ssrc) {
    return builder(announcement.toBody(), announcement.sdp(), groupUri, ssrc);
  }

  private static Builder builder(UsageBody body, Optional<String> sdp, String groupUri, long ssrc) {
    if (body.service() != Service.MCPTT) {
      throw new IllegalArgumentException("only MCPTT's packets are known");
    }
    return new Builder(body, Sdp.of(sdp), SipSyntax.uri(groupUri, "the group"), ssrc);
  }

  /** For the general purpose subchannel, at the start and whenever timer T16 expires. */
  public SubchannelMessage map() {
    return map;
  }

  /** For the call's own subchannel, at its end and whenever timer T17 expires. */
  public SubchannelMessage unmap() {
    SubchannelMessage.Builder unmap = about(SubchannelMessage.Kind.UNMAP);
    return (map.system() == BodyType.MBMS
            ? unmap
            : unmap.id(map.id().orElseThrow()).subchannel(map.subchannel().orElseThrow()))
        .build();
  }

  /** Tells the group's clients that the call starts on unicast, or moves there. */
  public SubchannelMessage paging() {
    return about(SubchannelMessage.Kind.PAGING).build();
  }

  private SubchannelMessage.Builder about(SubchannelMessage.Kind kind) {
    return SubchannelMessage.builder(map.system(), kind)
        .ssrc(map.ssrc().getAsLong())
        .group(map.group().orElseThrow());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CallPackets that && map.equals(that.map);
  }

  @Override
  public int hashCode() {
    return map.hashCode();
  }

  @Override
  public String toString() {
    return ToStrings.of("CallPackets", "map", List.of(map));
  }

  /** Chooses where the call goes. */
  public static final class Builder {
    private final UsageBody body;
    private final @Nullable Sdp sdp;
    private final String group;
    private final long ssrc;
    private @Nullable Integer audioLine;
    private @Nullable Integer floorPort;

    private Builder(UsageBody body, @Nullable Sdp sdp, String group, long ssrc) {
      this.body = body;
      this.sdp = sdp;
      this.group = group;
      this.ssrc = ssrc;
    }

    /** Takes another audio line of the SDP than the first. */
    public Builder audioLine(int number) {
      audioLine = number;
      return this;
    }

    /** Sets the port that an audio line needs if floor control is not multiplexed with it. */
    public Builder floorPort(int port) {
      floorPort = port;
      return this;
    }

    /**
     * The packets for the call on this bearer or MBS session, at this multicast address and port.
     * For MBS, the control SSRC is the function's own.
     *
     * @throws RefusedException if the SDP has no such audio line, the floor port does not fit it,
     *     the announcement is only for the other system, or the address is not multicast
     */
    public CallPackets on(DeliveryId id, String address, int mediaPort) {
      if (!IpLiteral.isMulticast(address)) {
        throw new RefusedException(
            "expected a multicast address for the call, found " + SafeText.quote(address),
            List.of());
      }
      Map<Integer, Boolean> lines = sdp == null ? Map.of() : sdp.audioLines();
      int line = audioLine != null ? audioLine : lines.keySet().stream().findFirst().orElse(0);
      Boolean multiplexed = lines.get(line);
      if (sdp == null || multiplexed == null) {
        throw new RefusedException(
            "the announcement's SDP has no audio line" + (line == 0 ? "" : " " + line), List.of());
      }
      int floorLine = multiplexed ? 0 : sdp.floorLine();
      if ((floorLine > 0) != (floorPort != null)) {
        throw new RefusedException(
            floorLine > 0
                ? "floor control has a line of its own in the SDP, so it needs a port"
                : "floor control goes with the audio in the SDP, so it takes no port",
            List.of());
      }
      BodyType system = id.system();
      if (body.deliveries().stream().noneMatch(one -> one.id().system() == system)) {
        throw new RefusedException(
            system == BodyType.MBMS
                ? "the announcement has only MBS sessions, so the id must be an MbsSessionId"
                : "the announcement has only bearers, so the id must be a Tmgi",
            List.of());
      }
      Subchannel subchannel =
          Subchannel.of(line, address, mediaPort)
              .withControlSsrc(system == BodyType.MBS ? Long.valueOf(ssrc) : null);
      return new CallPackets(
          SubchannelMessage.builder(system, SubchannelMessage.Kind.MAP)
              .ssrc(ssrc)
              .group(group)
              .id(id)
              .subchannel(
                  floorPort == null ? subchannel : subchannel.withFloor(floorLine, floorPort))
              .build());
    }
  }
}
