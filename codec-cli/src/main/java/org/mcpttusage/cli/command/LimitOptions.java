package org.mcpttusage.cli.command;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.UsageCodec;
import org.mcpttusage.mbs.AnyUsageCodec;

/** The value of every limit for one run. Only that of {@code diff} is the command's own. */
public record LimitOptions(Limits library, int diffBodies) {
  public static final String DIFF_BODIES = "diff-bodies";
  public static final String DIFF_UNIT = "bodies on one side of a diff";
  public static final LimitOptions STANDARD = new LimitOptions(Limits.standard(), 50_000);

  private static final long FULL_HEAP = 384L << 20;

  /** Applies {@code --limit} options. */
  static LimitOptions of(Map<String, Integer> given) {
    Limits library = withinHeap(STANDARD.library, Runtime.getRuntime().maxMemory());
    for (Map.Entry<String, Integer> entry : given.entrySet()) {
      if (!entry.getKey().equals(DIFF_BODIES)) {
        library = library.with(named(entry.getKey()), entry.getValue());
      } else if (entry.getValue() < 1) {
        throw new IllegalArgumentException("the limit " + DIFF_BODIES + " must be at least 1");
      }
    }
    return new LimitOptions(library, given.getOrDefault(DIFF_BODIES, STANDARD.diffBodies));
  }

  /**
   * Together the standard bounds on memory need a heap of 384 MB to run at full speed, so a smaller
   * heap gets its share of each.
   */
  private static Limits withinHeap(Limits standard, long heapBytes) {
    Limits limits = standard;
    for (Limit limit :
        heapBytes < FULL_HEAP
            ? List.of(Limit.TCP_STREAMS, Limit.REASSEMBLY_BYTES)
            : List.<Limit>of()) {
      limits = limits.with(limit, (int) (standard.get(limit) * heapBytes / FULL_HEAP));
    }
    return limits;
  }

  private static Limit named(String name) {
    return Stream.of(Limit.values())
        .filter(limit -> Wording.word(limit).equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no limit "
                        + SafeText.quote(name)
                        + "; there are "
                        + Stream.of(Limit.values())
                            .map(Wording::word)
                            .collect(Collectors.joining(", "))
                        + ", "
                        + DIFF_BODIES));
  }

  public UsageCodec<UsageBody> codec() {
    return AnyUsageCodec.standard().withLimits(library).withServices(EnumSet.allOf(Service.class));
  }
}
