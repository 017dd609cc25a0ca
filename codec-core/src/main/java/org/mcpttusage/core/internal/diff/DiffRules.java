package org.mcpttusage.core.internal.diff;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Difference;
import org.mcpttusage.core.internal.util.Lists;

/**
 * What a comparison skips.
 *
 * @param patterns the paths at and below which no difference counts
 * @param allowed the faults that are no difference
 */
public record DiffRules(List<Pattern> patterns, Set<Code> allowed) {
  public static final DiffRules NONE = new DiffRules(List.of(), Set.of());

  public DiffRules allowing(Set<Code> codes) {
    return new DiffRules(patterns, Set.copyOf(codes));
  }

  public DiffRules ignoring(String path) {
    List<String> steps =
        Stream.of(path.split("/(?![^\\[]*])", -1))
            .filter(step -> !step.isEmpty())
            .collect(Lists.toList());
    if (steps.isEmpty()) {
      throw new IllegalArgumentException("the path to ignore names no element");
    }
    String pattern =
        steps.stream()
            .map(
                step ->
                    "/" + Pattern.quote(step).replace("*", "\\E[^/]*\\Q") + "(?:\\[[^\\]]*\\])?")
            .collect(Collectors.joining("", "", "(?:/|$)"));
    return new DiffRules(Lists.plus(patterns, Pattern.compile(pattern)), allowed);
  }

  public List<Difference> filter(List<Difference> differences) {
    return differences.stream().filter(d -> !covers(d.path())).collect(Lists.toList());
  }

  public boolean covers(String path) {
    return !patterns.isEmpty()
        && patterns.stream().anyMatch(pattern -> pattern.matcher(path).find());
  }
}
