package org.mcpttusage.testkit.plans;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.util.HexFormat;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.mcpttusage.core.Service;
import org.mcpttusage.jainsip.SipEndpoint;
import org.mcpttusage.protection.Keys;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.SipReader;
import org.mcpttusage.testkit.Plan;
import org.mcpttusage.testkit.Play;
import org.mcpttusage.testkit.PlayListener;

/** The library's own client or server as the device, with an operator who does as asked. */
abstract class LibraryDevice implements PlayListener, Closeable {
  static final InetSocketAddress ANY_PORT = new InetSocketAddress("127.0.0.1", 0);
  static final Parties PARTIES =
      Parties.of(
          "sip:mbms@pf.example.org", "sip:unit7@ims.example.org", "sip:unit7@mcptt.example.org");

  /** A MIKEY message with the key id 5a000001 and a RAND. */
  static final byte[] MIKEY = HexFormat.of().parseHex("011a0b015a0000010001" + "0004a0a1a2a3");

  static final String GROUP = "sip:fire-north@example.org";

  final Service service;
  final boolean faulty;
  final SipEndpoint endpoint;
  final DatagramSocket packets = new DatagramSocket(ANY_PORT);

  /** Null if the device protects nothing. */
  final Keys keys;

  LibraryDevice(Service service, boolean faulty, Keys keys) throws IOException {
    this.keys = keys;
    this.service = service;
    this.faulty = faulty;
    SipEndpoint.Builder builder = SipEndpoint.at(ANY_PORT).withoutCore();
    this.endpoint =
        (keys == null
                ? builder
                : builder.leaving(keys::protect).reader(SipReader.standard().withProtection(keys)))
            .open();
  }

  /** A play of the other side, addressed to this device. */
  abstract Play against(Plan plan) throws IOException;

  abstract void obey(String request) throws IOException;

  @Override
  public Future<?> ask(String request) {
    try {
      obey(request);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return CompletableFuture.completedFuture(true);
  }

  @Override
  public void close() throws IOException {
    packets.close();
    endpoint.close();
  }
}
