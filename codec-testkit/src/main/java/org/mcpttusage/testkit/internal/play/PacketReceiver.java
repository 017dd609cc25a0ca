package org.mcpttusage.testkit.internal.play;

import static java.util.Objects.requireNonNullElse;

import java.io.Closeable;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.util.IpLiteral;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.subchannel.SubchannelCodec;
import org.mcpttusage.subchannel.SubchannelMessage;

/** Takes a server's packets on a unicast port, and records them under their announced addresses. */
final class PacketReceiver implements Closeable {
  private static final SubchannelCodec CODEC =
      SubchannelCodec.standard().withServices(Set.of(Service.values()));

  private final DatagramSocket socket;
  private final Recording recording;
  private volatile @Nullable InetSocketAddress generalPurpose;
  private @Nullable InetSocketAddress call;

  PacketReceiver(InetSocketAddress address, Recording recording) throws IOException {
    this.recording = recording;
    try {
      socket = new DatagramSocket(address);
    } catch (SocketException e) {
      throw new IOException(
          "cannot listen for packets on port " + address.getPort() + ": " + e.getMessage(), e);
    }
    Thread thread = new Thread(this::receive, "mcptt-usage-packets");
    thread.setDaemon(true);
    thread.start();
  }

  /** Notes the general purpose subchannel that the message announces, if it does. */
  void follow(UsageMessage message) {
    message
        .sessionDescription()
        .ifPresent(
            sdp ->
                message.bodies().stream()
                    .flatMap(body -> body.value().stream())
                    .flatMap(body -> body.deliveries().stream())
                    .flatMap(delivery -> sdp.generalPurpose(delivery).stream())
                    .findFirst()
                    .ifPresent(line -> generalPurpose = address(line.address(), line.port())));
  }

  private static @Nullable InetSocketAddress address(String host, int port) {
    return IpLiteral.isV4(host) || IpLiteral.isV6(host)
        ? new InetSocketAddress(IpLiteral.address(host), port)
        : null;
  }

  private void receive() {
    try {
      while (true) {
        DatagramPacket packet = new DatagramPacket(new byte[65_507], 65_507);
        socket.receive(packet);
        byte[] datagram = Arrays.copyOf(packet.getData(), packet.getLength());
        recording.datagram(
            (InetSocketAddress) packet.getSocketAddress(),
            requireNonNullElse(
                announcedAddressOf(datagram), (InetSocketAddress) socket.getLocalSocketAddress()),
            datagram);
      }
    } catch (IOException | IllegalArgumentException e) {
      if (!socket.isClosed()) {
        recording.fail("cannot receive packets: " + e.getMessage());
      }
    }
  }

  /** Null for what is no bare packet. MB2-U, for one, holds its own addresses. */
  private @Nullable InetSocketAddress announcedAddressOf(byte[] datagram) {
    SubchannelMessage message =
        CODEC.decode(datagram).stream()
            .flatMap(packet -> packet.value().stream())
            .findFirst()
            .orElse(null);
    if (message == null) {
      return null;
    } else if (message.kind() == SubchannelMessage.Kind.MAP) {
      message
          .subchannel()
          .ifPresent(subchannel -> call = address(subchannel.address(), subchannel.mediaPort()));
    }
    return message.kind() == SubchannelMessage.Kind.UNMAP ? call : generalPurpose;
  }

  @Override
  public void close() {
    socket.close();
  }
}
