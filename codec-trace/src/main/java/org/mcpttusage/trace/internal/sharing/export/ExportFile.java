package org.mcpttusage.trace.internal.sharing.export;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.trace.internal.pipeline.InputLocation;
import org.mcpttusage.trace.internal.pipeline.Spool;
import org.mcpttusage.trace.internal.pipeline.Timestamp;
import org.mcpttusage.trace.internal.sharing.transcript.ExportNote;
import org.mcpttusage.trace.internal.sharing.transcript.FrameNotes;
import org.mcpttusage.trace.internal.sharing.transcript.NoteText;
import org.mcpttusage.trace.internal.sharing.transcript.TextRoute;
import org.mcpttusage.trace.internal.sharing.transcript.Transcript;

/**
 * An export in the making. Its findings cite its own frames, so it waits in a temporary file to be
 * judged, and gets its comments on the way out.
 */
public final class ExportFile implements Closeable {

  private static final int LONGEST_PDU = 200_000;

  /** Notes that no message follows go to the discard port. */
  private static final Endpoint NOWHERE = new Endpoint("198.19.0.1", 9);

  private final Spool spool = new Spool();
  private final boolean redacted;
  private final ByteArrayOutputStream notes = new ByteArrayOutputStream();
  private int frames;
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

  public ExportFile(boolean redacted) throws IOException {
    this.redacted = redacted;
    out = new BufferedOutputStream(spool, 1 << 16);
    blocks = new PcapngOutput(out);
    blocks.section(List.of());
    blocks.addInterface(FrameNotes.RAW_IP);
  }

  /** A failure to write is kept for {@link #finish}, so that the reading need not know of it. */
  private void attempt(Step step) {
    try {
      if (failure == null) {
        step.run();
      }
    } catch (IOException e) {
      failure = e;
    }
  }

  public boolean isRedacted() {
    return redacted;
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
    notes.writeBytes(NoteText.write(note));
    while (notes.size() > FrameNotes.LONGEST_TEXT) {
      writeNotesAlone();
    }
  }

  private void writeNotesAlone() {
    byte[] frame =
        framer.udp(
            NOWHERE,
            NOWHERE,
            "mcptt-usage: a note on the recording, and no part of it".getBytes(US_ASCII));
    byte[] noted = noted(frame, FrameNotes.RAW_IP);
    attempt(() -> blocks.frames(0, time, List.of(noted), List.of()));
  }

  /** The frame with as many of the waiting notes as it can hold. */
  private byte[] noted(byte[] frame, int linkType) {
    byte[] text = notes.toByteArray();
    int taken = Math.min(text.length, FrameNotes.LONGEST_TEXT);
    notes.reset();
    notes.write(text, taken, text.length - taken);
    return FrameNotes.addTo(frame, linkType, Arrays.copyOf(text, taken), ++frames, redacted);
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
    List<byte[]> plain = shown == null ? pdus(copy) : packets(copy.bytes(), shown);
    int headerBytes =
        (plain.stream().mapToInt(frame -> frame.length).sum() - copy.bytes().length) / plain.size();
    TextRoute route = TextRoute.of(place.route(), UnaryOperator.identity());
    note(new ExportNote.Content(plain.size(), headerBytes, stamp, route, copy));
    List<byte[]> noted =
        Lists.map(
            plain,
            frame -> noted(frame, shown == null ? FrameNotes.EXPORTED_PDU : FrameNotes.RAW_IP));
    attempt(
        () -> {
          if (shown == null && pduInterface < 0) {
            pduInterface = blocks.addInterface(FrameNotes.EXPORTED_PDU);
          }
          blocks.frames(shown == null ? pduInterface : 0, time, noted, remarks);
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

  /** Ends the file, whose input had so many things that were not checked. */
  public void finish(long unchecked) throws IOException {
    if (unchecked > 0) {
      note(new ExportNote.Unchecked(unchecked));
    }
    if (notes.size() > 0) {
      writeNotesAlone();
    }
    attempt(out::flush);
    if (failure != null) {
      throw failure;
    }
  }

  /** The finished file, which has no findings yet. */
  public InputStream draft() throws IOException {
    return spool.read(0, spool.size());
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
    DataInputStream in = new DataInputStream(new BufferedInputStream(draft(), 1 << 16));
    // No block is longer than a frame with its notes and remarks.
    ByteBuffer block = ByteBuffer.allocate(2 * LONGEST_PDU);
    long frame = 0;
    for (long left = spool.size(); left > 0; left -= block.getInt(4)) {
      in.readFully(block.array(), 0, 8);
      in.readFully(block.array(), 8, block.getInt(4) - 8);
      if (block.getInt(0) != PcapngOutput.SECTION) {
        boolean isPacket = block.getInt(0) == PcapngOutput.ENHANCED_PACKET;
        copy.copy(
            block.array(),
            block.getInt(4),
            isPacket ? comments.getOrDefault(++frame, List.of()) : List.of());
      }
    }
    target.flush();
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
