package org.mcpttusage.subchannel;

import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.internal.util.IpLiteral;
import org.mcpttusage.core.internal.util.Require;
import org.mcpttusage.core.internal.util.ToStrings;

/** Where a call's media and floor control are sent (clause 8.4.3.3). Immutable. */
public final class Subchannel {
  private static final int LAST_LINE = 15;
  private static final int LAST_PORT = 0xFFFF;

  private final int audioLine;
  private final String address;
  private final int mediaPort;
  private final int floorLine;
  private final OptionalInt floorPort;
  private final OptionalLong controlSsrc;

  private Subchannel(
      int audioLine,
      String address,
      int mediaPort,
      int floorLine,
      OptionalInt floorPort,
      OptionalLong controlSsrc) {
    this.audioLine = audioLine;
    this.address = address;
    this.mediaPort = mediaPort;
    this.floorLine = floorLine;
    this.floorPort = floorPort;
    this.controlSsrc = controlSsrc;
  }

  /**
   * A subchannel whose floor control goes with its media.
   *
   * @param audioLine the number of the announcement's audio line, counting all media lines from 1
   * @param address an IPv4 or IPv6 literal
   */
  public static Subchannel of(int audioLine, String address, int mediaPort) {
    Require.within(audioLine, LAST_LINE, "an audio line");
    Require.within(mediaPort, LAST_PORT, "a media port");
    return new Subchannel(
        audioLine,
        IpLiteral.text(IpLiteral.octets(address)),
        mediaPort,
        0,
        OptionalInt.empty(),
        OptionalLong.empty());
  }

  /** A copy whose floor control has a media line, from 1 to 15, and a port of its own. */
  public Subchannel withFloor(int line, int port) {
    if (Require.within(line, LAST_LINE, "a floor line") == 0) {
      throw new IllegalArgumentException("floor line 0 has no port of its own");
    }
    Require.within(port, LAST_PORT, "a floor port");
    return new Subchannel(audioLine, address, mediaPort, line, OptionalInt.of(port), controlSsrc);
  }

  /** A copy with the control SSRC that an MBS message needs, or with null for MBMS. */
  public Subchannel withControlSsrc(@Nullable Long ssrc) {
    return new Subchannel(
        audioLine,
        address,
        mediaPort,
        floorLine,
        floorPort,
        ssrc == null
            ? OptionalLong.empty()
            : OptionalLong.of(Require.within(ssrc, 0xFFFFFFFFL, "a control SSRC")));
  }

  /** A copy with the control SSRC that an MBS message needs. */
  public Subchannel withControlSsrc(long ssrc) {
    return withControlSsrc(Long.valueOf(ssrc));
  }

  /** The number of the announcement's audio line, which gives the codec. */
  public int audioLine() {
    return audioLine;
  }

  /** The IP address: dotted for IPv4, and as in RFC 5952 for IPv6. */
  public String address() {
    return address;
  }

  /** The UDP port of the media. */
  public int mediaPort() {
    return mediaPort;
  }

  /** The number of the announcement's floor control line; 0 if that goes with the media. */
  public int floorLine() {
    return floorLine;
  }

  /** The UDP port of floor control, if it has a line of its own. */
  public OptionalInt floorPort() {
    return floorPort;
  }

  /** The control SSRC, which only an MBS message has. */
  public OptionalLong controlSsrc() {
    return controlSsrc;
  }

  private List<?> fields() {
    return List.of(audioLine, address, mediaPort, floorLine, floorPort, controlSsrc);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Subchannel that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @Override
  public String toString() {
    return ToStrings.of(
        "Subchannel", "audioLine address mediaPort floorLine floorPort controlSsrc", fields());
  }
}
