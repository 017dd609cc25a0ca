package org.mcpttusage.cli;

import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mcpttusage.cli.capture.CaptureLimits;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.Codec;
import org.mcpttusage.core.internal.Text;
import org.mcpttusage.mbs.internal.AllFormats;

/** The value of every limit for one run. */
record Bounds(Limits library, Map<ToolLimit, Integer> tool) {
  static final Bounds STANDARD = new Bounds(Limits.standard(), Map.of());

  /** Applies {@code --limit} options. */
  static Bounds of(Map<String, Integer> given) {
    Limits library = Limits.standard();
    Map<ToolLimit, Integer> tool = new EnumMap<>(ToolLimit.class);
    for (Map.Entry<String, Integer> entry : given.entrySet()) {
      Enum<?> limit =
          all()
              .filter(l -> Text.word(l).equals(entry.getKey()))
              .findFirst()
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "there is no limit "
                              + Text.quote(entry.getKey())
                              + "; there are "
                              + all().map(Text::word).collect(Collectors.joining(", "))));
      if (limit instanceof Limit ofLibrary) {
        library = library.with(ofLibrary, entry.getValue());
      } else if (entry.getValue() < 1 || entry.getValue() > 1 << 30) {
        throw new IllegalArgumentException(
            "the limit " + entry.getKey() + " must be from 1 to " + (1 << 30));
      } else {
        tool.put((ToolLimit) limit, entry.getValue());
      }
    }
    return new Bounds(library, tool);
  }

  private static Stream<Enum<?>> all() {
    return Stream.concat(Stream.of(Limit.values()), Stream.of(ToolLimit.values()));
  }

  int get(ToolLimit limit) {
    return tool.getOrDefault(limit, limit.standard);
  }

  String passed(ToolLimit limit) {
    return "expected at most "
        + get(limit)
        + " "
        + limit.unit
        + ", found more (limit "
        + Text.word(limit)
        + ")";
  }

  Codec<UsageBody> codec() {
    return library.equals(Limits.standard())
        ? AllFormats.CODEC
        : AllFormats.CODEC.withLimits(library);
  }

  CaptureLimits capture() {
    return new CaptureLimits(
        library.get(Limit.MESSAGE_BYTES),
        get(ToolLimit.PACKET_BYTES),
        get(ToolLimit.REASSEMBLY_BYTES),
        get(ToolLimit.REASSEMBLY_ITEMS),
        get(ToolLimit.TCP_STREAMS),
        get(ToolLimit.TUNNEL_DEPTH),
        get(ToolLimit.REASSEMBLY_SECONDS),
        get(ToolLimit.INTERFACES));
  }
}
