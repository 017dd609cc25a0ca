package org.mcpttusage.trace.internal.capture.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.trace.internal.capture.packet.CaptureLimits;
import org.mcpttusage.trace.internal.pipeline.HoleCause;
import org.mcpttusage.trace.internal.sharing.transcript.ExportNote;
import org.mcpttusage.trace.internal.sharing.transcript.NoteText;

/** The block-structured file format (draft-ietf-opsawg-pcapng). */
public final class PcapngFile {
  public static final int SECTION = 0x0A0D0D0A;

  private static final int BYTE_ORDER_MARK = 0x1A2B3C4D;
  private static final int INTERFACE = 1;
  private static final int OBSOLETE_PACKET = 2;
  private static final int SIMPLE_PACKET = 3;
  private static final int STATISTICS = 5;
  private static final int ENHANCED_PACKET = 6;
  private static final int JOURNAL_ENTRY = 9;
  private static final int CUSTOM = 0xBAD;
  private static final int CUSTOM_NO_COPY = 0x40000BAD;
  private static final int COMMENT = 1;
  private static final Pattern FINDING = Pattern.compile("(?:error|warning)\\[[a-z-]+\\]: [^\\n]*");
  private static final int IF_TSRESOL = 9;
  private static final int IF_TSOFFSET = 14;
  private static final String OTHER_BLOCKS =
      "comments and other parts of the file that are no packets";
  private static final int EPB_DROPCOUNT = 4;
  private static final int ISB_IFDROP = 5;
  private static final int ISB_OSDROP = 7;
  private static final String BLOCK = "a block";

  private final CaptureInput input;
  private final FrameSink frames;
  private final CaptureLimits limits;
  private final List<PcapngInterface> interfaces = new ArrayList<>();

  // Statistics count from the start of the capture, so only each interface's last block is used.
  private final Map<List<Long>, Long> dropped = new HashMap<>();
  private long droppedInEarlierSections;
  private long droppedBetweenFrames;

  /** The bytes of the current block's body that have not been consumed. */
  private long left;

  public PcapngFile(CaptureInput input, FrameSink frames, CaptureLimits limits) {
    this.input = input;
    this.frames = frames;
    this.limits = limits;
  }

  static boolean isByteOrderMark(int mark) {
    return mark == BYTE_ORDER_MARK || Integer.reverseBytes(mark) == BYTE_ORDER_MARK;
  }

  public void read() throws CorruptCaptureException {
    try {
      readBlocks();
    } finally {
      long drops = Math.max(droppedByStatistics(), droppedBetweenFrames);
      if (drops > 0) {
        frames.note("the capture says that it dropped " + Words.count(drops, "packet"));
      }
    }
  }

  private long droppedByStatistics() {
    return droppedInEarlierSections + dropped.values().stream().mapToLong(Long::longValue).sum();
  }

  private void readBlocks() throws CorruptCaptureException {
    while (input.hasMore()) {
      input.require(12, BLOCK);
      int type = input.i32(0);
      if (PcapFile.isMagic(type) && input.isAtFileHeader()) {
        return;
      } else if (type == SECTION) {
        beginSection();
      }
      long length = input.u32(4);
      if (length < 12 || length % 4 != 0) {
        throw input.corrupt("a block has the impossible length " + length);
      }
      input.skip(8, BLOCK);
      left = length - 12;
      switch (type) {
        case INTERFACE -> readInterface();
        case ENHANCED_PACKET, OBSOLETE_PACKET -> readPacket(type);
        case SIMPLE_PACKET -> readSimplePacket();
        case STATISTICS -> readStatistics();
        case JOURNAL_ENTRY, CUSTOM, CUSTOM_NO_COPY -> frames.countOther();
        case ExportNote.BLOCK -> readExportNote();
        default -> {}
      }
      frames.passOver(input, left, OTHER_BLOCKS);
      input.require(4, BLOCK);
      if (input.u32(0) != length) {
        throw input.corrupt("the two lengths of a block differ");
      }
      input.skip(4, BLOCK);
    }
  }

  private void beginSection() throws CorruptCaptureException {
    if (!isByteOrderMark(input.i32(8))) {
      throw input.corrupt("a section has no byte-order mark");
    } else if (input.i32(8) != BYTE_ORDER_MARK) {
      input.swapByteOrder();
    }
    if (!interfaces.isEmpty()) {
      frames.missed(HoleCause.INTERRUPTED);
    }
    droppedInEarlierSections = droppedByStatistics();
    dropped.clear();
    interfaces.clear();
  }

  private void readInterface() throws CorruptCaptureException {
    if (interfaces.size() >= limits.interfaces()) {
      throw input.corrupt("a section has more than " + limits.interfaces() + " interfaces");
    }
    require(8);
    int linkType = input.u16(0);
    long snapLength = input.u32(4);
    consume(8);
    Map<Integer, Long> options = numericOptions();
    interfaces.add(
        new PcapngInterface(
            linkType,
            snapLength,
            options.getOrDefault(IF_TSRESOL, 6L).intValue() & 0xFF,
            options.getOrDefault(IF_TSOFFSET, 0L)));
  }

  private void readExportNote() throws CorruptCaptureException {
    int length = (int) Math.min(left, limits.packetBytes());
    require(length);
    frames.exportNote(
        input,
        NoteText.read(new String(input.bytes(), input.start(), length, ISO_8859_1))
            .orElseThrow(() -> input.corrupt(NoteText.DAMAGED)));
    consume(length);
  }

  private void readStatistics() throws CorruptCaptureException {
    require(12);
    long index = input.u32(0);
    consume(12);
    numericOptions()
        .forEach(
            (code, count) -> {
              if ((code == ISB_IFDROP || code == ISB_OSDROP)
                  && count >= 0
                  && index < interfaces.size()) {
                if (count
                    > requireNonNullElse(dropped.put(List.of(index, (long) code), count), 0L)) {
                  frames.missed(HoleCause.DROPPED);
                }
              }
            });
  }

  /** Consumes the options, and gives those of one or eight bytes by their code. */
  private Map<Integer, Long> numericOptions() throws CorruptCaptureException {
    Map<Integer, Long> options = new HashMap<>();
    while (left >= 4) {
      require(4);
      int code = input.u16(0);
      int length = input.u16(2);
      int padded = 4 + ((length + 3) & ~3);
      if (code == 0 || padded > left) {
        break;
      }
      require(padded);
      if (length == 1 || length == 8) {
        options.put(code, length == 1 ? input.u8(4) : input.i64(4));
      }
      if (code == COMMENT && isFinding(length)) {
        consume(padded);
      } else {
        left -= frames.passOver(input, padded, OTHER_BLOCKS);
      }
    }
    return options;
  }

  /** A finding's message may name a body's root, which is then no sign of an unread body. */
  private boolean isFinding(int commentLength) {
    String comment = new String(input.bytes(), input.start() + 4, commentLength, ISO_8859_1);
    return FINDING.matcher(comment).matches();
  }

  private void readPacket(int type) throws CorruptCaptureException {
    require(20);
    PcapngInterface source = described(type == ENHANCED_PACKET ? input.u32(0) : input.u16(0));
    Instant time = source.time(input.u32(4) << 32 | input.u32(8));
    long captured = input.u32(12);
    long original = input.u32(16);
    consume(20);
    if (captured > left) {
      throw input.corrupt("a frame is longer than its block");
    }
    frames.read(input, source.linkType(), time, captured, original);
    left -= captured;
    if (left > 4) {
      consume(-captured & 3);
      long drops = numericOptions().getOrDefault(EPB_DROPCOUNT, 0L);
      if (drops > 0) {
        droppedBetweenFrames += drops;
        frames.missed(HoleCause.DROPPED);
      }
    }
  }

  private void readSimplePacket() throws CorruptCaptureException {
    require(4);
    PcapngInterface source = described(0);
    long original = input.u32(0);
    consume(4);
    long captured =
        Math.min(Math.min(original, left), source.snapLength() == 0 ? left : source.snapLength());
    frames.read(input, source.linkType(), null, captured, original);
    left -= captured;
  }

  private PcapngInterface described(long index) throws CorruptCaptureException {
    if (index >= interfaces.size()) {
      throw input.corrupt("a frame names interface " + index + ", which is not described");
    }
    return interfaces.get((int) index);
  }

  private void require(int count) throws CorruptCaptureException {
    if (count > left) {
      throw input.corrupt("a block is too short for its type");
    }
    input.require(count, BLOCK);
  }

  private void consume(long count) throws CorruptCaptureException {
    input.skip(count, BLOCK);
    left -= count;
  }
}
