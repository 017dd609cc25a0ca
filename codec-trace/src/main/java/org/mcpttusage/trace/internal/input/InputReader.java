package org.mcpttusage.trace.internal.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.core.internal.finding.StopReadingException;
import org.mcpttusage.mbs.internal.AllFormats;
import org.mcpttusage.protection.Keys;
import org.mcpttusage.sip.internal.message.MessageParser;
import org.mcpttusage.sip.internal.text.FileFormat;
import org.mcpttusage.subchannel.internal.DecodedPacket;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;
import org.mcpttusage.trace.internal.pipeline.InputLocation;
import org.mcpttusage.trace.internal.pipeline.SummaryCollector;
import org.mcpttusage.trace.internal.unpack.Unpacker;

/** Tells what kind of thing each input is, and hands it to the reader for that kind. */
final class InputReader {
  static final String OTHER_FILES = "files of other kinds";

  private static final Pattern DOCUMENT =
      Pattern.compile("(?is).*\\.(?:(?:doc|xls|ppt|vsd)[xm]|od[tspg]|[jwae]ar|apk|epub)");

  /** How sure it is that the user means a file to be judged. */
  enum Origin {
    NAMED,
    /** In a folder or an archive. */
    FOUND,
    /** In a zip that is a document or a program, and so is full of other XML. */
    IN_DOCUMENT
  }

  private static final Pattern KEY_FILE =
      Pattern.compile(
          "[^\\w#<]*+(?:#.*+\\s*+){0,99}+(?:0[xX])?\\p{XDigit}{8}\\h++(?:0[xX])?\\p{XDigit}{32}\\b");

  private final Limits limits;
  private final SummaryCollector summary;
  private final Supplier<RelayedSink> newTrace;
  private final Consumer<String> expectResult;
  private final MessageParser parser;
  private final @Nullable TracePipeline joined;

  InputReader(
      Limits limits,
      Keys keys,
      boolean join,
      SummaryCollector summary,
      Consumer<String> expectResult,
      Supplier<RelayedSink> newTrace) {
    this.expectResult = expectResult;
    this.limits = limits;
    this.summary = summary;
    this.newTrace = newTrace;
    this.parser = new MessageParser(AllFormats.EVERY_SERVICE.withLimits(limits), keys);
    this.joined = join ? new TracePipeline(parser, summary, newTrace.get(), true) : null;
  }

  void read(String source, InputStream in, boolean named) throws IOException {
    Unpacker unpacker = new Unpacker(limits, summary);
    open(source, in, named ? Origin.NAMED : Origin.FOUND, unpacker);
    if (unpacker.isOverLimit()) {
      Finding limit =
          DefaultFinding.unplaced(
              Code.LIMIT, StopReadingException.past(Limit.GZIP_RATIO, limits, 0).reason());
      inTrace(
          pipeline -> pipeline.sink().accept(FoundMessage.of(InputLocation.ofFile(source), limit)));
    }
  }

  /** What is read next does not follow on from what was read last. */
  void interrupt() {
    if (joined != null) {
      joined.sink().interrupted();
    }
  }

  void finish() {
    if (joined != null) {
      joined.finish();
    }
  }

  private void open(String source, InputStream in, Origin origin, Unpacker unpacker)
      throws IOException {
    PeekedInput head = new PeekedInput(in);
    head.fill(
        FileFormat.HEAD,
        () -> head.length() > 0 && FileFormat.of(head.bytes(), head.length()) != null);
    FileFormat format = FileFormat.of(head.bytes(), head.length());
    if (format == null) {
      int longest = limits.get(Limit.BODY_BYTES);
      head.fill(
          Math.max(1 << 16, longest + 1),
          () -> head.length() < 1 << 16 && isSurelyALog(source, head));
      InputKind kind = InputKind.of(source, head.bytes(), head.length());
      if (isKeyFile(head)) {
        summary.count("key files, which only --keys reads", 1);
      } else if (kind == InputKind.MAIL) {
        MailParts.read(
            source,
            head.all(),
            limits,
            unpacker.nested((name, part) -> open(name, part, Origin.FOUND, unpacker)));
      } else {
        inTrace(pipeline -> text(source, head, kind, origin, pipeline));
      }
    } else if (format == FileFormat.PCAP || format == FileFormat.PCAPNG) {
      expectResult.accept(source);
      inTrace(pipeline -> pipeline.captures().read(source, head.all()));
    } else if (Unpacker.opens(format)) {
      unpack(format, source, head.all(), origin, unpacker);
    } else if (origin != Origin.NAMED
        && (format == FileFormat.PDF || format == FileFormat.OFFICE)) {
      summary.count(OTHER_FILES, 1);
    } else {
      summary.failed(
          source,
          source
              + " is "
              + format.description()
              + ", which is not read; "
              + (format.description().endsWith("capture")
                  ? "'editcap -F pcapng' converts it"
                  : "unpack or export its content first"));
    }
  }

  /** A shell's * readily takes the key file in, and no finding or export may quote it. */
  private static boolean isKeyFile(PeekedInput head) {
    return KEY_FILE
        .matcher(InputKind.text(head.bytes(), Math.min(head.length(), 4096)))
        .lookingAt();
  }

  private void unpack(
      FileFormat format, String source, InputStream in, Origin origin, Unpacker unpacker)
      throws IOException {
    Origin inner =
        !Unpacker.isArchive(format)
            ? origin
            : origin == Origin.IN_DOCUMENT || DOCUMENT.matcher(source).matches()
                ? Origin.IN_DOCUMENT
                : Origin.FOUND;
    Unpacker.Content reader = (name, content) -> open(name, content, inner, unpacker);
    if (joined == null || !Unpacker.isArchive(format)) {
      unpacker.unpack(format, source, in, reader);
    } else {
      try (ArchiveSpool spool = new ArchiveSpool()) {
        try {
          unpacker.unpack(format, source, in, spool::add);
        } finally {
          spool.readInOrder(unpacker.nested(reader));
        }
      }
    }
  }

  private interface Reader {
    void read(TracePipeline pipeline) throws IOException;
  }

  private void inTrace(Reader reader) throws IOException {
    TracePipeline pipeline =
        joined == null ? new TracePipeline(parser, summary, newTrace.get(), false) : joined;
    try {
      reader.read(pipeline);
    } catch (IOException e) {
      end(pipeline); // The results so far stand.
      throw e;
    }
    end(pipeline);
  }

  private void end(TracePipeline pipeline) {
    if (joined == null) {
      pipeline.finish();
    }
  }

  /**
   * Text that holds nothing else is judged as a body if it may be meant as one, and passed over
   * otherwise.
   */
  private void text(
      String source, PeekedInput head, InputKind kind, Origin origin, TracePipeline pipeline)
      throws IOException {
    int longestBody = limits.get(Limit.BODY_BYTES);
    boolean xmlName = InputKind.hasXmlName(source);
    boolean showsSip = kind != InputKind.BODY && InputKind.showsSip(head.bytes(), head.length());
    // macOS saves a file's attributes beside it, under its name after "._".
    boolean mayBeBody =
        (origin != Origin.IN_DOCUMENT
                && !(origin == Origin.FOUND && source.startsWith("/._", source.lastIndexOf('/'))))
            || InputKind.text(head.bytes(), head.length()).contains("urn:3gpp");
    boolean whole = head.length() <= longestBody;
    List<PacketFile.Found> packets =
        showsSip ? List.of() : PacketFile.read(source, head.bytes(), head.length());
    if (!packets.isEmpty() && whole) {
      packets.forEach(found -> pipeline.sink().accept(found.place(), found.packet()));
    } else if (!packets.isEmpty()) {
      Finding limit =
          DefaultFinding.unplaced(
              Code.LIMIT, StopReadingException.past(Limit.BODY_BYTES, limits, 0).reason());
      pipeline
          .sink()
          .accept(InputLocation.ofFile(source), DecodedPacket.unreadable(limit, new byte[0]));
    } else if (mayBeBody
        && (kind == InputKind.BODY
            || (xmlName && whole && !showsSip && kind != InputKind.ENTITY))) {
      body(source, head, pipeline);
    } else if (kind == InputKind.BINARY && (showsSip || origin == Origin.NAMED)) {
      summary.failed(
          source,
          source
              + (showsSip ? " holds SIP in" : " has")
              + " a binary format other than pcap and pcapng; 'editcap -F pcapng' may convert it");
    } else {
      if (showsSip) {
        expectResult.accept(source);
      }
      if (pipeline
          .logs()
          .read(source, head.all(), kind == InputKind.ENTITY, kind == InputKind.BINARY)) {
        return;
      } else if (origin == Origin.NAMED
          && joined == null
          && !InputKind.isIdleLog(source, head.bytes(), head.length())) {
        body(source, head, pipeline);
      } else {
        summary.count(OTHER_FILES, 1);
      }
    }
  }

  private static boolean isSurelyALog(String source, PeekedInput head) {
    return InputKind.showsSip(head.bytes(), head.length())
        && InputKind.of(source, head.bytes(), head.length()) == InputKind.TEXT;
  }

  private void body(String source, PeekedInput head, TracePipeline pipeline) {
    byte[] bytes = head.copy();
    pipeline
        .sink()
        .acceptLater(
            bytes.length,
            () ->
                List.of(
                    new FoundMessage(
                        InputLocation.ofFile(source),
                        null,
                        List.of(parser.parts().usage(bytes, null)),
                        bytes.length > limits.get(Limit.BODY_BYTES) ? List.of() : List.of(bytes))));
  }
}
