package org.mcpttusage.testkit.internal.play;

import static java.util.Objects.requireNonNullElse;

import java.io.Closeable;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.mcpttusage.core.internal.util.IpLiteral;
import org.mcpttusage.protection.SubchannelKey;
import org.mcpttusage.testkit.internal.plan.Script;
import org.mcpttusage.testkit.internal.plan.Setting;
import org.mcpttusage.trace.CaptureWriter;

/** Sends a call's Map and Unmap, and repeats them as TS 24.380 10.2 says. */
final class PacketSender implements Closeable {
  private static final int T16_MILLIS = 500;
  private static final int T17_MILLIS = 200;
  private static final int C17 = 3;

  private final Script script;
  private final PlayOptions options;
  private final Recording recording;
  private final DatagramSocket socket;
  private final Optional<SubchannelKey> key;
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private Future<?> maps = CompletableFuture.completedFuture(true);
  private Future<?> lastUnmap = maps;

  PacketSender(Script script, PlayOptions options, Recording recording) throws IOException {
    this.script = script;
    this.options = options;
    this.recording = recording;
    this.key = options.subchannelKey(script);
    this.socket = new DatagramSocket(new InetSocketAddress(options.listen.getAddress(), 0));
  }

  void map(byte[] packet) {
    stopMaps();
    maps =
        timer.scheduleAtFixedRate(
            () -> send(packet, Setting.GENERAL_PURPOSE), 0, T16_MILLIS, TimeUnit.MILLISECONDS);
  }

  void stopMaps() {
    maps.cancel(false);
  }

  void unmap(byte[] packet) {
    stopMaps();
    for (long sent = 0; sent < C17; sent++) {
      lastUnmap =
          timer.schedule(
              () -> send(packet, Setting.MEDIA), sent * T17_MILLIS, TimeUnit.MILLISECONDS);
    }
  }

  boolean isUnmapping() {
    return !lastUnmap.isDone();
  }

  private void send(byte[] clear, Setting subchannel) {
    byte[] packet = key.map(own -> own.protect(clear)).orElse(clear);
    Setting.Address announced = script.address(subchannel);
    InetSocketAddress group =
        new InetSocketAddress(IpLiteral.address(announced.host()), announced.port());
    InetSocketAddress origin =
        new InetSocketAddress(IpLiteral.address(script.get(Setting.ORIGIN)), announced.port());
    byte[] datagram = options.mb2u ? CaptureWriter.ipPacket(origin, group, packet) : packet;
    // The packet is recorded first, or the device's report could stand before it.
    recording.datagram(origin, group, packet);
    try {
      socket.send(
          new DatagramPacket(
              datagram, datagram.length, requireNonNullElse(options.packetAddress, group)));
    } catch (IOException e) {
      recording.fail("cannot send a packet: " + e.getMessage());
    }
  }

  @Override
  public void close() {
    timer.shutdownNow();
    socket.close();
  }
}
