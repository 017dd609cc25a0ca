package org.mcpttusage.benchmarks;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.procedure.Directory;
import org.mcpttusage.sip.procedure.UsageServer;

/**
 * Prints a server's memory for each user, its reports a second and the time of a query, for {@code
 * USERS}.
 */
public final class ServerLoad {
  private static final int SAMPLE = 10_000;

  private ServerLoad() {}

  public static void main(String[] args) {
    int users = Integer.parseInt(args[0]);
    UsageServer server = UsageServer.of(Workloads.SERVER, new Everyone());
    serve(server, 0);
    long before = usedHeap();
    for (int user = 1; user < users; user++) {
      serve(server, user);
    }
    System.out.printf(
        Locale.ROOT, "%,d users: %,d bytes each%n", users, (usedHeap() - before) / users);

    List<UsageMessage> reports = new ArrayList<>();
    for (ListeningStatus status :
        List.of(ListeningStatus.NOT_LISTENING, ListeningStatus.LISTENING)) {
      for (int i = 0; i < SAMPLE; i++) {
        reports.add(report(i * (users / SAMPLE), status).asDelivered());
      }
    }
    double nanos =
        best(
            () ->
                reports.stream()
                    .map(server::receive)
                    .mapToInt(outcome -> outcome.began().size() + outcome.ended().size())
                    .sum(),
            reports.size());
    System.out.printf(
        Locale.ROOT,
        "  %,.0f reports a second, each changing state%n",
        reports.size() * 1e9 / nanos);
    for (int size = 10; size <= 10_000; size *= 10) {
      String call = callOf(size);
      int rounds = 1_000_000 / size;
      int expected = server.listeners(call).size();
      nanos =
          best(
              () -> IntStream.range(0, rounds).map(i -> server.listeners(call).size()).sum(),
              rounds * expected);
      System.out.printf(
          Locale.ROOT, "  %,d listeners: %,.1f microseconds%n", expected, nanos / rounds / 1000);
    }
  }

  /** One bearer, heard on its general purpose subchannel and in one call. */
  private static void serve(UsageServer server, int user) {
    Parties parties = Workloads.parties(user);
    server
        .serveClient(parties.user(), parties.mcpttId())
        .announce(MbmsUsage.announcing(Workloads.bearer(user % 7).build()), Workloads.MEDIA);
    server.receive(report(user, ListeningStatus.LISTENING).asDelivered());
  }

  /** The first calls have 10, 90, 900, 9,000 and 90,000 users; after those, each has 50. */
  private static String callOf(int user) {
    return "sip:call-"
        + (user < 100_000 ? Integer.toString(user).length() : user / 50)
        + "@cf.example.org";
  }

  private static UsageRequest report(int user, ListeningStatus status) {
    Tmgi id = Workloads.bearer(user % 7).build().id();
    return UsageRequest.builder(
            MbmsUsage.reporting(
                ListeningReport.mbms(status, List.of(id))
                    .session(callOf(user))
                    .generalPurpose(status == ListeningStatus.LISTENING ? true : null)
                    .build()),
            Workloads.parties(user))
        .build();
  }

  /** The least nanoseconds of ten runs, each of which must count what is expected. */
  private static double best(IntSupplier work, int expected) {
    long best = Long.MAX_VALUE;
    for (int run = 0; run < 10; run++) {
      long start = System.nanoTime();
      int counted = work.getAsInt();
      best = Math.min(best, System.nanoTime() - start);
      if (counted != expected) {
        throw new IllegalStateException("counted " + counted + ", not " + expected);
      }
    }
    return (double) best;
  }

  private static long usedHeap() {
    MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
    memory.gc();
    return memory.getHeapMemoryUsage().getUsed();
  }

  static final class Everyone implements Directory {
    @Override
    public boolean serves(String publicIdentity) {
      return true;
    }

    @Override
    public boolean isBound(String publicIdentity, String mcpttId) {
      return true;
    }
  }
}
