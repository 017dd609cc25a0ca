package org.mcpttusage.subchannel;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.util.IpLiteral;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.subchannel.internal.CallStream;

/**
 * The value of the Subchannel field, both ways: line numbers of four bits, the IP version, ports
 * and the address (clause 8.4.3.3, TS 24.581 9.3.3.3, TS 24.582 11.2.3.3).
 */
final class SubchannelField {
  private static final int LONGEST = 42;

  private SubchannelField() {}

  /** The octets before the ports. MCVideo's four lines push the IP version into a word. */
  private static int headLength(Service service) {
    return service == Service.MCVIDEO ? 6 : 2;
  }

  private static int versionOctet(Service service) {
    return service == Service.MCVIDEO ? 2 : 1;
  }

  static byte[] write(Subchannel call) {
    Service service = call.service();
    byte[] address = IpLiteral.octets(call.address());
    byte[] head = new byte[headLength(service)];
    List<CallStream> streams = CallStream.of(service);
    for (int i = 0; i < streams.size(); i++) {
      head[i / 2] |= (byte) (streams.get(i).line(call) << (i % 2 == 0 ? 4 : 0));
    }
    head[versionOctet(service)] = (byte) (address.length == 4 ? 0 : 1 << 4);
    ByteBuffer value = ByteBuffer.allocate(LONGEST).put(head);
    for (CallStream stream : CallStream.byPort(service)) {
      if (stream.isMain()) {
        call.controlSsrc().ifPresent(ssrc -> value.putInt((int) ssrc));
      }
      stream.port(call).ifPresent(value::putInt);
    }
    return Arrays.copyOf(value.put(address).array(), value.position());
  }

  /**
   * Reads a value whose buffer counts from the start of the datagram. The result is null if there
   * is a fault.
   *
   * @param fault takes what was expected and what was found
   */
  static @Nullable Subchannel read(
      MessageLayout shape, ByteBuffer value, BiConsumer<String, String> fault) {
    Service service = shape.service();
    int start = value.position();
    int length = value.remaining();
    byte[] head = new byte[headLength(service)];
    value.get(head, 0, Math.min(length, head.length));
    int version = nibble(head, 2 * versionOctet(service));
    if (version > 1) {
      fault.accept(
          "the IP version 0 (IPv4) or 1 (IPv6)",
          "the reserved " + version + " at octet " + (start + versionOctet(service)));
      return null;
    } else if (service == Service.MCDATA && nibble(head, 1) != 0) {
      fault.accept(
          "0 in the reserved bits, where MCPTT has its floor line,",
          nibble(head, 1) + " at octet " + start);
      return null;
    }
    List<CallStream> byLine = CallStream.of(service);
    List<CallStream> present = new ArrayList<>(CallStream.byPort(service));
    present.removeIf(stream -> !stream.isMain() && nibble(head, byLine.indexOf(stream)) == 0);
    boolean mbs = shape.system() == BodyType.MBS;
    byte[] address = new byte[version == 0 ? 4 : 16];
    int expected = head.length + 4 * present.size() + (mbs ? 4 : 0) + address.length;
    if (length != expected) {
      fault.accept(
          expected + " octets, for IPv" + (version == 0 ? 4 : 6) + " with " + ports(present) + ",",
          Integer.toString(length));
      return null;
    }
    Map<CallStream, CallStream.Place> places = new EnumMap<>(CallStream.class);
    Long controlSsrc = null;
    for (CallStream stream : present) {
      if (mbs && stream.isMain()) {
        controlSsrc = Integer.toUnsignedLong(value.getInt());
      }
      int at = value.position();
      long port = Integer.toUnsignedLong(value.getInt());
      if (port > CallStream.LAST_PORT) {
        fault.accept(
            "at most 65535 as the " + stream.portName() + " port", port + " at octet " + at);
      } else {
        places.put(stream, new CallStream.Place(nibble(head, byLine.indexOf(stream)), (int) port));
      }
    }
    value.get(address);
    return places.size() < present.size()
        ? null
        : CallStream.toSubchannel(service, IpLiteral.text(address), places)
            .withControlSsrc(controlSsrc);
  }

  private static int nibble(byte[] head, int index) {
    return head[index / 2] >> (index % 2 == 0 ? 4 : 0) & 15;
  }

  private static String ports(List<CallStream> streams) {
    return streams.size() == 1
        ? "only the " + streams.get(0).portName() + " port"
        : "the ports for " + String.join(", ", Lists.map(streams, CallStream::portName));
  }
}
