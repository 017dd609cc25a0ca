package org.mcpttusage.trace.internal.diff;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Decides which files of two folders are compared with each other: those of the same name, and then
 * those that differ only in their endings, such as call.pcap and call.sip.
 */
final class FilePairing {
  // For each file of the second side that has a partner, that partner's name.
  private final Map<String, String> partners = new HashMap<>();
  private final SideContent first;
  private final SideContent second;
  private final boolean folders;

  /** The items that are aligned with each other. */
  record Group(List<SideItem> before, List<SideItem> after) {}

  FilePairing(SideContent first, SideContent second) {
    this.first = first;
    this.second = second;
    Set<String> before = first.files();
    Set<String> after = second.files();
    folders = !before.contains("") && !after.contains("");
    if (folders) {
      before.stream().filter(after::contains).forEach(name -> partners.put(name, name));
      Map<String, List<String>> candidates = unpairedByStem(before);
      unpairedByStem(after)
          .forEach(
              (stem, names) -> {
                List<String> others = candidates.getOrDefault(stem, List.of());
                if (names.size() == 1 && others.size() == 1) {
                  partners.put(names.get(0), others.get(0));
                }
              });
    }
  }

  private Map<String, List<String>> unpairedByStem(Set<String> names) {
    return names.stream()
        .filter(name -> !partners.containsKey(name))
        .collect(
            Collectors.groupingBy(
                name -> name.replaceFirst("\\.[^./]*(\\.(gz|xz|zst|lz4))?$", "")));
  }

  /** Whether two folders have no name in common, so that their files are aligned in order. */
  boolean isInVain() {
    return folders && partners.isEmpty();
  }

  List<Group> groups(boolean ofPackets) {
    if (partners.isEmpty()) {
      return List.of(new Group(first.items(ofPackets), second.items(ofPackets)));
    }
    Map<String, Group> groups = new TreeMap<>();
    Function<String, Group> empty = name -> new Group(new ArrayList<>(), new ArrayList<>());
    for (SideItem item : first.items(ofPackets)) {
      groups.computeIfAbsent(first.fileOf(item), empty).before.add(item);
    }
    for (SideItem item : second.items(ofPackets)) {
      String name = second.fileOf(item);
      groups.computeIfAbsent(partners.getOrDefault(name, name), empty).after.add(item);
    }
    return List.copyOf(groups.values());
  }
}
