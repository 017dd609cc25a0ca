package org.mcpttusage.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.FsaId;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.Codec;
import org.mcpttusage.core.internal.Reading;
import org.mcpttusage.core.internal.Terms;
import org.mcpttusage.core.internal.Text;
import org.mcpttusage.core.internal.Values;
import org.mcpttusage.core.internal.check.Spelling;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.Mapped;
import org.mcpttusage.mbs.MbsMapping;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.mbs.SessionMode;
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
final class MapCommand extends BaseCommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "INPUT",
      description = "A body, SIP messages or a capture; - for standard input.")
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

  private int status = Exit.CLEAN;

  MapCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    if (terms) {
      MbsMapping.terms()
          .forEach(
              (mbms, mbs) -> terminal.println(String.format(Locale.ROOT, "%-48s %s", mbms, mbs)));
      return Exit.CLEAN;
    } else if (input == null || to == null) {
      throw Failure.usage("map needs --to mbs or --to mbms, and an input");
    }
    if (to == BodyType.MBS
        ? qci != null
        : mode != null
            || groupId != null
            || !fsaIds.isEmpty()
            || unicastStatus != null
            || coexistence) {
      terminal.complain("an option for the other direction has no effect going to " + to);
    }
    MbsMapping mapping = Failure.checkingOptions(this::mapping);
    Bounds bounds = bounds();
    int reading =
        readAll(
            new Inputs(terminal, bounds),
            List.of(input),
            found -> found.bodies().forEach(body -> map(found, body, mapping, bounds)));
    return Math.max(reading, status);
  }

  private MbsMapping mapping() {
    MbsMapping mapping =
        MbsMapping.standard()
            .withCoexistence(coexistence)
            .withSameRadioPlan(sameRadioPlan)
            .withFsaIds(Values.map(fsaIds, FsaId::parse));
    mapping = mode == null ? mapping : mapping.withMode(mode);
    mapping = groupId == null ? mapping : mapping.withGroupId(groupId);
    if (qci != null && (qci < 0 || qci > 255)) {
      throw Failure.usage("expected a QCI from 0 to 255, found " + qci);
    } else if (unicastStatus != null && !Terms.LISTENING_WORDS.contains(unicastStatus)) {
      throw Failure.usage(
          "expected "
              + Spelling.oneOf(Terms.LISTENING_WORDS)
              + " as the unicast status, found "
              + Text.quote(unicastStatus));
    }
    mapping = qci == null ? mapping : mapping.withQci(qci);
    return unicastStatus == null
        ? mapping
        : mapping.withUnicastStatus(Terms.listeningStatus(unicastStatus));
  }

  private void map(Found found, Reading<UsageBody> body, MbsMapping mapping, Bounds bounds) {
    noteFindings(found, body.findings());
    UsageBody model = body.value().orElse(null);
    if (model == null || model.type() == to) {
      terminal.complain(
          found.name() + (model == null ? " is unreadable" : " is an " + to + " body already"));
      status = Math.max(status, model == null ? Exit.FOUND : Exit.TROUBLE);
      return;
    }
    try {
      Mapped<? extends UsageBody> mapped =
          model instanceof MbmsUsage mbms ? mapping.toMbs(mbms) : mapping.toMbms((MbsUsage) model);
      Set<Code> own = body.findings().stream().map(Finding::code).collect(Collectors.toSet());
      Codec<UsageBody> codec = bounds.codec().withAllowed(own);
      terminal.document(codec.encode(mapped.value()));
      mapped.losses().forEach(loss -> terminal.note(found.name() + ": loss: " + loss));
      mapped
          .assumptions()
          .forEach(
              a ->
                  terminal.note(
                      found.name()
                          + ": assumption: "
                          + a.message()
                          + " (--"
                          + Text.word(a.setting())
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
      terminal.complain(
          found.name() + ": " + String.valueOf(refusal.getMessage()).replace("\n ", ""));
      status = Math.max(status, Exit.FOUND);
    }
  }
}
