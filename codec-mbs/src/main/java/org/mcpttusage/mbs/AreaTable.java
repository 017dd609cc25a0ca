package org.mcpttusage.mbs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.mcpttusage.core.MbsServiceArea;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.internal.util.Lists;

/**
 * The MBS areas that stand for each MBMS area, and the MBMS areas that each MBS area is a part of.
 */
record AreaTable(
    Function<ServiceArea, List<MbsServiceArea>> toMbs,
    Function<MbsServiceArea, List<ServiceArea>> toMbms) {
  static AreaTable of(Map<ServiceArea, List<MbsServiceArea>> areas) {
    Map<ServiceArea, List<MbsServiceArea>> up = new TreeMap<>();
    Map<MbsServiceArea, List<ServiceArea>> down = new HashMap<>();
    areas.forEach((area, parts) -> up.put(area, List.copyOf(parts)));
    up.forEach(
        (area, parts) ->
            parts.forEach(part -> down.computeIfAbsent(part, key -> new ArrayList<>()).add(area)));
    return new AreaTable(
        area -> up.getOrDefault(area, List.of()), part -> down.getOrDefault(part, List.of()));
  }

  List<MbsServiceArea> mbsAreas(List<ServiceArea> areas) {
    Set<MbsServiceArea> all = new LinkedHashSet<>();
    for (ServiceArea area : areas) {
      List<MbsServiceArea> parts = toMbs.apply(area);
      if (parts.isEmpty()) {
        throw MappingRun.refusal(
            "the table of areas lacks the MBMS area "
                + area
                + (area.number() == 0 ? ", the whole network" : ""));
      }
      all.addAll(parts);
    }
    return List.copyOf(all);
  }

  /** The MBMS areas that cover just these. An area that others make needless is left out. */
  List<ServiceArea> mbmsAreas(List<MbsServiceArea> parts) {
    Set<MbsServiceArea> given = new LinkedHashSet<>(parts);
    Map<ServiceArea, Boolean> whole = new HashMap<>();
    Map<MbsServiceArea, List<ServiceArea>> owners = new LinkedHashMap<>();
    Set<ServiceArea> needed = new LinkedHashSet<>();
    for (MbsServiceArea part : given) {
      List<ServiceArea> listed = toMbms.apply(part);
      List<ServiceArea> fitting =
          listed.stream()
              .distinct()
              .filter(
                  area -> whole.computeIfAbsent(area, key -> given.containsAll(toMbs.apply(area))))
              .collect(Lists.toList());
      if (fitting.isEmpty()) {
        throw MappingRun.refusal(
            listed.isEmpty()
                ? "the table of areas lacks the MBS area " + SafeText.shorten(part.toString())
                : "the session has the MBS area "
                    + SafeText.shorten(part.toString())
                    + ", but not all of an MBMS area that it is in: "
                    + SafeText.shorten(listed.toString()));
      } else if (fitting.size() == 1) {
        needed.addAll(fitting);
      }
      owners.put(part, fitting);
    }
    owners.forEach(
        (part, fitting) -> {
          if (Collections.disjoint(needed, fitting)) {
            throw MappingRun.refusal(
                "the MBS area "
                    + SafeText.shorten(part.toString())
                    + " is ambiguous, since the table has it in the MBMS areas "
                    + SafeText.shorten(fitting.toString()));
          }
        });
    return List.copyOf(needed);
  }
}
