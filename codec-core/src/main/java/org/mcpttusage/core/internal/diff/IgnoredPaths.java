package org.mcpttusage.core.internal.diff;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mcpttusage.core.Difference;
import org.mcpttusage.core.internal.util.Lists;

/** The paths at and below which a comparison skips differences. */
public record IgnoredPaths(List<Pattern> patterns) {
  public static final IgnoredPaths NONE = new IgnoredPaths(List.of());

  public IgnoredPaths plus(String path) {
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
    return new IgnoredPaths(Lists.plus(patterns, Pattern.compile(pattern)));
  }

  public List<Difference> filter(List<Difference> differences) {
    return differences.stream().filter(d -> !covers(d.path())).collect(Lists.toList());
  }

  public boolean covers(String path) {
    return !patterns.isEmpty()
        && patterns.stream().anyMatch(pattern -> pattern.matcher(path).find());
  }
}
