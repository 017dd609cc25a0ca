package org.mcpttusage.trace.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.core.internal.finding.Position;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.protection.Keys;
import org.mcpttusage.protection.SubchannelKey;
import org.mcpttusage.sip.Protection;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.sip.internal.message.Seal;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.subchannel.internal.DecodedPacket;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;
import org.mcpttusage.trace.internal.pipeline.HoleCause;
import org.mcpttusage.trace.internal.pipeline.InputLocation;
import org.mcpttusage.trace.internal.pipeline.LruMap;
import org.mcpttusage.trace.internal.pipeline.SummaryCollector;
import org.mcpttusage.trace.internal.pipeline.TraceStage;

/**
 * Opens the packets of a trace, and decides whose fault it is that something does not open. That is
 * the sender's only if its key opens something else, so the trace waits here until that has shown.
 */
final class KeyStage implements TraceStage {
  private static final int MOST_WAITING = 4096;
  private static final int MOST_KEY_IDS = 5;
  private static final int RANDS_OF_A_KEY = 4;

  /** What all traces of a run know of its keys. */
  static final class Knowledge {
    final Keys keys;
    private final Set<String> proven = new HashSet<>();
    private final Map<String, Set<String>> named = new HashMap<>();
    private final Set<String> noted = new HashSet<>();

    /** For each key that has opened nothing yet, the first input in which it failed. */
    private final Map<String, String> failedIn = new HashMap<>();

    private final boolean hasKeys;

    Knowledge(@Nullable Keys keys) {
      this.hasKeys = keys != null;
      this.keys = keys == null ? Keys.create() : keys;
    }
  }

  /** A step of the trace, and the key whose proof it waits for, or "". */
  private record Step(String keyId, Runnable action) {}

  private final Knowledge known;
  private final SummaryCollector summary;
  private final TraceStage next;
  private final Deque<Step> waiting = new ArrayDeque<>();
  private final Map<String, Deque<SubchannelKey>> subchannels = new HashMap<>();
  private final Map<String, Boolean> seenMikey = new LruMap<>(256);

  KeyStage(Knowledge known, SummaryCollector summary, TraceStage next) {
    this.known = known;
    this.summary = summary;
    this.next = next;
    if (known.hasKeys) {
      known.keys.subchannels(Service.MCPTT).forEach(this::learn);
    }
  }

  private void learn(SubchannelKey key) {
    Deque<SubchannelKey> rands = subchannels.computeIfAbsent(key.id(), id -> new ArrayDeque<>());
    rands.addFirst(key);
    if (rands.size() > RANDS_OF_A_KEY) {
      rands.removeLast();
    }
  }

  private void learn(String mikey) {
    // Each user's message has its own SAKKE payload, which comes after the key id and the RAND.
    if (seenMikey.put(mikey.substring(0, Math.min(mikey.length(), 64)), true) == null) {
      known.keys.subchannel(mikey.getBytes(ISO_8859_1), Service.MCPTT).ifPresent(this::learn);
    }
  }

  /** What has been passed on as not checked cannot be called back, so the run must not succeed. */
  private void prove(String keyId) {
    String earlier = known.proven.add(keyId) ? known.failedIn.remove(keyId) : null;
    if (earlier != null) {
      summary.failed(
          earlier,
          earlier
              + " has traffic that does not open with the key "
              + keyId
              + ", which only later traffic shows to be right; put that first for the findings");
    }
  }

  private void inTurn(String keyId, Runnable action) {
    waiting.add(new Step(keyId, action));
    while (!waiting.isEmpty()
        && (waiting.size() > MOST_WAITING
            || waiting.element().keyId.isEmpty()
            || known.proven.contains(waiting.element().keyId))) {
      waiting.remove().action.run();
    }
  }

  @Override
  public void accept(FoundMessage input) {
    ParsedMessage message = input.message();
    Seal seal = message == null ? null : message.seal();
    if (message != null && seal != null && known.hasKeys) {
      message.mikey().ifPresent(octets -> learn(new String(octets, ISO_8859_1)));
      message
          .sessionDescription()
          .ifPresent(sdp -> sdp.media().forEach(line -> line.key().ifPresent(this::learn)));
    }
    if (message == null || seal == null || seal.opening().state() == Protection.State.CLEAR) {
      if (known.hasKeys && message != null && !input.raw().isEmpty()) {
        noteOnce(input.place(), "it has usage messages that are neither signed nor encrypted");
      }
      inTurn("", () -> next.accept(input));
      return;
    }
    Protection.Opening opening = seal.opening();
    if (opening.isKeyProven()) {
      prove(opening.keyId());
    }
    if (opening.state() == Protection.State.OPENED) {
      summary.noteOpened();
      if (!opening.user().isEmpty()
          && message.mcpttId().filter(id -> !Uris.same(id, opening.user())).isPresent()) {
        summary.count(
            "whose key it is, where a message names another user than its key's line in --keys", 1);
      }
      inTurn("", () -> next.accept(input));
    } else if (opening.state() == Protection.State.NO_KEY
        && opening.keyId().isEmpty()
        && known.hasKeys) {
      summary.count("signatures and encrypted values of messages where " + opening.problem(), 1);
      inTurn("", () -> next.accept(input));
    } else if (opening.state() == Protection.State.NO_KEY) {
      countSealed(opening.keyId(), "which --keys can give");
      inTurn("", () -> next.accept(input));
    } else {
      inTurn(opening.keyId(), () -> next.accept(judged(input, message, opening)));
    }
  }

  private FoundMessage judged(
      FoundMessage input, ParsedMessage message, Protection.Opening opening) {
    if (!known.proven.contains(opening.keyId())) {
      countSealed(opening.keyId(), blameKey(opening.keyId(), input.place()));
      return input;
    }
    boolean exact = input.place().route() != null || isAsSent(input, message);
    Code code =
        !exact
            ? Code.NOT_CHECKED
            : opening.state() == Protection.State.BAD_SIGNATURE
                ? Code.SIGNATURE_INVALID
                : Code.DECRYPTION_FAILED;
    String why =
        opening.problem()
            + ", although the key "
            + opening.keyId()
            + " is right"
            + (exact ? "" : "; the log may have changed it, so validate a capture");
    return FoundMessage.of(input.place(), message.unread(message.fault(code, why, code.clause())));
  }

  /**
   * A log that has lost a byte of the message, or changed a line end in a part, has broken its
   * signature too.
   */
  private static boolean isAsSent(FoundMessage input, ParsedMessage message) {
    byte[] text = message.text();
    boolean plainFile =
        input.place().frame() == 0
            && message.placement().apply(new Position(message.line() + 1, 1)).column() == 1;
    return message.content().excess() == 0
        && message.fields().contentLength() >= 0
        && ((plainFile
                && text.length - message.fields().bodyStart() >= message.fields().contentLength())
            || message.content().parts().stream()
                .noneMatch(
                    part ->
                        part.type().value().endsWith("xml")
                            && Bytes.countLineFeeds(text, part.start(), part.end()) > 0));
  }

  /** Notes a key that has opened nothing so far, and gives the remedy. */
  private String blameKey(String keyId, InputLocation place) {
    known.failedIn.putIfAbsent(keyId, place.source());
    summary.noteWrongKey();
    return "which opens nothing here; check its line in --keys";
  }

  private void countSealed(String keyId, String remedy) {
    summary.count(
        "signatures and encrypted values of messages protected by " + nameOf(keyId, remedy), 1);
  }

  private String nameOf(String keyId, String remedy) {
    Set<String> named = known.named.computeIfAbsent(remedy, any -> new HashSet<>());
    if (!keyId.isEmpty() && named.size() < MOST_KEY_IDS) {
      named.add(keyId);
    }
    return (named.contains(keyId)
            ? "the key " + keyId
            : keyId.isEmpty() ? "a key that they do not name" : "further keys")
        + ", "
        + remedy;
  }

  private void noteOnce(InputLocation place, String text) {
    if (known.noted.add(text)) {
      summary.note(place.source(), text);
    }
  }

  @Override
  public void accept(InputLocation place, DecodedMessage packet) {
    String keyId =
        packet
            .passedOver()
            .filter(DecodedPacket.PROTECTED::equals)
            .flatMap(what -> SubchannelKey.idIn(packet.bytes()))
            .orElse("");
    Deque<SubchannelKey> rands = subchannels.getOrDefault(keyId, new ArrayDeque<>(0));
    List<DecodedMessage> clear = opened(packet, keyId);
    if (!clear.isEmpty()) {
      inTurn("", () -> clear.forEach(each -> next.accept(place, each)));
    } else if (rands.isEmpty()) {
      if (!keyId.isEmpty()) {
        notePackets(
            place,
            keyId,
            known.keys.has(keyId)
                ? "whose RAND no announcement has given yet; add it to the key's line in --keys"
                : "which --keys can give");
      }
      inTurn("", () -> next.accept(place, packet));
    } else {
      inTurn(keyId, () -> judged(place, packet, keyId).forEach(each -> next.accept(place, each)));
    }
  }

  private List<DecodedMessage> opened(DecodedMessage packet, String keyId) {
    for (SubchannelKey key : subchannels.getOrDefault(keyId, new ArrayDeque<>(0))) {
      byte[] clear = key.open(packet.bytes()).orElse(null);
      if (clear != null) {
        prove(keyId);
        summary.noteOpened();
        return DecodedPacket.EVERY_SERVICE.decode(clear);
      }
    }
    return List.of();
  }

  /** A later announcement may have brought the right RAND. */
  private List<DecodedMessage> judged(InputLocation place, DecodedMessage packet, String keyId) {
    List<DecodedMessage> clear = opened(packet, keyId);
    if (!clear.isEmpty()) {
      return clear;
    } else if (!known.proven.contains(keyId)) {
      notePackets(place, keyId, blameKey(keyId, place));
      return List.of(packet);
    }
    return List.of(
        DecodedPacket.unreadable(
            DefaultFinding.unplaced(
                Code.DECRYPTION_FAILED,
                "the SRTCP packet does not open, although the key " + keyId + " is right"),
            packet.bytes()));
  }

  private void notePackets(InputLocation place, String keyId, String remedy) {
    noteOnce(place, "packets are protected by " + nameOf(keyId, remedy));
  }

  @Override
  public void timePasses(long millis) {
    inTurn("", () -> next.timePasses(millis));
  }

  @Override
  public void missed(HoleCause cause, TraceEntry.@Nullable Route route) {
    inTurn("", () -> next.missed(cause, route));
  }

  @Override
  public void heard(TraceEntry.@Nullable Route route, String addressee) {
    inTurn("", () -> next.heard(route, addressee));
  }

  @Override
  public void finish() {
    while (!waiting.isEmpty()) {
      waiting.remove().action.run();
    }
    next.finish();
  }
}
