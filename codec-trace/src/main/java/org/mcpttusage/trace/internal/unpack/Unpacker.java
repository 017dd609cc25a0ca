package org.mcpttusage.trace.internal.unpack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.util.Map;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.internal.finding.StopReadingException;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.sip.internal.text.FileFormat;
import org.mcpttusage.trace.internal.pipeline.SummaryCollector;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZInputStream;

/** Opens the compression and archives of one input, layer by layer, within the limits. */
public final class Unpacker {
  /** Takes what was packed. */
  public interface Content {
    void read(String source, InputStream in) throws IOException;
  }

  private interface Decompressor {
    InputStream open(InputStream packed) throws IOException;
  }

  private static final long FREE_BYTES = 32 << 20;
  // What "xz -9" needs.
  private static final int XZ_KIBIBYTES = 66 << 10;

  // A zip marks the names that are in UTF-8 (APPNOTE 4.4.4, appendix D).
  private static final String UNMARKED_ZIP_NAMES = "IBM437";

  private static final Map<FileFormat, Decompressor> DECOMPRESSORS =
      Map.of(
          FileFormat.GZIP, packed -> new GZIPInputStream(packed, 1 << 14),
          FileFormat.ZSTD, packed -> new ZstdInputStreamNoFinalizer(packed),
          FileFormat.LZ4,
              packed -> new FramedLZ4CompressorInputStream(new BufferedInputStream(packed), true),
          FileFormat.XZ, packed -> new XZInputStream(packed, XZ_KIBIBYTES));

  /** Stored, deflate, deflate64 and bzip2. The library claims others that it cannot stream. */
  private static final Set<Integer> ZIP_METHODS = Set.of(0, 8, 9, 12);

  private final Limits limits;
  private final SummaryCollector summary;
  private long packedBytes;
  private long unpackedBytes;
  private int depth;
  private boolean overLimit;

  public Unpacker(Limits limits, SummaryCollector summary) {
    this.limits = limits;
    this.summary = summary;
  }

  public static boolean opens(FileFormat format) {
    return isArchive(format) || DECOMPRESSORS.containsKey(format);
  }

  public static boolean isArchive(FileFormat format) {
    return format == FileFormat.ZIP || format == FileFormat.TAR;
  }

  /** The content of a compressed file, or the stream itself for any other format. */
  public static InputStream decompressed(FileFormat format, InputStream in) throws IOException {
    return DECOMPRESSORS.getOrDefault(format, same -> same).open(in);
  }

  /** Whether the content was cut off at the limit on expansion. */
  public boolean isOverLimit() {
    return overLimit;
  }

  /**
   * Reads a member that was set aside as if its archive were still open, and so within the limit on
   * depth.
   */
  public Content nested(Content content) {
    return (source, in) -> {
      depth++;
      try {
        content.read(source, in);
      } catch (IOException e) {
        summary.failed(source, "cannot read " + source + ": " + e.getMessage());
      } finally {
        depth--;
      }
    };
  }

  /** The content may call this again. */
  public void unpack(FileFormat format, String source, InputStream in, Content content)
      throws IOException {
    if (depth >= limits.get(Limit.GZIP_DEPTH)) {
      throw new IOException(StopReadingException.past(Limit.GZIP_DEPTH, limits, 0).reason());
    }
    InputStream packed = new Packed(in, depth++ == 0);
    try {
      if (format == FileFormat.ZIP) {
        unzip(source, packed, content);
      } else if (format == FileFormat.TAR) {
        untar(source, packed, content);
      } else {
        try (InputStream unpacked = requireNonNull(DECOMPRESSORS.get(format)).open(packed)) {
          read(format, source, unpacked, content);
        }
      }
    } catch (EOFException e) {
      cutOff(format, source);
    } catch (LinkageError e) {
      throw new IOException(
          "the library for " + format.description() + " cannot be loaded here; unpack it first", e);
    } finally {
      depth--;
    }
  }

  /** Reads each file of a zip. One that is unreadable fails alone. */
  private void unzip(String source, InputStream packed, Content content) throws IOException {
    ZipResync bytes = new ZipResync(packed);
    long resume = unzipFrom(source, bytes, content);
    while (resume >= 0 && bytes.seekMemberAfter(resume)) {
      resume = unzipFrom(source, bytes, content);
    }
  }

  /** Gives the position of the data of the first unreadable member, or -1 at the end. */
  private long unzipFrom(String source, ZipResync bytes, Content content) throws IOException {
    long base = bytes.position();
    try (ZipArchiveInputStream zip =
        new ZipArchiveInputStream(bytes, UNMARKED_ZIP_NAMES, true, true)) {
      for (ZipArchiveEntry entry = zip.getNextEntry();
          entry != null;
          entry = overLimit ? null : zip.getNextEntry()) {
        String name = source + "!/" + entry.getName();
        try {
          if (!zip.canReadEntryData(entry) || !ZIP_METHODS.contains(entry.getMethod())) {
            throw new IOException(
                "it is encrypted, or packed in a way that is not read; unzip it first");
          } else if (!entry.isDirectory() && !read(FileFormat.ZIP, name, zip, content)) {
            break;
          }
        } catch (IOException e) {
          summary.failed(name, "cannot read " + name + ": " + e.getMessage());
          return base + Math.max(1, entry.getDataOffset());
        }
      }
      return -1;
    }
  }

  private void untar(String source, InputStream packed, Content content) throws IOException {
    try (TarArchiveInputStream tar = new TarArchiveInputStream(packed, UTF_8.name())) {
      for (TarArchiveEntry entry = nextOf(tar);
          entry != null;
          entry = overLimit ? null : nextOf(tar)) {
        String name = source + "!/" + entry.getName();
        try {
          if (entry.isSymbolicLink() || entry.isLink()) {
            summary.count("links in archives", 1);
          } else if (!entry.isDirectory() && !read(FileFormat.TAR, name, tar, content)) {
            break;
          }
        } catch (IOException e) {
          summary.failed(name, "cannot read " + name + ": " + e.getMessage());
        }
      }
    }
  }

  private static @Nullable TarArchiveEntry nextOf(TarArchiveInputStream tar) throws IOException {
    try {
      return tar.getNextEntry();
    } catch (IOException | RuntimeException e) {
      throw e instanceof IOException cut && isCut(cut)
          ? new EOFException()
          : new IOException("the tar file is damaged: " + e.getMessage(), e);
    }
  }

  private static boolean isCut(@Nullable IOException damage) {
    return damage instanceof EOFException
        || (damage != null
            && String.valueOf(damage.getMessage()).matches("(?is).*(truncated|premature).*"));
  }

  /** Says whether the content was whole. */
  private boolean read(FileFormat format, String source, InputStream unpacked, Content content)
      throws IOException {
    Guarded guarded = new Guarded(unpacked);
    PushbackInputStream begun = new PushbackInputStream(guarded);
    int first = begun.read();
    if (first >= 0) {
      begun.unread(first);
    }
    // What fails before its first byte is no empty body.
    if (first >= 0 || guarded.damage == null) {
      content.read(source, begun);
    }
    // The checksum comes last, and the limit must also bound what a reader leaves.
    guarded.transferTo(OutputStream.nullOutputStream());
    IOException damage = guarded.damage;
    if (isCut(damage)) {
      cutOff(format, source);
    } else if (damage instanceof MemoryLimitException
        || (damage != null && String.valueOf(damage.getMessage()).contains("too much memory"))) {
      throw new IOException(
          "its window is past the limit of "
              + (format == FileFormat.XZ ? 64 : 128)
              + " MiB for "
              + Words.word(format)
              + "; unpack it first",
          damage);
    } else if (damage != null) {
      throw new IOException(
          "the " + Words.word(format) + " file is damaged: " + damage.getMessage(), damage);
    }
    return damage == null;
  }

  private void cutOff(FileFormat format, String source) {
    summary.endedEarly(source, "the " + Words.word(format) + " file is cut off");
  }

  private final class Packed extends BlockStream {
    private final InputStream in;
    private final boolean outermost;

    Packed(InputStream in, boolean outermost) {
      this.in = in;
      this.outermost = outermost;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = in.read(into, offset, length);
      packedBytes += outermost ? Math.max(0, count) : 0;
      return count;
    }

    // GZIPInputStream looks for a further member only if bytes seem to be waiting.
    @Override
    public int available() {
      return 1;
    }
  }

  /** Ends early at damage or at the limit, so that the results so far stand. */
  private final class Guarded extends BlockStream {
    private final InputStream in;
    private @Nullable IOException damage;

    Guarded(InputStream in) {
      this.in = in;
    }

    @Override
    public int read(byte[] into, int offset, int length) {
      overLimit |= unpackedBytes > FREE_BYTES + packedBytes * limits.get(Limit.GZIP_RATIO);
      try {
        int count = overLimit || damage != null ? -1 : in.read(into, offset, length);
        unpackedBytes += Math.max(0, count);
        return count;
      } catch (IOException e) {
        damage = e;
      } catch (IllegalArgumentException | IndexOutOfBoundsException | ArithmeticException e) {
        damage = new IOException(e);
      }
      return -1;
    }
  }

  /** A stream that is read in blocks, and that closing leaves its source open. */
  private abstract static class BlockStream extends InputStream {
    @Override
    public abstract int read(byte[] into, int offset, int length) throws IOException;

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return readNBytes(one, 0, 1) < 1 ? -1 : one[0] & 0xFF;
    }
  }
}
