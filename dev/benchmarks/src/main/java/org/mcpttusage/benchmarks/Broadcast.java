package org.mcpttusage.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import org.mcpttusage.mbms.MbmsCodec;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.procedure.ServedUser;
import org.mcpttusage.sip.procedure.UsageServer;

/**
 * Times announcing one bearer to each of 100,000 users, in turns with encoding its body as often.
 * Each turn has a new server, whose users are enlisted before the clock starts.
 */
public final class Broadcast {
  private static final int USERS = 100_000;
  private static final int TURNS = 9;

  private Broadcast() {}

  public static void main(String[] args) {
    MbmsUsage body = MbmsUsage.announcing(Workloads.bearer(1).build());
    double[] ratios = new double[TURNS];
    for (int turn = 0; turn < TURNS; turn++) {
      List<ServedUser> users = enlist();
      double announcing =
          microsEach(users, user -> user.announce(body, Workloads.MEDIA).body().length);
      double encoding = microsEach(users, user -> MbmsCodec.standard().encode(body).length);
      ratios[turn] = announcing / encoding;
      System.out.printf(
          Locale.ROOT,
          "%.2f microseconds to announce, %.2f to encode: %.2f%n",
          announcing,
          encoding,
          ratios[turn]);
    }
    Arrays.sort(ratios);
    System.out.printf(Locale.ROOT, "median ratio %.2f%n", ratios[TURNS / 2]);
  }

  private static List<ServedUser> enlist() {
    UsageServer server = UsageServer.of(Workloads.SERVER, new ServerLoad.Everyone());
    List<ServedUser> users = new ArrayList<>();
    for (int user = 0; user < USERS; user++) {
      Parties parties = Workloads.parties(user);
      users.add(server.serveClient(parties.user(), parties.mcpttId()));
    }
    return users;
  }

  private static double microsEach(List<ServedUser> users, ToIntFunction<ServedUser> bytesFor) {
    long start = System.nanoTime();
    long bytes = 0;
    for (ServedUser user : users) {
      bytes += bytesFor.applyAsInt(user);
    }
    long nanos = System.nanoTime() - start;
    if (bytes < users.size()) {
      throw new IllegalStateException("nothing was written");
    }
    return nanos / 1000.0 / users.size();
  }
}
