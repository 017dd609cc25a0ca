package org.mcpttusage.jainsip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.SocketTimeoutException;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.sip.internal.text.Headers;

/** Cuts the bytes of a connection into whole messages (RFC 3261 18.3). A torn one is dropped. */
final class MessageStream {
  /** A body up to this length needs no share of the room that all connections have in common. */
  private static final int SMALL_BODY = 16_384;

  /** Takes what the stream holds. */
  interface Receiver {
    /** Takes a message, or only its head and the status code with which to refuse it. */
    void message(SipHead head, byte[] body, int refusal) throws IOException;

    /** A double CRLF asks for a single one (RFC 5626 4.4.1). */
    void ping() throws IOException;

    void skipped();
  }

  private final InputStream in;
  private final Semaphore room;
  private final Receiver receiver;

  MessageStream(InputStream in, Semaphore room, Receiver receiver) {
    this.in = new BufferedInputStream(in);
    this.room = room;
    this.receiver = receiver;
  }

  /** Reads to the end of the stream, which may be idle for any time between two messages. */
  void readAll() throws IOException {
    boolean halfAPing = false;
    while (awaitMore()) {
      ByteArrayOutputStream head = new ByteArrayOutputStream(1024);
      boolean blank = !readLine(head);
      if (blank && halfAPing) {
        receiver.ping();
      } else if (!blank && SipHead.isStartLine(head.toString(UTF_8).strip())) {
        readMessage(head);
      } else if (!blank) {
        receiver.skipped();
      }
      halfAPing = blank && !halfAPing;
    }
  }

  private boolean awaitMore() throws IOException {
    in.mark(1);
    while (true) {
      try {
        boolean more = in.read() >= 0;
        in.reset();
        return more;
      } catch (SocketTimeoutException idle) {
        // Only a pause within a message is a fault.
      }
    }
  }

  /** Appends a line, and says whether it has anything on it. */
  private boolean readLine(ByteArrayOutputStream head) throws IOException {
    boolean any = false;
    for (int octet = 0; octet != '\n'; head.write(octet)) {
      octet = in.read();
      if (octet < 0) {
        throw new EOFException("it ended within a message, which was dropped");
      } else if (head.size() >= SipHead.LONGEST) {
        throw new IOException("its header fields have over " + SipHead.LONGEST + " bytes");
      }
      any |= octet > ' ';
    }
    return any;
  }

  private void readMessage(ByteArrayOutputStream text) throws IOException {
    for (boolean more = true; more; ) {
      more = readLine(text);
    }
    SipHead head = requireNonNull(SipHead.parse(text.toByteArray()));
    List<Long> lengths =
        head.fields().values("Content-Length").stream().map(Headers::number).distinct().toList();
    long length =
        lengths.isEmpty() && head.fields().first("Content-Type") == null
            ? 0
            : lengths.size() == 1 ? lengths.get(0) : -1;
    if (length < 0) {
      // Reading on could take text in the body for a request of its own.
      receiver.message(head, new byte[0], 400);
      throw new IOException("a message has no sound Content-Length, so its end is unknown");
    }
    boolean tooLarge = length > Limits.standard().get(Limit.MESSAGE_BYTES);
    int share = length <= SMALL_BODY || tooLarge ? 0 : (int) length;
    if (tooLarge || !room.tryAcquire(share)) {
      receiver.message(head, new byte[0], tooLarge ? 513 : 503);
      in.skipNBytes(length);
      return;
    }
    try {
      byte[] body = in.readNBytes((int) length);
      if (body.length < length) {
        throw new EOFException("it ended within a message, which was dropped");
      }
      receiver.message(head, body, 0);
    } finally {
      room.release(share);
    }
  }
}
