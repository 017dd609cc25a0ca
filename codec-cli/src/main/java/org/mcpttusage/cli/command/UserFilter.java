package org.mcpttusage.cli.command;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.function.Consumer;
import org.mcpttusage.cli.output.Account;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.trace.TraceEntry;

/** Picks the entries of {@code --user}. */
public final class UserFilter {
  private static final int MOST_UNDECIDED = 1000;

  private final String uri;

  /** Faulty messages that name no ID, which a later message may show to be this user's. */
  private final Deque<TraceEntry> undecided = new ArrayDeque<>();

  private boolean tookAny;

  public UserFilter(String uri) {
    this.uri = uri;
  }

  /**
   * Whether the entry is the user's. If so, {@code earlier} first gets those that have turned out
   * to be.
   */
  public boolean takes(TraceEntry entry, Consumer<TraceEntry> earlier) {
    if (entry.number() == 1) {
      undecided.clear();
    }
    if (!entry.isOf(uri)) {
      if (entry.user().isPresent()
          && !entry.findings().isEmpty()
          && entry.message().flatMap(UsageMessage::mcpttId).isEmpty()
          && undecided.size() < MOST_UNDECIDED) {
        undecided.add(entry);
      }
      return false;
    }
    tookAny = true;
    entry.remainder().ifPresent(TraceEntry.Remainder::keepUser);
    for (Iterator<TraceEntry> waiting = undecided.iterator();
        entry.role() == TraceEntry.Role.REQUEST && waiting.hasNext(); ) {
      TraceEntry other = waiting.next();
      if (other.isOf(uri)) {
        waiting.remove();
        earlier.accept(other);
      }
    }
    return true;
  }

  public void finish(Account account) {
    if (!tookAny) {
      account.trouble("no message is of the user " + uri);
    }
  }
}
