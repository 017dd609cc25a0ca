package org.mcpttusage.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.output.Failure;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.FsaId;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbs.Mapped;
import org.mcpttusage.mbs.MbsMapping;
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
          "To MBS: lines of TMGI, group id and FSA ids, as in 00000100F110,4711,0000A1. The two options above fill its gaps.")
  @Nullable Path table;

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
      description = "Confirms that area ids and frequencies mean the same in LTE and 5G.")
  boolean sameRadioPlan;

  // The mapping without each option, until a body shows that the option matters.
  private final Map<String, MbsMapping> unproven = new LinkedHashMap<>();
  private final Set<Tmgi> unusedRows = new LinkedHashSet<>();
  private @Nullable SessionTable rows;

  /** Checks the options and reads the table. */
  MbsMapping mapping(Limits limits) {
    if (table != null) {
      rows = SessionTable.read(table, limits);
      unusedRows.addAll(rows.tmgis());
    }
    MbsMapping mapping = Failure.checkingOptions(() -> mappingWithout(""));
    settings().keySet().forEach(option -> unproven.put(option, mappingWithout(option)));
    return mapping;
  }

  /** Learns from a body that has been mapped which options matter. */
  void observe(MbsMapping mapping, UsageBody model) {
    if (!unproven.isEmpty()) {
      Mapped<? extends UsageBody> mapped = mapping.toOtherType(model);
      unproven.values().removeIf(without -> differs(mapped, without, model));
    }
    model.deliveries().forEach(delivery -> unusedRows.remove(delivery.id()));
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
          "no input announces that TMGI"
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

  private static boolean differs(
      Mapped<? extends UsageBody> result, MbsMapping other, UsageBody model) {
    try {
      Mapped<? extends UsageBody> without = other.toOtherType(model);
      return !without.value().equals(result.value())
          || !without.assumptions().equals(result.assumptions());
    } catch (RefusedException onlyWithout) {
      return true;
    }
  }
}
