package org.mcpttusage.sip.procedure;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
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
import org.mcpttusage.sip.internal.body.SdpLayout;
import org.mcpttusage.sip.internal.text.SipSyntax;
import org.mcpttusage.subchannel.SubchannelMessage;
import org.mcpttusage.subchannel.internal.CallStream;
import org.mcpttusage.subchannel.internal.PacketName;

/**
 * The packets with which a server puts one group's call on a bearer or MBS session, and takes it
 * off (TS 24.380 10.2), in the service of the announcement. The line numbers are those that the
 * media plan gave the announcement. Sending, repeating and SRTCP are the host's. Immutable.
 */
public final class CallPackets {
  private final SubchannelMessage map;

  private CallPackets(SubchannelMessage map) {
    this.map = map;
  }

  /**
   * Starts the packets of a group's call.
   *
   * @param announcement the latest request whose SDP has the general purpose subchannel
   * @param ssrc the participating function's
   */
  public static Builder builder(UsageRequest announcement, String groupUri, long ssrc) {
    return builder(
        announcement.usage(), announcement.sdp(), requireNonNull(groupUri, "groupUri"), ssrc);
  }

  /** The same from one of {@link ServedUser#announcements}, as after a restore. */
  public static Builder builder(StoredAnnouncement announcement, String groupUri, long ssrc) {
    return builder(
        announcement.toBody(), announcement.sdp(), requireNonNull(groupUri, "groupUri"), ssrc);
  }

  private static Builder builder(UsageBody body, Optional<String> sdp, String groupUri, long ssrc) {
    return new Builder(body, Sdp.of(sdp), SipSyntax.uri(groupUri, "the group"), ssrc);
  }

  /** For the general purpose subchannel, at the start and whenever timer T16 expires. */
  public SubchannelMessage map() {
    return map;
  }

  /** For the call's own subchannel, at its end and whenever timer T17 expires. */
  public SubchannelMessage unmap() {
    SubchannelMessage.Builder unmap = about(SubchannelMessage.Kind.UNMAP);
    // Only the Unmap of MBS and of MCData says where the call was.
    return (map.system() == BodyType.MBMS && map.service() != Service.MCDATA
            ? unmap
            : unmap.id(map.id().orElseThrow()).subchannel(map.subchannel().orElseThrow()))
        .build();
  }

  /** Tells the group's clients that the call starts on unicast, or moves there. */
  public SubchannelMessage paging() {
    return about(SubchannelMessage.Kind.PAGING).build();
  }

  private SubchannelMessage.Builder about(SubchannelMessage.Kind kind) {
    return SubchannelMessage.builder(map.service(), map.system(), kind)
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
    private final CallStream media;
    private final Map<CallStream, Integer> lines = new EnumMap<>(CallStream.class);
    private final Map<CallStream, Integer> ports = new EnumMap<>(CallStream.class);

    private Builder(UsageBody body, @Nullable Sdp sdp, String group, long ssrc) {
      this.body = body;
      this.sdp = sdp;
      this.group = group;
      this.ssrc = ssrc;
      this.media = CallStream.of(body.service()).get(0);
    }

    /**
     * Takes another line than the first for MCPTT's audio, MCVideo's video or MCData's messages.
     */
    public Builder mediaLine(int number) {
      lines.put(media, number);
      return this;
    }

    /** Takes another audio line of the SDP than the first. */
    public Builder audioLine(int number) {
      lines.put(media == CallStream.VOICE ? media : CallStream.AUDIO, number);
      return this;
    }

    /**
     * Sets the port that a media line needs if floor control, or MCVideo's transmission control, is
     * not multiplexed with it.
     */
    public Builder floorPort(int port) {
      ports.put(media == CallStream.VIDEO ? CallStream.CONTROL : CallStream.FLOOR, port);
      return this;
    }

    /** Sends MCVideo's audio on this port, apart from the video. */
    public Builder audioPort(int port) {
      ports.put(CallStream.AUDIO, port);
      return this;
    }

    /** Sets the port of the repair packets, which MCVideo needs if FEC protects the video line. */
    public Builder fecPort(int port) {
      ports.put(CallStream.FEC, port);
      return this;
    }

    /**
     * The packets for the call on this bearer or MBS session, at this multicast address and port.
     * For MBS, the control SSRC is the function's own.
     *
     * @throws RefusedException if the SDP has no such line, the ports do not fit it, the
     *     announcement is only for the other system, the address is not multicast, or the id is an
     *     MBS session of MCData, whose packets have no known coding
     */
    public CallPackets on(DeliveryId id, String address, int mediaPort) {
      requireNonNull(address, "address");
      requireNonNull(id, "id");
      Service service = body.service();
      BodyType system = id.system();
      if (!IpLiteral.isMulticast(address)) {
        throw refusal(
            "expected a multicast address for the call, found " + SafeText.quote(address));
      } else if (sdp == null) {
        throw refusal("the announcement's SDP has no " + media.lineName() + " line");
      }
      Map<CallStream, CallStream.Place> places = places(sdp, mediaPort);
      if (body.deliveries().stream().noneMatch(one -> one.id().system() == system)) {
        throw refusal(
            system == BodyType.MBMS
                ? "the announcement has only MBS sessions, so the id must be an MbsSessionId"
                : "the announcement has only bearers, so the id must be a Tmgi");
      } else if (PacketName.of(service, system) == null) {
        throw refusal(PacketName.whyNone(service, system));
      }
      return new CallPackets(
          SubchannelMessage.builder(service, system, SubchannelMessage.Kind.MAP)
              .ssrc(ssrc)
              .group(group)
              .id(id)
              .subchannel(
                  CallStream.toSubchannel(service, address, places)
                      .withControlSsrc(system == BodyType.MBS ? Long.valueOf(ssrc) : null))
              .build());
    }

    private Map<CallStream, CallStream.Place> places(Sdp offer, int mediaPort) {
      SdpLayout layout = SdpLayout.of(offer, null);
      int mediaLine = line(layout, media);
      Map<CallStream, CallStream.Place> places = new EnumMap<>(CallStream.class);
      places.put(media, new CallStream.Place(mediaLine, mediaPort));
      if (media == CallStream.DATA && lines.containsKey(CallStream.AUDIO)) {
        throw refusal("MCData's call has no audio line; give its media line");
      }
      for (CallStream stream : CallStream.values()) {
        Integer port = ports.get(stream);
        boolean needed =
            !stream.isMain() && needsPort(stream, layout, offer.media.get(mediaLine - 1));
        if (needed && port == null) {
          throw refusal(
              "the " + stream.lineName() + " line of the SDP is in use, so it needs a port");
        } else if (port != null
            && !needed
            && !(stream == CallStream.AUDIO && media == CallStream.VIDEO)) {
          throw refusal(
              "the SDP gives this media no " + stream.lineName() + " line, so that takes no port");
        } else if (port != null) {
          places.put(stream, new CallStream.Place(line(layout, stream), port));
        }
      }
      return places;
    }

    private boolean needsPort(CallStream stream, SdpLayout layout, Sdp.Media mediaLine) {
      if (stream == CallStream.AUDIO) {
        return lines.containsKey(stream);
      }
      return CallStream.of(body.service()).contains(stream)
          && !layout.linesFor(stream).isEmpty()
          && (stream == CallStream.FEC ? mediaLine.has("fec") : !mediaLine.isMultiplexed());
    }

    private int line(SdpLayout layout, CallStream stream) {
      List<Integer> offered = layout.linesFor(stream);
      int line = lines.getOrDefault(stream, offered.isEmpty() ? 0 : offered.get(0));
      if (!offered.contains(line)) {
        throw refusal(
            "the announcement's SDP has no "
                + stream.lineName()
                + " line"
                + (line == 0 ? "" : " " + line));
      }
      return line;
    }

    private static RefusedException refusal(String why) {
      return new RefusedException(why, List.of());
    }
  }
}
