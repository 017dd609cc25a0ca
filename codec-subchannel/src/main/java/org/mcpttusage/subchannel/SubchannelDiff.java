package org.mcpttusage.subchannel;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Difference;
import org.mcpttusage.core.internal.diff.DiffRules;
import org.mcpttusage.core.internal.diff.Faults;
import org.mcpttusage.core.internal.diff.TreeDiff;
import org.mcpttusage.core.internal.util.Hex;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.subchannel.internal.CallStream;

/**
 * Compares messages by meaning. Dialect, padding and the order of fields do not count, nor does an
 * announcement's SSRC, which only one of its layouts has. The system counts, at {@code /type}.
 * Immutable and thread-safe.
 */
public final class SubchannelDiff {
  private static final SubchannelDiff STANDARD = new SubchannelDiff(DiffRules.NONE);

  private final DiffRules rules;

  private SubchannelDiff(DiffRules rules) {
    this.rules = rules;
  }

  /** The comparison that ignores nothing. */
  public static SubchannelDiff standard() {
    return STANDARD;
  }

  /** A copy that also skips a path, such as {@code ssrc} or {@code subchannel/media-port}. */
  public SubchannelDiff ignoring(String path) {
    return new SubchannelDiff(rules.ignoring(path));
  }

  /**
   * A copy in which these faults of one side are no difference, unless they leave it unreadable.
   */
  public SubchannelDiff withAllowed(Set<Code> codes) {
    return new SubchannelDiff(rules.allowing(requireNonNull(codes, "codes")));
  }

  /**
   * The same as for their models, but an ignored field differs too, and an unreadable packet always
   * does.
   */
  public List<Difference> between(DecodedMessage first, DecodedMessage second) {
    return Faults.of(first.value(), first.findings())
        .differences(
            Faults.of(second.value(), second.findings()),
            rules,
            () -> between(first.value().orElseThrow(), second.value().orElseThrow()));
  }

  /** What must change in the first message to give the second. */
  public List<Difference> between(SubchannelMessage first, SubchannelMessage second) {
    boolean mixed = first.system() != second.system();
    Map<String, String> before = values(first, mixed);
    Map<String, String> after = values(second, mixed);
    if (first.group().isPresent()
        && second.group().isPresent()
        && Uris.same(first.group().get(), second.group().get())) {
      after.put("/group", first.group().get());
    }
    return rules.filter(
        Stream.concat(before.keySet().stream(), after.keySet().stream())
            .distinct()
            .filter(path -> !Objects.equals(before.get(path), after.get(path)))
            .<Difference>map(path -> TreeDiff.Entry.of(path, before.get(path), after.get(path)))
            .collect(Lists.toList()));
  }

  private static Map<String, String> values(SubchannelMessage message, boolean mixed) {
    Map<String, String> values = new LinkedHashMap<>();
    values.put("/type", Words.word(message.system()));
    values.put("/message", Words.word(message.kind()));
    values.put("/service", message.service().id());
    if (message.layout().needsSsrc()) {
      values.put("/ssrc", Long.toString(message.ssrc().getAsLong()));
    }
    message.group().ifPresent(group -> values.put("/group", group));
    message.id().ifPresent(id -> values.put("/id", id.toString()));
    message
        .alternativeTmgis()
        .forEach(tmgi -> values.put("/alternative-TMGI[" + tmgi + "]", tmgi.toString()));
    message
        .subchannel()
        .ifPresent(
            subchannel -> {
              // Against MBMS, ignore a control SSRC that equals the SSRC, as the mapping assumes.
              boolean assumed = mixed && subchannel.controlSsrc().equals(message.ssrc());
              CallStream.values(
                      message.service(), assumed ? subchannel.withControlSsrc(null) : subchannel)
                  .forEach((key, value) -> values.put("/subchannel/" + key, value.toString()));
            });
    message.monitoring().ifPresent(active -> values.put("/monitoring", active.toString()));
    message
        .unknownFields()
        .forEach(
            field ->
                values.merge(
                    "/unknown-fields[" + field.id() + "]",
                    Hex.of(field.value()),
                    (a, b) -> a + " " + b));
    return values;
  }
}
