package org.mcpttusage.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.output.Exit;
import org.mcpttusage.cli.output.Failure;
import org.mcpttusage.cli.output.Locations;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.FsaId;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.UsageCodec;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.Mapped;
import org.mcpttusage.mbs.MbsMapping;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.mbs.SessionMode;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.subchannel.MappedMessage;
import org.mcpttusage.subchannel.SubchannelCodec;
import org.mcpttusage.subchannel.SubchannelMapping;
import org.mcpttusage.subchannel.SubchannelMessage;
import org.mcpttusage.trace.TraceEntry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Converts bodies by clause L.3.4. */
@Command(
    name = "map",
    description =
        "Converts between MBMS and MBS by clause L.3.4. Losses and assumptions go to stderr.",
    footer = {
      "  mcptt-usage map --to mbs --group-id 4711 --fsa-id 0000A1 --coexistence bearer.xml",
      "  mcptt-usage map --to mbms --qci 65 --strict session.xml",
      "  mcptt-usage map --terms"
    })
public final class MapCommand extends ReadingCommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "INPUT",
      description = "A body, a packet, SIP messages or a capture; - for standard input.")
  @Nullable String input;

  @Option(names = "--to", paramLabel = "TYPE", description = "mbs or mbms.")
  @Nullable BodyType to;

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

  @Option(names = "--strict", description = "Exits with 1 if anything is lost.")
  boolean strict;

  @Option(names = "--terms", description = "Prints the terms of clause L.3.4, and nothing else.")
  boolean terms;

  // The mapping without each option, until a body shows that the option matters.
  private final Map<String, MbsMapping> unproven = new LinkedHashMap<>();
  private boolean anyMapped;
  private long packetsLeftOut;
  private int status = Exit.CLEAN;

  public MapCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    if (terms) {
      noteUnusedBeside("--terms");
      MbsMapping.terms()
          .forEach(
              (mbms, mbs) -> terminal.println(String.format(Locale.ROOT, "%-48s %s", mbms, mbs)));
      return Exit.CLEAN;
    } else if (input == null || to == null) {
      throw Failure.usage("map needs --to mbs or --to mbms, and an input");
    }
    MbsMapping mapping = Failure.checkingOptions(() -> mappingWithout(""));
    settings().keySet().forEach(option -> unproven.put(option, mappingWithout(option)));
    LimitOptions limitOptions = limitOptions();
    int reading =
        readBodies(
            inputs(),
            List.of(input),
            found -> {
              found.bodies().forEach(body -> map(found, body, mapping, limitOptions));
              found.packet().ifPresent(packet -> map(found, packet));
            });
    if (packetsLeftOut > 0) {
      terminal.complain(
          "not mapped, since hex would stand among the XML: "
              + Wording.count(packetsLeftOut, "packet")
              + " of the capture");
    }
    if (anyMapped) {
      unproven
          .keySet()
          .forEach(
              option ->
                  noteUnused(option, "going to " + to + ", this input maps the same without it"));
    }
    return Math.max(reading, status);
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

  private static Mapped<? extends UsageBody> apply(MbsMapping mapping, UsageBody model) {
    return model instanceof MbmsUsage mbms ? mapping.toMbs(mbms) : mapping.toMbms((MbsUsage) model);
  }

  private static boolean differs(
      Mapped<? extends UsageBody> result, MbsMapping other, UsageBody model) {
    try {
      Mapped<? extends UsageBody> without = apply(other, model);
      return !without.value().equals(result.value())
          || !without.assumptions().equals(result.assumptions());
    } catch (RefusedException onlyWithout) {
      return true;
    }
  }

  private void map(TraceEntry found, DecodedMessage packet) {
    if (found.frame().isPresent()) {
      packetsLeftOut++;
      return;
    }
    noteFindings(found, packet.findings());
    SubchannelMessage message = packet.value().orElse(null);
    if (message == null || message.system() == to) {
      refuse(found, message == null, "packet");
      return;
    }
    try {
      MappedMessage mapped = SubchannelMapping.standard().to(requireNonNull(to), message);
      anyMapped = true;
      terminal.document(
          Wording.hexLine(SubchannelCodec.standard().encode(mapped.value())).getBytes(UTF_8));
      mapped.losses().forEach(loss -> terminal.note(Locations.name(found) + ": loss: " + loss));
      mapped
          .assumptions()
          .forEach(assumed -> terminal.note(Locations.name(found) + ": assumption: " + assumed));
      status = Math.max(status, strict && !mapped.losses().isEmpty() ? Exit.FOUND : Exit.CLEAN);
    } catch (RefusedException refusal) {
      refuse(found, refusal);
    }
  }

  private void refuse(TraceEntry found, boolean unreadable, String noun) {
    terminal.complain(
        Locations.name(found)
            + (unreadable ? " is unreadable" : " is an " + to + " " + noun + " already"));
    status = Math.max(status, unreadable ? Exit.FOUND : Exit.TROUBLE);
  }

  private void refuse(TraceEntry found, RefusedException refusal) {
    terminal.complain(
        Locations.name(found) + ": " + String.valueOf(refusal.getMessage()).replace("\n ", ""));
    status = Math.max(status, Exit.FOUND);
  }

  private void map(
      TraceEntry found, Decoded<UsageBody> body, MbsMapping mapping, LimitOptions limitOptions) {
    noteFindings(found, body.findings());
    UsageBody model = body.value().orElse(null);
    if (model == null || model.type() == to) {
      refuse(found, model == null, "body");
      return;
    }
    try {
      Mapped<? extends UsageBody> mapped = apply(mapping, model);
      anyMapped = true;
      unproven.values().removeIf(without -> differs(mapped, without, model));
      Set<Code> own = body.findings().stream().map(Finding::code).collect(Collectors.toSet());
      UsageCodec<UsageBody> codec = limitOptions.codec().withAllowed(own);
      terminal.document(codec.encode(mapped.value()));
      mapped.losses().forEach(loss -> terminal.note(Locations.name(found) + ": loss: " + loss));
      mapped
          .assumptions()
          .forEach(
              a ->
                  terminal.note(
                      Locations.name(found)
                          + ": assumption: "
                          + a.message()
                          + " (--"
                          + Wording.word(a.setting())
                          + ")"));
      // What is left out has been said as an assumption; this shows what an option has brought in.
      noteFindings(
          found,
          codec.validate(mapped.value()).stream()
              .filter(f -> !own.contains(f.code()) && !f.code().id().endsWith("-missing"))
              .toList());
      boolean ignoredContent =
          own.contains(Code.UNKNOWN_ELEMENT)
              || own.contains(Code.UNKNOWN_ATTRIBUTE)
              || own.contains(Code.UNEXPECTED_CONTENT);
      status =
          Math.max(
              status,
              strict && (ignoredContent || !mapped.losses().isEmpty()) ? Exit.FOUND : Exit.CLEAN);
    } catch (RefusedException refusal) {
      refuse(found, refusal);
    }
  }
}
