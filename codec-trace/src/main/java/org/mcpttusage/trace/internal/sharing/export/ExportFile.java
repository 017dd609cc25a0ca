package org.mcpttusage.trace.internal.sharing.export;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.trace.internal.pipeline.InputLocation;
import org.mcpttusage.trace.internal.pipeline.Timestamp;
import org.mcpttusage.trace.internal.sharing.transcript.ExportNote;
import org.mcpttusage.trace.internal.sharing.transcript.NoteText;
import org.mcpttusage.trace.internal.sharing.transcript.TextRoute;
import org.mcpttusage.trace.internal.sharing.transcript.Transcript;

/**
 * An export in the making. Its findings cite its own frames, so it waits in a temporary file to be
 * judged, and gets its comments on the way out.
 */
public final class ExportFile implements Closeable {
  private static final int EXPORTED_PDU = 252;
  private static final int LONGEST_PDU = 200_000;

  private final FileChannel spool;
  private final OutputStream out;
  private final PcapngOutput blocks;
  private final PacketFramer framer = new PacketFramer();
  private final List<String> remarks = new ArrayList<>();
  private @Nullable IOException failure;
  private int pduInterface = -1;
  private Instant time = Instant.EPOCH;
  private boolean anyTrace;
  private boolean anyMadeUp;

  private interface Step {
    void run() throws IOException;
  }

  public ExportFile() throws IOException {
    // Where the system allows, the file loses its name at once, so that nothing can leave it
    // behind.
    spool =
        FileChannel.open(
            Files.createTempFile("mcptt-usage", ".pcapng"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    out = new BufferedOutputStream(Channels.newOutputStream(spool));
    blocks = new PcapngOutput(out);
    blocks.section(List.of());
    blocks.addInterface(PcapngOutput.RAW_IP);
  }

  /** A failure to write is kept for {@link #draft}, so that the reading need not know of it. */
  private void attempt(Step step) {
    try {
      if (failure == null) {
        step.run();
      }
    } catch (IOException e) {
      failure = e;
    }
  }

  void beginTrace() {
    remarks.clear();
    if (anyTrace) {
      note(new ExportNote.NewTrace());
      remark("another trace begins here");
    }
    anyTrace = true;
  }

  void note(ExportNote note) {
    attempt(() -> blocks.block(ExportNote.BLOCK, NoteText.write(note)));
  }

  /** Adds a comment to the next message or packet. */
  void remark(String text) {
    if (!remarks.contains("note: " + text)) {
      remarks.add("note: " + text);
    }
  }

  /**
   * Writes a message or packet.
   *
   * @param shown the route for Wireshark to show, or null for text that is no SIP message
   */
  void write(Transcript copy, InputLocation place, @Nullable TextRoute shown) {
    Timestamp stamp = place.timestamp();
    time = stamp != null && PcapngOutput.holds(stamp.time()) ? stamp.time() : time;
    anyMadeUp |= stamp == null || !stamp.dated() || place.route() == null;
    List<byte[]> frames = shown == null ? pdus(copy) : packets(copy.bytes(), shown);
    int headerBytes =
        (frames.stream().mapToInt(frame -> frame.length).sum() - copy.bytes().length)
            / frames.size();
    TextRoute route = TextRoute.of(place.route(), UnaryOperator.identity());
    attempt(
        () -> {
          if (shown == null && pduInterface < 0) {
            pduInterface = blocks.addInterface(EXPORTED_PDU);
          }
          note(new ExportNote.Content(frames.size(), headerBytes, stamp, route, copy));
          blocks.frames(shown == null ? pduInterface : 0, time, frames, remarks);
        });
    remarks.clear();
  }

  private List<byte[]> packets(byte[] bytes, TextRoute route) {
    Endpoint from = new Endpoint(route.sourceAddress(), route.sourcePort());
    Endpoint to = new Endpoint(route.destinationAddress(), route.destinationPort());
    return route.transport().equals("TCP") || bytes.length > PacketFramer.LONGEST_DATAGRAM
        ? framer.tcp(from, to, bytes)
        : List.of(framer.udp(from, to, bytes));
  }

  /** Wireshark's exported PDUs name their dissector, and need no addresses. */
  private static List<byte[]> pdus(Transcript copy) {
    byte[] bytes = copy.bytes();
    boolean xml = copy.form() == Transcript.Form.BODY && bytes.length <= LONGEST_PDU;
    byte[] name = (xml ? "xml\0" : "data-text-lines\0").getBytes(US_ASCII);
    List<byte[]> frames = new ArrayList<>();
    for (int at = 0; at < bytes.length || frames.isEmpty(); at += LONGEST_PDU) {
      int length = Math.min(LONGEST_PDU, bytes.length - at);
      ByteBuffer frame = ByteBuffer.allocate(8 + name.length + length);
      frame.putInt(12 << 16 | name.length).put(name).putInt(0).put(bytes, at, length);
      frames.add(frame.array());
    }
    return frames;
  }

  /** Ends the file, and gives a stream of it that must stay open. */
  public InputStream draft(long unchecked) throws IOException {
    if (unchecked > 0) {
      note(new ExportNote.Unchecked(unchecked));
    }
    out.flush();
    if (failure != null) {
      throw failure;
    }
    return Channels.newInputStream(spool.position(0));
  }

  /** Writes the draft with these comments on the file, and on the frames by their numbers. */
  public void copyTo(OutputStream target, List<String> heading, Map<Long, List<String>> comments)
      throws IOException {
    PcapngOutput copy = new PcapngOutput(target);
    copy.section(
        anyMadeUp
            ? Lists.plus(
                heading, "Addresses, dates and times that the input did not give are made up.")
            : heading);
    DataInputStream in =
        new DataInputStream(new BufferedInputStream(Channels.newInputStream(spool.position(0))));
    long frame = 0;
    for (long left = spool.size(); left > 0; ) {
      int type = in.readInt();
      byte[] body = in.readNBytes(in.readInt() - 12);
      left -= in.readInt();
      if (type == PcapngOutput.ENHANCED_PACKET) {
        copy.packetBlock(body, comments.getOrDefault(++frame, List.of()));
      } else if (type != PcapngOutput.SECTION) {
        copy.block(type, body);
      }
    }
    target.flush();
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
