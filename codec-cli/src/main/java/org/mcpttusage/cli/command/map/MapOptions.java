package org.mcpttusage.cli.command.map;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.command.SavedFile;
import org.mcpttusage.cli.output.Failure;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.table.AreaTable;
import org.mcpttusage.cli.table.SessionTable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.FsaId;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.MbsServiceArea;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbs.Mapped;
import org.mcpttusage.mbs.MbsMapping;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.mbs.SessionMode;
import picocli.CommandLine.Option;

/** The options of {@code map} that settle the mapping, and which of them change nothing. */
final class MapOptions {
  @Option(
      names = "--mode",
      paramLabel = "MODE",
      description = "To MBS: broadcast (assumed) or multicast.")
  @Nullable SessionMode mode;

  @Option(names = "--group-id", paramLabel = "ID", description = "To MBS: the sessions' group.")
  @Nullable String groupId;

  @Option(
      names = "--fsa-id",
      paramLabel = "HEX",
      split = ",",
      description = "To MBS: an FSA id of the sessions.")
  List<String> fsaIds = new ArrayList<>();

  @Option(
      names = "--table",
      paramLabel = "FILE",
      description =
          "A CSV table with the columns TMGI, session id, group, FSA ids and frequency. The two options above fill its gaps.")
  @Nullable Path table;

  @Option(
      names = "--areas",
      paramLabel = "FILE",
      description =
          "A CSV table with the columns MBMS area and MBS areas. An area that it lacks is refused.")
  @Nullable Path areaTable;

  @Option(
      names = "--unicast-status",
      paramLabel = "STATUS",
      description = "To MBS: listening or not-listening.")
  @Nullable String unicastStatus;

  @Option(
      names = "--coexistence",
      description = "To MBS: also keeps each bearer whole, in eMBMS-bearer-info.")
  boolean coexistence;

  @Option(
      names = "--qci",
      paramLabel = "N",
      description = "To MBMS: the QCI of bearers made from sessions.")
  @Nullable Integer qci;

  @Option(
      names = "--same-radio-plan",
      description =
          "Confirms that the ids, areas and frequencies for which no table is given mean the same in LTE and 5G.")
  boolean sameRadioPlan;

  // The mapping without each option, until a body shows that the option matters.
  private final Map<String, MbsMapping> unproven = new LinkedHashMap<>();
  private final Set<Tmgi> unusedRows = new LinkedHashSet<>();
  private @Nullable SessionTable rows;
  private @Nullable Map<ServiceArea, List<MbsServiceArea>> areas;

  /** Checks the options and reads the tables. */
  MbsMapping mapping(Limits limits, Terminal terminal) {
    if (table != null) {
      rows = read(table, limits, terminal, SessionTable::new);
      unusedRows.addAll(rows.tmgis());
    }
    if (areaTable != null) {
      areas = read(areaTable, limits, terminal, AreaTable::read);
    }
    MbsMapping mapping = Failure.checkingOptions(() -> mappingWithout(""));
    settings().keySet().forEach(option -> unproven.put(option, mappingWithout(option)));
    return mapping;
  }

  private static <T> T read(
      Path file, Limits limits, Terminal terminal, BiFunction<String, Consumer<String>, T> reader) {
    String text = new String(SavedFile.text(file, limits).getBytes(ISO_8859_1), UTF_8);
    try {
      return reader.apply(
          text,
          column ->
              terminal.complain(file + ": the column " + SafeText.quote(column) + " is not read"));
    } catch (IllegalArgumentException e) {
      throw Failure.usage(file + ":" + e.getMessage());
    }
  }

  /** Learns from a body that has been mapped which options and rows matter. */
  void observe(MbsMapping mapping, UsageBody model) {
    observe(
        mapping,
        each -> {
          Mapped<? extends UsageBody> mapped = each.toOtherType(model);
          return List.of(mapped.value(), mapped.assumptions(), mapped.losses());
        });
    if (!unusedRows.isEmpty()) {
      if (model instanceof MbsUsage mbs) {
        // The bearer wins over the session beside it.
        mbs.announcements()
            .forEach(
                each ->
                    used(
                        mapping,
                        each.bearer()
                            .<Delivery>map(bearer -> bearer)
                            .or(each::session)
                            .orElseThrow()
                            .id()));
      } else {
        model.deliveries().forEach(delivery -> used(mapping, delivery.id()));
      }
      model.listeningReports().forEach(report -> report.ids().forEach(id -> used(mapping, id)));
      model.suspensionReport().stream()
          .flatMap(report -> Stream.concat(report.ids().stream(), report.otherIds().stream()))
          .forEach(id -> used(mapping, id));
    }
  }

  /** The same for a packet's id. */
  void observe(MbsMapping mapping, DeliveryId id) {
    observe(
        mapping,
        each -> id instanceof Tmgi tmgi ? each.sessionIdOf(tmgi) : each.tmgiOf((MbsSessionId) id));
    used(mapping, id);
  }

  private void observe(MbsMapping mapping, Function<MbsMapping, Object> outcome) {
    if (!unproven.isEmpty()) {
      Object result = outcome.apply(mapping);
      unproven
          .values()
          .removeIf(
              without -> {
                try {
                  return !outcome.apply(without).equals(result);
                } catch (RefusedException onlyWithout) {
                  return true;
                }
              });
    }
  }

  private void used(MbsMapping mapping, DeliveryId id) {
    (id instanceof MbsSessionId session ? mapping.tmgiOf(session) : Optional.of((Tmgi) id))
        .ifPresent(tmgi -> unusedRows.remove(rows == null ? tmgi : rows.rowOf(tmgi)));
  }

  /** Why each option that was given did nothing. */
  Map<String, String> unused(BodyType to) {
    Map<String, String> unused = new LinkedHashMap<>();
    unproven
        .keySet()
        .forEach(
            option ->
                unused.put(option, "going to " + to + ", this input maps the same without it"));
    if (!unusedRows.isEmpty() && !unused.containsKey("--table")) {
      unused.put(
          "the line of --table for " + unusedRows.iterator().next(),
          "no input names that TMGI"
              + (unusedRows.size() == 1
                  ? ""
                  : ", nor " + (unusedRows.size() - 1) + " more of the table's"));
    }
    return unused;
  }

  private MbsMapping mappingWithout(String option) {
    MbsMapping mapping = MbsMapping.standard();
    for (Map.Entry<String, UnaryOperator<MbsMapping>> setting : settings().entrySet()) {
      mapping = setting.getKey().equals(option) ? mapping : setting.getValue().apply(mapping);
    }
    return mapping;
  }

  /** What each option that was given does. */
  private Map<String, UnaryOperator<MbsMapping>> settings() {
    Map<String, UnaryOperator<MbsMapping>> settings = new LinkedHashMap<>();
    Optional.ofNullable(mode).ifPresent(given -> settings.put("--mode", m -> m.withMode(given)));
    Optional.ofNullable(groupId)
        .ifPresent(given -> settings.put("--group-id", m -> m.withGroupId(given)));
    Optional.ofNullable(qci)
        .ifPresent(given -> settings.put("--qci", m -> m.withQci(checkedQci(given))));
    Optional.ofNullable(unicastStatus)
        .ifPresent(
            given ->
                settings.put("--unicast-status", m -> m.withUnicastStatus(listeningStatus(given))));
    if (!fsaIds.isEmpty()) {
      settings.put("--fsa-id", m -> m.withFsaIds(fsaIds.stream().map(FsaId::parse).toList()));
    }
    Optional.ofNullable(rows).ifPresent(given -> settings.put("--table", given::applyTo));
    Optional.ofNullable(areas).ifPresent(given -> settings.put("--areas", m -> m.withAreas(given)));
    if (coexistence) {
      settings.put("--coexistence", m -> m.withCoexistence(true));
    }
    if (sameRadioPlan) {
      settings.put("--same-radio-plan", m -> m.withSameRadioPlan(true));
    }
    return settings;
  }

  private static int checkedQci(int qci) {
    if (qci < 0 || qci > 255) {
      throw Failure.usage("expected a QCI from 0 to 255, found " + qci);
    }
    return qci;
  }

  private static ListeningStatus listeningStatus(String word) {
    return switch (word) {
      case "listening" -> ListeningStatus.LISTENING;
      case "not-listening" -> ListeningStatus.NOT_LISTENING;
      default ->
          throw Failure.usage(
              "expected \"listening\" or \"not-listening\" as the unicast status, found "
                  + SafeText.quote(word));
    };
  }
}
