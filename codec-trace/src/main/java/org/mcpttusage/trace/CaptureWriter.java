package org.mcpttusage.trace;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.List;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.util.IpLiteral;
import org.mcpttusage.trace.internal.sharing.export.Endpoint;
import org.mcpttusage.trace.internal.sharing.export.PacketFramer;
import org.mcpttusage.trace.internal.sharing.export.PcapngOutput;
import org.mcpttusage.trace.internal.sharing.transcript.FrameNotes;

/**
 * Records what a program sends and receives as a pcapng file, which {@link TraceReader} and
 * Wireshark read. The stream is flushed after each call, so the file is whole at any time.
 * Thread-safe.
 *
 * <p>Times are kept to the microsecond. An IPv4 address beside an IPv6 one is written in its mapped
 * form. A call throws IllegalArgumentException, and writes nothing, for an unresolved address or a
 * time before 1970.
 */
public final class CaptureWriter implements Closeable {
  private final OutputStream out;
  private final PcapngOutput file;
  private final PacketFramer framer = new PacketFramer();

  private CaptureWriter(OutputStream out) {
    this.out = out;
    this.file = new PcapngOutput(out);
  }

  /** Begins a capture on the stream. */
  public static CaptureWriter to(OutputStream out) throws IOException {
    CaptureWriter writer = new CaptureWriter(requireNonNull(out, "out"));
    writer.file.section(List.of());
    writer.file.addInterface(FrameNotes.RAW_IP);
    out.flush();
    return writer;
  }

  /**
   * Writes a UDP datagram, and returns its frame's number.
   *
   * @throws IllegalArgumentException if no IP packet can hold it: over IPv4, past 65,507 bytes
   */
  public synchronized long udp(
      Instant time,
      InetSocketAddress from,
      InetSocketAddress to,
      byte[] payload,
      String... comments)
      throws IOException {
    return write(
        checked(time),
        List.of(requireNonNull(comments, "comments")),
        List.of(
            framer.udp(
                endpoint(requireNonNull(from, "from")),
                endpoint(requireNonNull(to, "to")),
                payload)));
  }

  /**
   * Writes a message of any size over TCP, after a handshake if it is the first between these ends.
   * Returns the number of the frame that completes it, which also has the comments.
   */
  public synchronized long tcp(
      Instant time,
      InetSocketAddress from,
      InetSocketAddress to,
      byte[] message,
      String... comments)
      throws IOException {
    return write(
        checked(time),
        List.of(requireNonNull(comments, "comments")),
        framer.tcp(
            endpoint(requireNonNull(from, "from")), endpoint(requireNonNull(to, "to")), message));
  }

  /**
   * The IP packet that would carry this datagram, which is what a server sends to a BM-SC over
   * MB2-U (TS 29.468 7.2).
   */
  public static byte[] ipPacket(InetSocketAddress from, InetSocketAddress to, byte[] payload) {
    return new PacketFramer()
        .udp(endpoint(requireNonNull(from, "from")), endpoint(requireNonNull(to, "to")), payload);
  }

  /** Closes the stream. */
  @Override
  public synchronized void close() throws IOException {
    out.close();
  }

  private long write(Instant time, List<String> comments, List<byte[]> frames) throws IOException {
    long number = file.frames(0, time, frames, comments);
    out.flush();
    return number;
  }

  private static Instant checked(Instant time) {
    if (!PcapngOutput.holds(time)) {
      throw new IllegalArgumentException("a capture cannot hold the time " + time);
    }
    return time;
  }

  private static Endpoint endpoint(InetSocketAddress end) {
    if (end.isUnresolved()) {
      throw new IllegalArgumentException(
          "expected an IP address, found the name " + SafeText.quote(end.getHostString()));
    }
    return new Endpoint(IpLiteral.text(end.getAddress().getAddress()), end.getPort());
  }
}
