package org.mcpttusage.subchannel;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.util.IpLiteral;
import org.mcpttusage.core.internal.util.Require;
import org.mcpttusage.core.internal.util.ToStrings;
import org.mcpttusage.subchannel.internal.CallStream;

/**
 * Where a call's media and its control are sent (clause 8.4.3.3, TS 24.581 9.3.3.3, TS 24.582
 * 11.2.3.3). Line numbers count all media lines of the announcement's SDP from 1. Immutable.
 */
public final class Subchannel {
  /** A stream beside the main media. */
  private record Side(int line, OptionalInt port) {
    static final Side NONE = new Side(0, OptionalInt.empty());

    static Side of(String name, int line, int port) {
      if (Require.within(line, CallStream.LAST_LINE, "the " + name + " line") == 0) {
        throw new IllegalArgumentException(name + " line 0 has no port of its own");
      }
      Require.within(port, CallStream.LAST_PORT, "the " + name + " port");
      return new Side(line, OptionalInt.of(port));
    }
  }

  /** What every subchannel has. */
  private record Main(Service service, int line, String address, int port) {}

  private final Main main;
  private final Side floor;
  private final Side audio;
  private final Side fec;
  private final OptionalLong controlSsrc;

  private Subchannel(Main main, Side floor, Side audio, Side fec, OptionalLong controlSsrc) {
    this.main = main;
    this.floor = floor;
    this.audio = audio;
    this.fec = fec;
    this.controlSsrc = controlSsrc;
  }

  /**
   * An MCPTT subchannel whose floor control goes with its media.
   *
   * @param audioLine the number of the announcement's audio line, counting all media lines from 1
   * @param address an IPv4 or IPv6 literal
   */
  public static Subchannel of(int audioLine, String address, int mediaPort) {
    return of(Service.MCPTT, audioLine, requireNonNull(address, "address"), mediaPort);
  }

  /**
   * A subchannel of any service, with all its streams on one port.
   *
   * @param mediaLine the number of MCPTT's audio line, MCVideo's video line or MCData's message
   *     line
   * @param address an IPv4 or IPv6 literal
   */
  public static Subchannel of(Service service, int mediaLine, String address, int mediaPort) {
    requireNonNull(address, "address");
    CallStream stream = CallStream.of(requireNonNull(service, "service")).get(0);
    Require.within(mediaLine, CallStream.LAST_LINE, "the " + stream.lineName() + " line");
    Require.within(mediaPort, CallStream.LAST_PORT, "the " + stream.portName() + " port");
    return new Subchannel(
        new Main(service, mediaLine, IpLiteral.text(IpLiteral.octets(address)), mediaPort),
        Side.NONE,
        Side.NONE,
        Side.NONE,
        OptionalLong.empty());
  }

  /**
   * A copy whose floor control, or MCVideo's transmission control, has a media line from 1 to 15
   * and a port of its own.
   *
   * @throws IllegalStateException for MCData, which has neither
   */
  public Subchannel withFloor(int line, int port) {
    require(main.service != Service.MCDATA, "control line");
    String name = main.service == Service.MCPTT ? "floor" : "control";
    return new Subchannel(main, Side.of(name, line, port), audio, fec, controlSsrc);
  }

  /**
   * A copy whose audio has a media line and a port apart from the video.
   *
   * @throws IllegalStateException unless the subchannel is MCVideo's
   */
  public Subchannel withAudio(int line, int port) {
    require(main.service == Service.MCVIDEO, "audio line beside its media");
    return new Subchannel(main, floor, Side.of("audio", line, port), fec, controlSsrc);
  }

  /**
   * A copy with a media line and a port for FEC repair packets.
   *
   * @throws IllegalStateException unless the subchannel is MCVideo's
   */
  public Subchannel withFec(int line, int port) {
    require(main.service == Service.MCVIDEO, "FEC line");
    return new Subchannel(main, floor, audio, Side.of("FEC", line, port), controlSsrc);
  }

  private void require(boolean allowed, String what) {
    if (!allowed) {
      throw new IllegalStateException(main.service.title() + "'s subchannel has no " + what);
    }
  }

  /** A copy with the control SSRC that an MBS message needs, or with null for MBMS. */
  public Subchannel withControlSsrc(@Nullable Long ssrc) {
    return new Subchannel(
        main,
        floor,
        audio,
        fec,
        ssrc == null
            ? OptionalLong.empty()
            : OptionalLong.of(Require.within(ssrc, 0xFFFFFFFFL, "a control SSRC")));
  }

  /** A copy with the control SSRC that an MBS message needs. */
  public Subchannel withControlSsrc(long ssrc) {
    return withControlSsrc(Long.valueOf(ssrc));
  }

  Service service() {
    return main.service;
  }

  /** The number of MCPTT's audio line, MCVideo's video line or MCData's message line. */
  public int mediaLine() {
    return main.line;
  }

  /** The UDP port of the media on that line. */
  public int mediaPort() {
    return main.port;
  }

  /** The IP address: dotted for IPv4, and as in RFC 5952 for IPv6. */
  public String address() {
    return main.address;
  }

  /**
   * The number of the announcement's audio line, which gives the codec. It is 0 for MCData, and
   * where MCVideo's audio goes with the video.
   */
  public int audioLine() {
    return main.service == Service.MCPTT ? main.line : audio.line;
  }

  /** The UDP port of MCVideo's audio, if it has a line of its own. */
  public OptionalInt audioPort() {
    return audio.port;
  }

  /** The number of the line for floor or transmission control; 0 if that goes with the media. */
  public int floorLine() {
    return floor.line;
  }

  /** The UDP port of floor or transmission control, if it has a line of its own. */
  public OptionalInt floorPort() {
    return floor.port;
  }

  /** The number of MCVideo's line for FEC repair packets; 0 if the media is not protected. */
  public int fecLine() {
    return fec.line;
  }

  /** The UDP port of the FEC repair packets, if there are any. */
  public OptionalInt fecPort() {
    return fec.port;
  }

  /** The control SSRC, which only an MBS message has. */
  public OptionalLong controlSsrc() {
    return controlSsrc;
  }

  private List<?> fields() {
    return List.of(main, floor, audio, fec, controlSsrc);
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
    Map<String, Object> values = CallStream.values(main.service, this);
    return ToStrings.of(
        "Subchannel", String.join(" ", values.keySet()), List.copyOf(values.values()));
  }
}
