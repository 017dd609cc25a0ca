package org.mcpttusage.trace.internal.diff;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.diff.Faults;
import org.mcpttusage.core.internal.diff.Fingerprints;
import org.mcpttusage.sip.internal.compare.ComparedValue;
import org.mcpttusage.sip.internal.compare.MessageMeaning;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.pipeline.LruMap;

/** One side's bodies and packets. Equal values are held once, since a trace repeats most. */
public final class SideContent {

  final Map<String, Long> passedOver = new LinkedHashMap<>();
  private final Optional<String> input;
  private final List<SideItem> bodies = new ArrayList<>();
  private final List<SideItem> packets = new ArrayList<>();
  private final Map<UsageBody, UsageBody> models = new HashMap<>();
  private final Map<Object, Map<String, ComparedValue>> values = new HashMap<>();
  private final Map<Object, Map<String, ComparedValue>> recent = new LruMap<>(32);

  public SideContent(Optional<String> input) {
    this.input = input;
  }

  public void add(TraceEntry entry) {
    if (entry.role() == TraceEntry.Role.LATE_FINDING) {
      return;
    }
    MessageMeaning message =
        entry.bodies().isEmpty()
            ? null
            : entry.message().map(each -> MessageMeaning.of(each, values, recent)).orElse(null);
    int before = bodies.size();
    for (Decoded<UsageBody> body : entry.bodies()) {
      Optional<UsageBody> model =
          body.value().map(value -> models.computeIfAbsent(value, same -> same));
      Faults faults = Faults.of(model, body.findings());
      bodies.add(
          item(entry, model, faults, model.isPresent() ? message : null, bodies.size() == before));
    }
    DecodedMessage packet = entry.packet().orElse(null);
    if (packet != null && !entry.isRetransmission()) {
      packets.add(
          item(entry, Optional.empty(), Faults.of(packet.value(), packet.findings()), null, false));
    }
  }

  private SideItem item(
      TraceEntry entry,
      Optional<UsageBody> body,
      Faults faults,
      @Nullable MessageMeaning message,
      boolean opensMessage) {
    boolean isPacket = entry.packet().isPresent();
    return new SideItem(
        entry.source(),
        entry.frame(),
        entry.line(),
        items(isPacket).size() + 1,
        entry.user(),
        body,
        entry.packet().flatMap(DecodedMessage::value),
        isPacket,
        faults,
        Fingerprints.of(entry.callId().orElse("")),
        message,
        opensMessage);
  }

  /** Notes what the side's input holds, and its reader has only counted. */
  public void passOver(String what, long number) {
    passedOver.merge(what, number, Long::sum);
  }

  public int size() {
    return bodies.size() + packets.size();
  }

  List<SideItem> items(boolean ofPackets) {
    return ofPackets ? packets : bodies;
  }

  boolean hasReadable() {
    return Stream.concat(bodies.stream(), packets.stream())
        .anyMatch(item -> item.faults().readable());
  }

  /** How many faults have one of these codes. */
  long faults(Set<Code> codes) {
    return Stream.concat(bodies.stream(), packets.stream())
        .filter(item -> item.faults().readable())
        .flatMap(item -> item.faults().findings().stream())
        .filter(finding -> codes.contains(finding.code()))
        .count();
  }

  void requireComparable() {
    if (bodies.isEmpty() && packets.isEmpty()) {
      throw new RefusedException(
          "nothing to compare: "
              + SafeText.escape(input.orElse("one side"))
              + " has no usage body or packet",
          List.of());
    }
  }

  /** The name of an item's file within the folder or archive; "" if the input is neither. */
  String fileOf(SideItem item) {
    return input
        .filter(item.source()::startsWith)
        .map(name -> item.source().substring(name.length()))
        .map(rest -> rest.substring(rest.startsWith("!/") ? 2 : rest.startsWith("/") ? 1 : 0))
        .orElse("");
  }

  Set<String> files() {
    return Stream.concat(bodies.stream(), packets.stream())
        .map(this::fileOf)
        .collect(Collectors.toSet());
  }
}
