package org.mcpttusage.mbs;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Tmgi;

/**
 * Each bearer's id in the 5G network, and the way back. Null stands for an id that is not listed.
 */
record IdTable(
    Function<Tmgi, @Nullable MbsSessionId> toMbs, Function<MbsSessionId, @Nullable Tmgi> toMbms) {
  static IdTable of(Map<Tmgi, MbsSessionId> ids) {
    Map<DeliveryId, Set<MbsSessionId>> up = new HashMap<>();
    Map<DeliveryId, Set<Tmgi>> down = new HashMap<>();
    ids.forEach(
        (tmgi, id) -> {
          up.computeIfAbsent(tmgi, key -> new TreeSet<>()).add(id);
          down.computeIfAbsent(id, key -> new TreeSet<>()).add(tmgi);
        });
    // A report or packet may leave the PLMN out of a TMGI, and still means that bearer or session.
    Set<DeliveryId> listed = new HashSet<>(down.keySet());
    ids.forEach(
        (tmgi, id) -> {
          Tmgi bare = Tmgi.of(tmgi.serviceId());
          if (!ids.containsKey(bare)) {
            up.computeIfAbsent(bare, key -> new TreeSet<>()).add(id);
          }
          id.asTmgi()
              .map(whole -> MbsSessionId.of(Tmgi.of(whole.serviceId())))
              .filter(other -> !listed.contains(other))
              .ifPresent(other -> down.computeIfAbsent(other, key -> new TreeSet<>()).add(tmgi));
        });
    return new IdTable(tmgi -> only(tmgi, up.get(tmgi)), id -> only(id, down.get(id)));
  }

  private static <I> @Nullable I only(DeliveryId id, @Nullable Set<I> others) {
    if (others != null && others.size() > 1) {
      throw MappingRun.refusal(
          "the id "
              + id
              + " is ambiguous, since the table gives it "
              + SafeText.shorten(others.toString(), 200));
    }
    return others == null ? null : others.iterator().next();
  }

  Optional<MbsSessionId> sessionIdOf(Tmgi tmgi) {
    MbsSessionId id = toMbs.apply(tmgi);
    if (id == null) {
      requireFree(tmgi, toMbms.apply(MbsSessionId.of(tmgi)));
    }
    return Optional.ofNullable(id);
  }

  Optional<Tmgi> tmgiOf(MbsSessionId id) {
    Tmgi tmgi = toMbms.apply(id);
    if (tmgi == null) {
      requireFree(id, id.asTmgi().map(toMbs).orElse(null));
    }
    return Optional.ofNullable(tmgi);
  }

  /** An id that kept its octets must not fall together with a listed one. */
  private static void requireFree(DeliveryId id, @Nullable DeliveryId owner) {
    if (owner != null) {
      throw MappingRun.refusal(
          "the table lacks the id "
              + id
              + ", and gives the same octets to "
              + SafeText.shorten(owner.toString()));
    }
  }

  /** A copy in which a TMGI without its PLMN finds the entry too, if there is just one. */
  static <V> Map<Tmgi, V> alsoWithoutPlmn(Map<Tmgi, V> entries) {
    Map<Tmgi, V> all = new HashMap<>(entries);
    entries.keySet().stream()
        .collect(Collectors.groupingBy(Tmgi::serviceId))
        .forEach(
            (serviceId, alike) -> {
              if (alike.size() == 1) {
                all.put(Tmgi.of(serviceId), requireNonNull(entries.get(alike.get(0))));
              }
            });
    return all;
  }
}
