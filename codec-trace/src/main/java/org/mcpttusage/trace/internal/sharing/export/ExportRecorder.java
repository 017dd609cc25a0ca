package org.mcpttusage.trace.internal.sharing.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.internal.util.IpLiteral;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.sip.internal.message.MessageParser;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.subchannel.SubchannelMessage;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.TraceEntry.Direction;
import org.mcpttusage.trace.internal.pipeline.Directions;
import org.mcpttusage.trace.internal.pipeline.Fingerprint;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;
import org.mcpttusage.trace.internal.pipeline.HoleCause;
import org.mcpttusage.trace.internal.pipeline.InputLocation;
import org.mcpttusage.trace.internal.pipeline.LruMap;
import org.mcpttusage.trace.internal.pipeline.TraceClock;
import org.mcpttusage.trace.internal.pipeline.TraceStage;
import org.mcpttusage.trace.internal.sharing.transcript.ExportNote;
import org.mcpttusage.trace.internal.sharing.transcript.MessageCopy;
import org.mcpttusage.trace.internal.sharing.transcript.PacketCopy;
import org.mcpttusage.trace.internal.sharing.transcript.TextRoute;
import org.mcpttusage.trace.internal.sharing.transcript.Transcript;

/** Picks from one trace what the rules rest on, and writes that to an export. */
public final class ExportRecorder implements TraceStage {
  private static final int MOST_REMEMBERED = 65_536;

  /** A log names no addresses, so these stand in. They are from the range for tests (RFC 2544). */
  private static final TextRoute TO_CLIENT =
      new TextRoute("UDP", "198.19.0.1", 5060, "198.19.0.2", 5060);

  private static final TextRoute BROADCAST =
      new TextRoute("UDP", "198.19.0.1", 50010, "232.0.0.1", 50010);

  /** What is known of a transaction. */
  private enum Seen {
    TO_CLIENT,
    TO_SERVER,
    LEFT_OUT,
    ONLY_RESPONSE
  }

  /** What is known of a peer, or what the export has said of it. */
  private enum Peer {
    HAS_ANSWERED,
    IS_ASKED,
    IS_NOTED
  }

  private final ExportFile file;
  private final MessageCopy messages;
  private final Map<Long, Seen> transactions = new LruMap<>(MOST_REMEMBERED);
  private final Map<ExportNote.Answer, Peer> peers = new LruMap<>(MOST_REMEMBERED, true);
  private final Map<String, Boolean> subchannels = new LruMap<>(MOST_REMEMBERED, true);
  private final Set<ExportNote.Hole> holes = new LinkedHashSet<>();
  private @Nullable InputLocation lastTimed;
  private long written = TraceClock.NO_TIME;
  private long reached = TraceClock.NO_TIME;
  private boolean anySeen;
  private boolean begun;

  public ExportRecorder(ExportFile file, MessageParser parser) {
    this.file = file;
    this.messages = new MessageCopy(parser);
  }

  @Override
  public void accept(FoundMessage input) {
    boolean first = !anySeen;
    see(input.place());
    ParsedMessage message = input.message();
    if (message == null || message.startLine().isEmpty()) {
      write(messages.of(input), input.place(), null);
    } else if (message.status().isPresent()) {
      response(input, message, first);
    } else {
      request(input, message);
    }
  }

  private void see(InputLocation place) {
    anySeen = true;
    if (place.overlaps(lastTimed)) {
      missed(HoleCause.TIME_JUMP, null);
    }
    lastTimed = place.timestamp() == null ? lastTimed : place;
  }

  private void request(FoundMessage input, ParsedMessage message) {
    long transaction = Fingerprint.ofTransaction(message);
    String method = message.method().orElseThrow();
    boolean whole = !input.bodies().isEmpty() || input.isOpaque() || message.location().isPresent();
    Seen known = transactions.get(transaction);
    // A later hop may have lost the usage body.
    boolean isLaterHop = known == Seen.TO_CLIENT || known == Seen.TO_SERVER;
    if (!whole && !method.equals("REGISTER") && !isLaterHop && known != Seen.ONLY_RESPONSE) {
      if (method.equals("MESSAGE")) {
        transactions.putIfAbsent(transaction, Seen.LEFT_OUT);
      }
      leaveOut(input.place());
      return;
    }
    boolean toClient =
        Directions.of(input.bodies())
            .map(Direction.SERVER_TO_CLIENT::equals)
            .orElse(known == Seen.TO_CLIENT);
    Seen way = toClient ? Seen.TO_CLIENT : Seen.TO_SERVER;
    if (!method.equals("REGISTER") || whole) {
      transactions.put(transaction, way);
    }
    TextRoute route = routeOf(input.place());
    ExportNote.Answer answer = answerOf(route == null ? null : route.reversed(), message.toUri());
    if (!input.raw().isEmpty() && peers.put(answer, Peer.IS_ASKED) == Peer.HAS_ANSWERED) {
      note(answer);
    }
    Sdp sdp = message.content().media();
    if (sdp != null) {
      sdp.media.forEach(line -> line.addresses().forEach(this::watch));
    }
    write(whole ? messages.of(input) : essentials(message), input.place(), shown(route, way));
  }

  /** The rules need to know of such a request, but not its credentials or content. */
  private Transcript essentials(ParsedMessage message) {
    StringBuilder text = new StringBuilder(String.join(" ", message.startLine())).append("\r\n");
    for (String name : ParsedMessage.ESSENTIAL_FIELDS) {
      message.headers(name).forEach(value -> text.append(name + ": " + value + "\r\n"));
    }
    file.remark("only the header fields that the rules need are exported");
    return new Transcript(
        Transcript.Form.WIRE, (text + "Content-Length: 0\r\n\r\n").getBytes(UTF_8));
  }

  private void response(FoundMessage input, ParsedMessage message, boolean first) {
    long transaction = Fingerprint.ofTransaction(message);
    Seen seen = transactions.get(transaction);
    boolean mayBeLost =
        message.header("CSeq").isEmpty()
            || message.header("Call-ID").isEmpty()
            || message.sequence().method().equals("MESSAGE");
    if (input.bodies().isEmpty() && (seen == null ? !mayBeLost : seen == Seen.LEFT_OUT)) {
      if (first) {
        missed(HoleCause.LATE_START, null);
      }
      leaveOut(input.place());
      heard(input.place().route(), message.toUri());
      return;
    }
    transactions.putIfAbsent(transaction, Seen.ONLY_RESPONSE);
    Seen way = seen == Seen.TO_CLIENT ? Seen.TO_SERVER : Seen.TO_CLIENT;
    write(messages.of(input), input.place(), shown(routeOf(input.place()), way));
  }

  private static @Nullable TextRoute routeOf(InputLocation place) {
    return TextRoute.of(place.route(), UnaryOperator.identity());
  }

  private static TextRoute shown(@Nullable TextRoute route, Seen way) {
    return route != null ? route : way == Seen.TO_CLIENT ? TO_CLIENT : TO_CLIENT.reversed();
  }

  /** A capture knows a peer by its address and port, and a log by its identity. */
  private static ExportNote.Answer answerOf(TraceEntry.@Nullable Route route, String addressee) {
    return route == null
        ? new ExportNote.Answer(null, Uris.key(addressee))
        : new ExportNote.Answer(
            new TextRoute(
                "UDP", route.sourceAddress(), route.sourcePort(), route.destinationAddress(), 0),
            "");
  }

  /** Only the peers that a usage message asks are named, once after each such message. */
  @Override
  public void heard(TraceEntry.@Nullable Route route, String addressee) {
    ExportNote.Answer answer = answerOf(route, addressee);
    if (peers.putIfAbsent(answer, Peer.HAS_ANSWERED) == Peer.IS_ASKED) {
      peers.put(answer, Peer.IS_NOTED);
      note(answer);
    }
  }

  @Override
  public void accept(InputLocation place, DecodedMessage packet) {
    see(place);
    TextRoute route = routeOf(place);
    if (packet.passedOver().isPresent()
        && route != null
        && !subchannels.containsKey(IpLiteral.comparable(route.destinationAddress()))) {
      leaveOut(place);
      return;
    }
    packet.value().flatMap(SubchannelMessage::subchannel).ifPresent(call -> watch(call.address()));
    write(
        PacketCopy.fit(packet, List.of(packet.bytes())), place, route == null ? BROADCAST : route);
  }

  /** A packet that is not read matters only on a subchannel, where it may hide a Map. */
  private void watch(String address) {
    subchannels.put(IpLiteral.comparable(address), true);
  }

  private void leaveOut(InputLocation place) {
    if (place.timestamp() != null) {
      timePasses(place.timestamp().millis());
    }
  }

  /** Keeps a time stamp every two seconds, and those on both sides of a longer step. */
  @Override
  public void timePasses(long millis) {
    if (written == TraceClock.NO_TIME) {
      return;
    } else if (Math.abs(millis - written) > TraceClock.SKEW_MILLIS
        || Math.abs(millis - reached) > TraceClock.SKEW_MILLIS
        || Math.abs(reached - written) > TraceClock.SKEW_MILLIS) {
      catchUp();
    }
    reached = millis;
  }

  private void catchUp() {
    if (reached != written) {
      written = reached;
      file.note(new ExportNote.Time(reached));
    }
  }

  @Override
  public void missed(HoleCause cause, TraceEntry.@Nullable Route route) {
    ExportNote.Hole hole =
        new ExportNote.Hole(cause, TextRoute.of(route, UnaryOperator.identity()));
    if (holes.add(hole) && begun) {
      note(hole);
    }
  }

  /** A trace with nothing to export leaves no mark. */
  private void begin() {
    if (!begun) {
      begun = true;
      file.beginTrace();
      holes.forEach(file::note);
    }
    catchUp();
  }

  private void note(ExportNote note) {
    begin();
    file.note(note);
  }

  private void write(Transcript copy, InputLocation place, @Nullable TextRoute shown) {
    begin();
    holes.forEach(
        hole -> file.remark("messages may be missing before this, since " + hole.cause().reason()));
    holes.clear();
    file.write(copy, place, shown);
    if (place.timestamp() != null) {
      written = place.timestamp().millis();
      reached = written;
    }
  }

  @Override
  public void finish() {
    catchUp();
  }
}
