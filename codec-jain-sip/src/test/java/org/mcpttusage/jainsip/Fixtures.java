package org.mcpttusage.jainsip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.sip.MediaPlan;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.UsageRequest;

/** One bearer and one user, and ways to wait for what happens to them. */
final class Fixtures {
  static final InetSocketAddress ANY_PORT = new InetSocketAddress("127.0.0.1", 0);
  static final Parties PARTIES =
      Parties.of(
          "sip:mbms@pf.example.org", "sip:unit7@ims.example.org", "sip:unit7@mcptt.example.org");
  static final Tmgi TMGI = Tmgi.of(1);
  static final MbmsUsage BODY =
      MbmsUsage.announcing(Bearer.builder(TMGI).qci(65).serviceAreas(1).gpms(2).build());
  static final MediaPlan MEDIA = MediaPlan.of("192.0.2.1", "232.1.1.1", 50010);
  static final UsageRequest ANNOUNCEMENT = UsageRequest.builder(BODY, PARTIES).media(MEDIA).build();
  static final int PATIENCE_SECONDS = 30;

  private Fixtures() {}

  static <T> T next(BlockingQueue<T> queue) throws InterruptedException {
    T item = queue.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
    assertThat(item).as("an event within %d s", PATIENCE_SECONDS).isNotNull();
    return item;
  }

  static DatagramSocket socket() throws SocketException {
    DatagramSocket socket = new DatagramSocket(ANY_PORT);
    socket.setSoTimeout(PATIENCE_SECONDS * 1000);
    return socket;
  }

  static InetSocketAddress addressOf(DatagramSocket socket) {
    return (InetSocketAddress) socket.getLocalSocketAddress();
  }

  static void send(DatagramSocket from, String text, InetSocketAddress to) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    from.send(new DatagramPacket(bytes, bytes.length, to));
  }

  static String receive(DatagramSocket socket) throws IOException {
    DatagramPacket packet = new DatagramPacket(new byte[65_535], 65_535);
    socket.receive(packet);
    return new String(packet.getData(), 0, packet.getLength(), UTF_8);
  }
}
