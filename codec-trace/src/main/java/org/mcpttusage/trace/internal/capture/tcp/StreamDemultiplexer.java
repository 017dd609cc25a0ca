package org.mcpttusage.trace.internal.capture.tcp;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.sip.internal.text.StartLine;
import org.mcpttusage.trace.internal.capture.dissect.Layers;
import org.mcpttusage.trace.internal.capture.dissect.PendingReassembly;
import org.mcpttusage.trace.internal.capture.dissect.RecordProtocol;
import org.mcpttusage.trace.internal.capture.link.Hep;
import org.mcpttusage.trace.internal.capture.packet.Frame;
import org.mcpttusage.trace.internal.capture.packet.Packet;
import org.mcpttusage.trace.internal.capture.packet.PacketContext;

/**
 * Tells what one direction of a TCP stream carries, and cuts its ordered bytes into records or SIP
 * messages.
 */
final class StreamDemultiplexer {
  private record Opening(String bytes, Function<TcpConnection, RecordProtocol> records) {}

  private static final List<Opening> OPENINGS =
      List.of(
          new Opening(ProxyHeader.TEXT, connection -> new ProxyHeader()),
          new Opening(ProxyHeader.BINARY, connection -> new ProxyHeader()),
          new Opening("CONNECT ", HttpHead::new),
          new Opening("GET ", HttpHead::new),
          new Opening("POST ", HttpHead::new),
          new Opening("PUT ", HttpHead::new),
          new Opening("HTTP/", HttpHead::new),
          new Opening("HEP3", connection -> new Hep()));

  private final PacketContext context;
  private final TcpConnection connection;
  private final Layers layers;
  private final SipFramer sip;
  private final Map<WebSocket, byte[]> webSocketHistories;
  private @Nullable StreamWindow window;
  private @Nullable RecordProtocol records;
  private boolean plain;

  /** Whether the stream's messages also arrive whole, as in Wireshark's export. */
  private boolean hasWholeCopies;

  StreamDemultiplexer(
      PacketContext context,
      TcpConnection connection,
      Layers layers,
      Map<WebSocket, byte[]> webSocketHistories) {
    this.webSocketHistories = webSocketHistories;
    this.context = context;
    this.connection = connection;
    this.layers = layers;
    this.sip = new SipFramer(context, connection, layers.queue(), layers.limits().messageBytes());
  }

  void beginsAtStart() {
    sip.beginsAtStart();
  }

  void lacksSequenceNumbers() {
    sip.lacksSequenceNumbers();
  }

  /**
   * The piece without the bytes that repeat pending bytes, or a message that also arrives whole.
   */
  Packet withoutRepeat(Packet piece) {
    if (hasWholeCopies && (connection.isWebSocket() || WebSocket.opensSip(piece))) {
      connection.carriesWebSocket();
      if (!WebSocket.opensSip(piece) || !WebSocket.isWholeFrame(piece)) {
        piece.settle();
        return piece.withLength(0);
      }
    }
    int repeated = window != null ? window.lengthIfPrefixOf(piece) : sip.repeatedBy(piece);
    piece.withLength(repeated).settle();
    return piece.after(repeated);
  }

  /** Drops the unfinished bytes of a message that has come whole. */
  void supersede(Packet message) {
    hasWholeCopies = true;
    if (window != null && records instanceof WebSocket) {
      window.take(window.size(), context).settle();
      window = null;
      records = null;
    }
    sip.supersede(message);
  }

  void add(Packet data) {
    // Every segment of another protocol is searched, so the test must be cheap.
    boolean adrift = records == null && window == null && (plain || !connection.isWebSocket());
    int masked = adrift ? WebSocket.findMasked(data) : -1;
    if (masked > 0
        && !WebSocket.opensSip(data)
        && !new Hep().recognises(data)
        && OPENINGS.stream().noneMatch(opening -> data.startsWith(opening.bytes))) {
      sip.flush(new PendingReassembly.Reason("the capture lacks its beginning", false));
      plain = false;
      add(data.after(masked));
      return;
    }
    // A capture may begin, or go on after a loss, in the middle of a record.
    if (plain
        && (new Hep().recognises(data)
            || WebSocket.opensSip(data)
            || data.startsWith("CONNECT "))) {
      sip.flush(new PendingReassembly.Reason("the capture lacks its beginning", false));
      plain = false;
    }
    if (plain) {
      sip.add(data);
      return;
    }
    StreamWindow bytes = window == null ? new StreamWindow() : window;
    bytes.add(data);
    boolean more = true;
    while (more && bytes.size() > 0) {
      more = cutRecord(bytes, data.frame());
    }
    window = bytes.size() == 0 ? null : bytes;
  }

  private boolean cutRecord(StreamWindow bytes, Frame frame) {
    Packet head = bytes.peek(frame, context);
    RecordProtocol format = records == null ? identify(head) : records;
    records = format;
    if (format == null) {
      if (OPENINGS.stream().noneMatch(opening -> mayBecome(head, opening.bytes))) {
        passOnAsSip(bytes);
      }
      return false;
    }
    long length = format.length(head);
    if (length == RecordProtocol.INVALID
        || length > layers.limits().messageBytes() + (long) StartLine.LONGEST) {
      window = bytes;
      lose(length < 0 ? "the stream's own framing is broken" : layers.queue().tooLong(), frame);
      return false;
    } else if (length == RecordProtocol.UNDECIDED || length > bytes.size()) {
      return false;
    }
    long before = layers.queue().messages();
    Packet record = bytes.take((int) length, context);
    format.read(record.by(context.numbered(-record.frame().number())), layers);
    if (layers.queue().messages() > before) {
      connection.provesSip();
    }

    records = format.isPreamble() ? null : format;
    return true;
  }

  private @Nullable RecordProtocol identify(Packet head) {
    for (Opening opening : OPENINGS) {
      if (head.startsWith(opening.bytes)) {
        return opening.records.apply(connection);
      }
    }
    return connection.isWebSocket() || WebSocket.opensSip(head)
        ? new WebSocket(webSocketHistories)
        : null;
  }

  private static boolean mayBecome(Packet head, String opening) {
    return head.kept() < opening.length() && head.startsWith(opening.substring(0, head.kept()));
  }

  private void passOnAsSip(StreamWindow bytes) {
    plain = true;
    Packet all = bytes.take(bytes.size(), context);
    if (connection.isHttp()) {
      all.explain(TcpConnection.HTTP_BODIES);
    } else {
      sip.add(all);
    }
  }

  /**
   * Gives up the unfinished record. The stream is searched as plain SIP until a segment begins with
   * a record again.
   */
  private void lose(String cause, Frame frame) {
    Packet rest =
        window == null || window.size() == 0
            ? Packet.empty(frame, context)
            : window.take(window.size(), context);
    boolean preamble = records != null && records.isPreamble();
    if (!preamble
        && (connection.isSip()
            || records instanceof Hep
            || WebSocket.opensSip(rest)
            || (records != null && records.unfinishedSince() != null))) {
      layers.queue().add(Packet.empty(frame, context), "TCP", cause);
      rest.settle();
      sip.resumesAfterLoss();
    }
    window = null;
    records = null;
    plain = true;
  }

  /** Reports that bytes of the stream are missing here. */
  void gap(String cause, Frame frame) {
    if (records != null) {
      lose(cause, frame);
    } else {
      decide();
      plain = true;
      sip.gap(cause, frame);
    }
  }

  /** Stops waiting for the oldest unfinished message. */
  void giveUp(PendingReassembly.Reason reason) {
    Frame since = recordsWaitingSince();
    if (records != null && since != null) {
      lose(reason.clause(), window == null ? since : window.lastFrame());
    } else {
      decide();
      sip.giveUp(reason);
    }
  }

  void flush(PendingReassembly.Reason reason) {
    giveUp(reason);
    sip.flush(reason);
  }

  /** Passes on as SIP the few bytes that were held in case they began a record. */
  private void decide() {
    if (window != null && records == null) {
      passOnAsSip(window);
      window = null;
    }
  }

  /** Whether no record or message is unfinished. */
  boolean isBetweenMessages() {
    decide();
    return recordsWaitingSince() == null && sip.isBetweenMessages();
  }

  private @Nullable Frame recordsWaitingSince() {
    Frame unfinished = records == null ? null : records.unfinishedSince();
    return unfinished != null || window == null ? unfinished : window.firstFrame();
  }

  /** The earliest frame that a pending message may be reported at, or null if none is pending. */
  @Nullable Frame waitingSince() {
    Frame since = sip.waitingSince();
    return since != null ? since : recordsWaitingSince();
  }

  long memory() {
    return sip.memory()
        + (window == null ? 0 : window.memory())
        + (records == null ? 0 : records.memory());
  }
}
