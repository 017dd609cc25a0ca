package org.mcpttusage.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.Codec;
import org.mcpttusage.core.internal.Fault;
import org.mcpttusage.core.internal.Reading;
import org.mcpttusage.core.internal.Roots;
import org.mcpttusage.core.internal.Source;
import org.mcpttusage.core.internal.Text;
import org.mcpttusage.core.internal.Values;
import org.mcpttusage.core.internal.xml.Node;
import org.mcpttusage.sip.SipReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Turns JSON into canonical XML, a SIP request or a SIPp scenario. */
@Command(
    name = "encode",
    description =
        "Turns the JSON that decode prints into canonical XML, a SIP request or a SIPp scenario.",
    footer = {
      "  mcptt-usage encode body.json > body.xml",
      "  mcptt-usage encode --split out/ two-announcements.json",
      "  mcptt-usage encode --allow value-range qci-300.json",
      "  mcptt-usage encode --sipp --user sip:unit7@ims.example.org body.json > send.xml"
    })
final class EncodeCommand extends BaseCommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "INPUT",
      description = "A JSON file, or - for standard input.")
  @Nullable String input;

  @Option(
      names = "--dialect",
      paramLabel = "DIALECT",
      description = "current (the default), early, or mcop for the open-source MCOP client.")
  Dialect dialect = Dialect.CURRENT;

  @Option(
      names = "--compact",
      description = "Writes no indentation. A body in a SIP request is always compact.")
  boolean compact;

  @Option(
      names = "--split",
      paramLabel = "DIR",
      description = "Writes the fewest schema-valid bodies to files in this folder.")
  @Nullable Path split;

  @Option(
      names = "--allow",
      paramLabel = "CODE",
      split = ",",
      converter = CodeOption.class,
      completionCandidates = CodeOption.class,
      description = "Writes these errors as given, for a negative test.")
  Set<Code> allowed = new HashSet<>();

  @Option(
      names = "--schema",
      description = "Prints the JSON Schema of the input, and nothing else.")
  boolean schema;

  @Mixin SipOptions sip = new SipOptions();

  private final Set<Code> met = new HashSet<>();

  EncodeCommand(Terminal terminal) {
    super(terminal);
  }

  /** What one output holds. A negative test is its bytes alone, and has no model. */
  @SuppressWarnings("ArrayRecordComponent")
  record Encoded(byte[] xml, @Nullable UsageBody model) {}

  @Override
  public Integer call() throws IOException {
    if (schema) {
      noteUnusedBeside("--schema");
      terminal.println(JsonSchema.write());
      return Exit.CLEAN;
    } else if (input == null) {
      throw Failure.usage("encode needs a JSON file, or - for standard input");
    }
    sip.check();
    JsonInput json = JsonInput.read(input, bounds(), terminal);
    Found from = Found.nothingIn(input);
    if (json.documents().size() > 1 && split == null && !sip.isWanted()) {
      throw Failure.usage(
          "the input has " + json.documents().size() + " bodies; use --split DIR or --sip");
    }
    try {
      List<Encoded> bodies = new ArrayList<>();
      for (JsonValue document : json.documents()) {
        bodies.addAll(encode(document, json.source(), from));
      }
      write(bodies, from);
      allowed.stream()
          .filter(code -> !met.contains(code))
          .sorted()
          .forEach(code -> noteUnused("--allow " + code.id(), "nothing written has that finding"));
      return Exit.CLEAN;
    } catch (RefusedException refusal) {
      noteFindings(from, refusal.findings());
      throw new Failure(
          Exit.FOUND,
          "nothing was encoded: "
              + String.valueOf(refusal.getMessage())
                  .lines()
                  .findFirst()
                  .orElse("")
                  .replaceFirst(":$", ""));
    }
  }

  private List<Encoded> encode(JsonValue document, Source source, Found from) {
    Codec<UsageBody> checker = bounds().codec().withAllowed(allowed).withCompact(true);
    Codec<UsageBody> writer = checker.withDialect(dialect).withCompact(compact || sip.isWanted());
    Codec.Written asGiven = write(checker, document, source);
    Reading<UsageBody> reading = checker.decode(requireNonNull(asGiven.bytes()));
    UsageBody model = reading.value().orElse(null);
    warn(
        from,
        asGiven.findings().stream()
            .filter(f -> split == null || f.code() != Code.SCHEMA_CONFLICT)
            .toList());
    boolean negative =
        asGiven.findings().stream()
            .anyMatch(
                f ->
                    allowed.contains(f.code())
                        && (f.severity() == Severity.ERROR || f.code() == Code.SCHEMA_CONFLICT));
    if (model == null || negative) {
      if (split != null) {
        throw new RefusedException(
            "a body with allowed faults is written as given, so it cannot be split", List.of());
      }
      // A model would mend a wrong count or status word, so a negative test bypasses it.
      return List.of(new Encoded(requireNonNull(write(writer, document, source).bytes()), null));
    }
    return Values.map(
        split == null ? List.of(model) : writer.split(model),
        body -> new Encoded(writer.encode(body), body));
  }

  private static Codec.Written write(Codec<UsageBody> codec, JsonValue document, Source source) {
    Node tree = JsonInput.toTree(document);
    Codec.Written written = codec.write(requireNonNull(Roots.typeOf(tree.name())), tree, source);
    List<Finding> refusals = codec.refusals(written);
    if (!refusals.isEmpty()) {
      throw new RefusedException(
          Text.count(refusals.size(), "error")
              + (written.bytes() == null ? "" : "; --allow CODE writes a negative test"),
          refusals);
    }
    return written;
  }

  private void warn(Found from, List<Finding> findings) {
    findings.forEach(finding -> met.add(finding.code()));
    noteFindings(from, findings.stream().filter(f -> !allowed.contains(f.code())).toList());
  }

  private List<byte[]> requests(List<Encoded> bodies, Found from) {
    Limits limits = bounds().library();
    SipRequests writer = new SipRequests(sip, dialect, allowed, limits);
    List<byte[]> requests = writer.write(bodies);
    writer.unusedOptions().forEach(this::noteUnused);
    if (compact) {
      noteUnused("--compact", "a body in a SIP request is always compact");
    }
    writer.sizeAdvice(requests).ifPresent(terminal::complain);
    for (byte[] request : requests) {
      warn(
          from,
          SipReader.standard().withLimits(limits).read(request).findings().stream()
              .filter(f -> f.code().stage() == Code.Stage.MESSAGE)
              .<Finding>map(
                  f -> new Fault(f.code(), 0, 0, "", f.message(), f.clause(), Fault.Excerpt.NONE))
              .toList());
    }
    return requests;
  }

  private void write(List<Encoded> bodies, Found from) throws IOException {
    List<byte[]> outputs =
        sip.isWanted() ? requests(bodies, from) : bodies.stream().map(Encoded::xml).toList();
    if (split != null) {
      OutputFolder folder = new OutputFolder(split);
      for (int i = 0; i < outputs.size(); i++) {
        byte[] output = sip.sipp ? SippScenario.of(List.of(outputs.get(i))) : outputs.get(i);
        terminal.println(
            folder.write(
                i + 1, sip.sipp ? "scenario.xml" : sip.sip ? "message.sip" : "body.xml", output));
      }
    } else if (sip.sipp) {
      terminal.document(SippScenario.of(outputs));
    } else {
      outputs.forEach(terminal::document);
    }
  }
}
