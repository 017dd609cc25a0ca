package org.mcpttusage.cli.timeline;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.mcpttusage.cli.output.OneLineSummary;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.sip.procedure.Status;
import org.mcpttusage.trace.TraceEntry;

/** Who is listening to what, from the changes that the entries bring. */
public final class FinalState {
  /** Users and statuses take some 160 bytes each, and may fill a fifth of the heap. */
  private static final long MOST_HELD = Runtime.getRuntime().maxMemory() / 5 / 160;

  private record Held(
      String client, DeliveryId id, Optional<Status.Kind> status, Optional<String> session) {}

  private static final class UserState {
    final Set<Held> items = new LinkedHashSet<>(2);
    final Optional<TraceEntry.Remainder> remainder;
    boolean overflowed;

    UserState(Optional<TraceEntry.Remainder> remainder) {
      this.remainder = remainder;
    }

    boolean isUnknown() {
      return overflowed || remainder.filter(TraceEntry.Remainder::isUserForgotten).isPresent();
    }
  }

  private final Map<String, UserState> byUser = new LinkedHashMap<>();
  private long held;
  private boolean overflowed;

  public void apply(TraceEntry entry) {
    for (TraceEntry.Change change : entry.changes()) {
      // A user whose ID was at first encrypted stays under its public identity.
      String firstName =
          OneLineSummary.prefix(entry.service().orElse(Service.MCPTT)) + change.client();
      String user =
          byUser.containsKey(firstName) ? firstName : new EntryText(entry).flow().orElseThrow();
      Held item = new Held(change.client(), change.id(), change.status(), change.session());
      boolean full = held + byUser.size() >= MOST_HELD;
      // A user who has been left out must not come in later with a part of its state.
      UserState state =
          full || overflowed
              ? byUser.get(user)
              : byUser.computeIfAbsent(user, unused -> new UserState(entry.remainder()));
      if (state == null) {
        overflowed = true;
      } else if (!change.holds()) {
        held -= state.items.remove(item) ? 1 : 0;
      } else if (full) {
        state.overflowed = true;
      } else {
        held += state.items.add(item) ? 1 : 0;
      }
    }
  }

  /** A heading for each user, and a line for each id that is announced or reported on. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    byUser.forEach(
        (user, state) -> {
          if (state.isUnknown()) {
            lines.add(
                "  "
                    + SafeText.shorten(user, 200)
                    + ": unknown, since history was dropped to keep within the limits; choose one user with --user");
            return;
          }
          Set<Held> items = state.items;
          lines.add(
              "  "
                  + SafeText.shorten(user, 200)
                  + (items.isEmpty() ? ": nothing announced, not listening" : ""));
          boolean devices = items.stream().map(Held::client).distinct().count() > 1;
          items.stream()
              .collect(
                  Collectors.groupingBy(
                      item -> List.of(item.client, item.id),
                      LinkedHashMap::new,
                      Collectors.toList()))
              .values()
              .forEach(
                  same ->
                      lines.add(
                          "    "
                              + OneLineSummary.id(same.get(0).id)
                              + (devices ? " at " + Wording.distinct(same.get(0).client) : "")
                              + ": "
                              + describe(same)));
        });
    if (overflowed) {
      lines.add("  and more than can be kept; choose one with --user");
    }
    return lines;
  }

  private static String describe(List<Held> items) {
    List<String> words =
        new ArrayList<>(
            List.of(
                items.stream().anyMatch(item -> item.status.isEmpty())
                    ? "announced"
                    : "not announced"));
    items.forEach(
        item ->
            item.status.ifPresent(kind -> words.add(OneLineSummary.status(kind, item.session))));
    if (words.size() == 1) {
      words.add("not listening");
    }
    return String.join(", ", words);
  }
}
