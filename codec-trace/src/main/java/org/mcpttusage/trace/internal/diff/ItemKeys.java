package org.mcpttusage.trace.internal.diff;

import static java.util.Objects.requireNonNullElse;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.diff.Fingerprints;
import org.mcpttusage.core.internal.diff.TreeDiff;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.mbs.internal.AllFormats;
import org.mcpttusage.sip.internal.compare.ComparedValue;
import org.mcpttusage.sip.internal.compare.MessageMeaning;
import org.mcpttusage.subchannel.SubchannelMessage;

/**
 * Works out the keys by which items find their partners, in levels from the most in common to the
 * least. The first is one transaction: the same meaning, parties and Call-ID. Three pairs follow,
 * each with the parties and then without: the meaning; the subject, such as the bearers that are
 * announced; and the kind, such as an announcement or a report.
 */
final class ItemKeys {
  /** The level of the meaning alone. */
  static final int MEANING = 2;

  private static final int LEVELS = 7;

  private record OfValue(long meaning, long subject, long kind) {}

  private static final OfValue UNREADABLE = new OfValue(-1, -1, -1);

  private final DiffOptions options;
  private final IdentityHashMap<Object, OfValue> values = new IdentityHashMap<>();
  private final IdentityHashMap<Map<String, ComparedValue>, Long> messages =
      new IdentityHashMap<>();
  private @Nullable SubchannelMessage firstPacket;

  ItemKeys(DiffOptions options) {
    this.options = options;
  }

  /** For each level in order, each item's key. */
  long[][] of(List<SideItem> items) {
    long[][] keys = new long[LEVELS][items.size()];
    for (int i = 0; i < items.size(); i++) {
      SideItem item = items.get(i);
      OfValue value =
          values.computeIfAbsent(
              item.value(),
              same ->
                  item.body()
                      .map(this::ofBody)
                      .or(() -> item.packet().map(this::ofPacket))
                      .orElse(UNREADABLE));
      MessageMeaning message = item.message();
      long parties = message == null ? 0 : fingerprint(message.parties());
      long meaning =
          value.meaning
              + (message == null || !options.messages()
                  ? 0
                  : parties + fingerprint(message.rest()));
      int level = 0;
      keys[level++][i] = Fingerprints.mix(Fingerprints.mix(meaning, parties), item.callId());
      for (long key : new long[] {meaning, value.subject, value.kind}) {
        keys[level++][i] = Fingerprints.mix(key, parties);
        keys[level++][i] = key;
      }
    }
    return keys;
  }

  private long fingerprint(Map<String, ComparedValue> part) {
    return messages.computeIfAbsent(
        part, same -> MessageMeaning.fingerprint(part, options.rules()));
  }

  /** The subject and kind are the same for an MBMS body and its MBS twin. */
  private OfValue ofBody(UsageBody body) {
    long subject = 0;
    for (Delivery delivery : body.deliveries()) {
      subject +=
          Fingerprints.of(
              delivery.isCancellation() ? "cancels" : "announces", delivery.id().toString());
    }
    for (ListeningReport<?> report : body.listeningReports()) {
      subject += about(report.status() + " " + report.sessions().isEmpty(), report.ids());
    }
    subject +=
        body.suspensionReport()
            .map(report -> about(report.status().name(), report.ids()))
            .orElse(0L);
    long kind =
        List.of(
                body.deliveries().isEmpty(),
                body.listeningReports().isEmpty(),
                body.suspensionReport().isEmpty(),
                body.defaultMusik().isEmpty() && body.explicitMusik().isEmpty())
            .hashCode();
    return new OfValue(
        TreeDiff.fingerprint(AllFormats.CODEC.toTree(body), options.rules()),
        Fingerprints.mix(subject, kind),
        kind);
  }

  private static long about(String status, List<? extends DeliveryId> ids) {
    return ids.stream().mapToLong(id -> Fingerprints.of(status, id.toString())).sum();
  }

  /** Two packets mean the same if they differ from a third in the same way. */
  private OfValue ofPacket(SubchannelMessage packet) {
    SubchannelMessage reference = requireNonNullElse(firstPacket, packet);
    firstPacket = reference;
    long meaning =
        options.packets().between(reference, packet).stream()
            .mapToLong(
                difference -> Fingerprints.of(difference.path(), difference.after().orElse("")))
            .sum();
    String kind = packet.kind().name();
    return new OfValue(
        meaning,
        Fingerprints.of(packet.service() + kind, packet.group().map(Uris::key).orElse("")),
        Fingerprints.of(kind));
  }
}
