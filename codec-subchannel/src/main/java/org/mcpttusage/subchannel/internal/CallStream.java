package org.mcpttusage.subchannel.internal;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.mcpttusage.core.Service;
import org.mcpttusage.subchannel.Subchannel;

/**
 * A stream of a call, to which the Subchannel field gives a line number and a port. Each service's
 * first stream is always there; another has a port only if its line is not 0.
 */
public enum CallStream {
  VOICE("audio", "media"),
  FLOOR("floor", "floor"),
  VIDEO("video", "video"),
  AUDIO("audio", "audio"),
  CONTROL("control", "control"),
  FEC("fec", "fec"),
  DATA("media", "media");

  public static final String CONTROL_SSRC = "control-ssrc";
  public static final String ADDRESS = "address";
  public static final int LAST_LINE = 15;
  public static final int LAST_PORT = 0xFFFF;

  private final String lineName;
  private final String portName;

  CallStream(String lineName, String portName) {
    this.lineName = lineName;
    this.portName = portName;
  }

  /** The service's streams in the order of their line numbers in the field. */
  public static List<CallStream> of(Service service) {
    return switch (service) {
      case MCPTT -> List.of(VOICE, FLOOR);
      case MCVIDEO -> List.of(VIDEO, AUDIO, CONTROL, FEC);
      case MCDATA -> List.of(DATA);
    };
  }

  /** The service's streams in the order of their ports in the field. */
  public static List<CallStream> byPort(Service service) {
    return switch (service) {
      case MCPTT -> List.of(FLOOR, VOICE);
      case MCVIDEO -> List.of(CONTROL, VIDEO, AUDIO, FEC);
      case MCDATA -> List.of(DATA);
    };
  }

  public boolean isMain() {
    return this == VOICE || this == VIDEO || this == DATA;
  }

  /** As in "floor", for "the floor line". */
  public String lineName() {
    return lineName;
  }

  /** As in "media", for "the media port". */
  public String portName() {
    return portName;
  }

  /** The line number's key in JSON and in paths. */
  public String lineKey() {
    return lineName + "-line";
  }

  /** The port's key in JSON and in paths. */
  public String portKey() {
    return portName + "-port";
  }

  public int line(Subchannel call) {
    return switch (this) {
      case VOICE, VIDEO, DATA -> call.mediaLine();
      case FLOOR, CONTROL -> call.floorLine();
      case AUDIO -> call.audioLine();
      case FEC -> call.fecLine();
    };
  }

  public OptionalInt port(Subchannel call) {
    return switch (this) {
      case VOICE, VIDEO, DATA -> OptionalInt.of(call.mediaPort());
      case FLOOR, CONTROL -> call.floorPort();
      case AUDIO -> call.audioPort();
      case FEC -> call.fecPort();
    };
  }

  /** A stream's line number and port. */
  public record Place(int line, int port) {}

  /** Makes the subchannel of these streams, of which the main one must be present. */
  public static Subchannel toSubchannel(
      Service service, String address, Map<CallStream, Place> places) {
    Place main = requireNonNull(places.get(of(service).get(0)));
    Subchannel call = Subchannel.of(service, main.line, address, main.port);
    for (Map.Entry<CallStream, Place> stream : places.entrySet()) {
      Place place = stream.getValue();
      call =
          switch (stream.getKey()) {
            case VOICE, VIDEO, DATA -> call;
            case FLOOR, CONTROL -> call.withFloor(place.line, place.port);
            case AUDIO -> call.withAudio(place.line, place.port);
            case FEC -> call.withFec(place.line, place.port);
          };
    }
    return call;
  }

  /** The subchannel's numbers and address by their keys, in the order of the field. */
  public static Map<String, Object> values(Service service, Subchannel call) {
    Map<String, Object> values = new LinkedHashMap<>();
    of(service).forEach(stream -> values.put(stream.lineKey(), stream.line(call)));
    for (CallStream stream : byPort(service)) {
      if (stream.isMain()) {
        call.controlSsrc().ifPresent(ssrc -> values.put(CONTROL_SSRC, ssrc));
      }
      stream.port(call).ifPresent(port -> values.put(stream.portKey(), port));
    }
    values.put(ADDRESS, call.address());
    return values;
  }
}
