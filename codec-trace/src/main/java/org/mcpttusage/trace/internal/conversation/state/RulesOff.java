package org.mcpttusage.trace.internal.conversation.state;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.trace.RuleOff;
import org.mcpttusage.trace.internal.pipeline.HoleCause;
import org.mcpttusage.trace.internal.pipeline.RuleOffCount;
import org.mcpttusage.trace.internal.pipeline.SummaryCollector;

/** Counts the users for whom a rule could not be applied, by rule and cause. */
public final class RulesOff {
  private record Key(Code code, HoleCause cause) {}

  private static final class Count {
    final int index;
    long users;
    long largestAudience;

    Count(int index) {
      this.index = index;
    }
  }

  private final Map<Key, Count> counts = new LinkedHashMap<>();
  private final Set<Boolean> limitedKinds = new HashSet<>();
  private List<RuleOff> recent = List.of();
  private List<User> limited = List.of();

  void note(Code rule, HoleCause cause, User user) {
    Count count = count(rule, cause, 1);
    // A user who comes back was counted when its history was dropped.
    boolean counted =
        user.rulesOff.get(count.index)
            || (cause == HoleCause.LIMIT && user.mayHaveBeenForgotten && count.users > 0);
    count.users += counted ? 0 : 1;
    if (cause == HoleCause.LIMIT && limitedKinds.add(user.kept)) {
      limited = Lists.plus(limited, user);
    }
    user.rulesOff.set(count.index);
  }

  /** Notes a packet's rule. Its users are not visited, so the largest audience stands for them. */
  void note(Code rule, HoleCause cause, int audience) {
    Count count = count(rule, cause, audience);
    count.largestAudience = Math.max(count.largestAudience, audience);
  }

  private Count count(Code rule, HoleCause cause, int users) {
    RuleOff off = new RuleOffCount(rule, cause.reason(), users);
    recent = recent.contains(off) ? recent : Lists.plus(recent, off);
    return counts.computeIfAbsent(new Key(rule, cause), key -> new Count(counts.size()));
  }

  /** What has been noted since the last call. */
  public List<RuleOff> takeRecent() {
    List<RuleOff> taken = recent;
    recent = List.of();
    return taken;
  }

  /** The first user for whom a limit has switched a rule off, and the first kept one; each once. */
  public List<User> takeLimited() {
    List<User> taken = limited;
    limited = List.of();
    return taken;
  }

  public void addTo(SummaryCollector summary) {
    counts.forEach(
        (key, count) ->
            summary.add(
                new RuleOffCount(
                    key.code, key.cause.reason(), Math.max(count.users, count.largestAudience))));
  }
}
