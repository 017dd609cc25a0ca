package org.mcpttusage.cli.table;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.FsaId;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbs.MbsMapping;

/** The table of {@code map --table}: for each TMGI, what its session has in the 5G network. */
public final class SessionTable {
  // The bodies give a frequency as a channel number.
  private static final String NO_HERTZ = "^(?!.*hz\\b)";
  private static final Column FSA = Column.list("FSA ids", "fsa|selection");
  private static final Column LTE_FREQUENCY =
      Column.of("LTE frequency", NO_HERTZ + "(.*earfcn|(?=.*\\b(lte|4g|mbms)\\b).*freq)");
  private static final Column FREQUENCY = Column.of("frequency", NO_HERTZ + ".*(freq|arfcn)");
  private static final Column GROUP = Column.of("group", "group");
  private static final Column SESSION_ID =
      Column.of("session id", "session ?id|session$|^(?=.*\\b(5g|nr|mbs)\\b).*(tmgi|\\bid$)");
  private static final Column TMGI = Column.of("TMGI", "tmgi");

  private final Map<Tmgi, Long> lines = new LinkedHashMap<>();
  private final Map<Tmgi, Tmgi> withPlmn = new HashMap<>();
  private final Map<Tmgi, String> groupIds = new HashMap<>();
  private final Map<Tmgi, List<FsaId>> fsaIds = new HashMap<>();
  private final Map<Tmgi, MbsSessionId> sessionIds = new HashMap<>();
  private final Map<Tmgi, Long> nrFrequencies = new HashMap<>();
  private final Map<Tmgi, Long> lteFrequencies = new HashMap<>();

  /**
   * Reads the table, and names each column that it skips.
   *
   * @throws IllegalArgumentException at the first mistake, beginning with its line
   */
  public SessionTable(String text, Consumer<String> skipped) {
    Spreadsheet sheet =
        Spreadsheet.read(
            text,
            List.of(FSA, LTE_FREQUENCY, FREQUENCY, GROUP, SESSION_ID, TMGI),
            List.of(TMGI, GROUP, FSA));
    sheet.rows().forEach(this::add);
    sheet.skipped().forEach(skipped);
  }

  private void add(Row row) {
    Tmgi tmgi =
        row.value(TMGI, "a TMGI of 6 or 12 hex digits", Tmgi::parse)
            .orElseThrow(() -> row.mistake("expected a TMGI, found none"));
    Long earlier = lines.putIfAbsent(tmgi, row.line());
    if (earlier != null) {
      throw row.mistake("the TMGI " + tmgi + " is on line " + earlier + " too");
    }
    // A service id that several rows share stands for none of them.
    Tmgi bare = Tmgi.of(tmgi.serviceId());
    withPlmn.merge(bare, tmgi, (one, other) -> bare);
    row.value(GROUP, "an integer or a URI as the group id", SessionTable::group)
        .ifPresent(id -> groupIds.put(tmgi, id));
    row.value(SESSION_ID, "a session id in hex: a TMGI, or two addresses", SessionTable::sessionId)
        .ifPresent(id -> sessionIds.put(tmgi, id));
    row.value(FREQUENCY, "an NR-ARFCN from 0 to 3279165", text -> channel(text, 3_279_165))
        .ifPresent(number -> nrFrequencies.put(tmgi, number));
    row.value(LTE_FREQUENCY, "an EARFCN from 0 to 262143", text -> channel(text, 262_143))
        .ifPresent(number -> lteFrequencies.put(tmgi, number));
    List<FsaId> ids = row.values(FSA, "an FSA id of 6 hex digits", FsaId::parse);
    if (!ids.isEmpty()) {
      fsaIds.put(tmgi, ids);
    }
  }

  private static String group(String text) {
    return require(text.matches("[+-]?[0-9]+|[A-Za-z][A-Za-z0-9+.-]*:[^\\s\uFFFD]+"), text);
  }

  /** An id of digits alone and of no known length has probably lost its leading zeros. */
  private static MbsSessionId sessionId(String text) {
    return MbsSessionId.parse(
        require(
            !text.matches("[1-9][0-9]*") || Set.of(6, 12, 16, 64).contains(text.length()), text));
  }

  private static long channel(String text, long most) {
    return Long.parseLong(require(text.matches("[0-9]+") && Long.parseLong(text) <= most, text));
  }

  private static String require(boolean fits, String text) {
    if (!fits) {
      throw new IllegalArgumentException(text);
    }
    return text;
  }

  public MbsMapping applyTo(MbsMapping mapping) {
    MbsMapping grouped = mapping.withGroupIdsByTmgi(groupIds).withFsaIdsByTmgi(fsaIds);
    MbsMapping named = sessionIds.isEmpty() ? grouped : grouped.withSessionIds(sessionIds);
    return nrFrequencies.isEmpty() && lteFrequencies.isEmpty()
        ? named
        : named.withFrequencies(
            bearer -> frequency(bearer, Optional.of(bearer.id()), lteFrequencies, nrFrequencies),
            session ->
                frequency(
                    session,
                    named.tmgiOf(session.id()).or(session.id()::asTmgi),
                    nrFrequencies,
                    lteFrequencies));
  }

  private @Nullable Long frequency(
      Delivery delivery, Optional<Tmgi> tmgi, Map<Tmgi, Long> here, Map<Tmgi, Long> there) {
    Tmgi row = tmgi.map(this::rowOf).orElse(null);
    Long listed = here.get(row);
    if (listed != null && delivery.frequency().orElse(listed) != listed) {
      throw new RefusedException(
          "the frequency of "
              + delivery.id()
              + " is "
              + delivery.frequency().getAsLong()
              + ", but line "
              + lines.get(row)
              + " of the table has "
              + listed,
          List.of());
    }
    return there.get(row);
  }

  /** The TMGI as the table has it, where it was given without its PLMN. */
  public Tmgi rowOf(Tmgi tmgi) {
    return lines.containsKey(tmgi) ? tmgi : withPlmn.getOrDefault(tmgi, tmgi);
  }

  /** In the order of their rows. */
  public Set<Tmgi> tmgis() {
    return lines.keySet();
  }
}
