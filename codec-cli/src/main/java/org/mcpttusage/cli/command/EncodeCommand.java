package org.mcpttusage.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.output.Exit;
import org.mcpttusage.cli.output.Failure;
import org.mcpttusage.cli.output.Locations;
import org.mcpttusage.cli.output.OutputFolder;
import org.mcpttusage.cli.output.Style;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.UsageCodec;
import org.mcpttusage.json.JsonBody;
import org.mcpttusage.json.JsonReading;
import org.mcpttusage.json.UsageJson;
import org.mcpttusage.sip.SipReader;
import org.mcpttusage.subchannel.SubchannelCodec;
import org.mcpttusage.subchannel.SubchannelMessage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Turns JSON into canonical XML, a SIP request or a SIPp scenario. */
@Command(
    name = "encode",
    description =
        "Turns the JSON that decode prints into canonical XML, a SIP request, a SIPp scenario or a packet.",
    footer = {
      "  mcptt-usage encode body.json > body.xml",
      "  mcptt-usage encode --split out/ two-announcements.json",
      "  mcptt-usage encode --allow value-range qci-300.json",
      "  mcptt-usage encode --sip --verbatim out-of-order.xml",
      "  mcptt-usage encode --sip --header P-Asserted-Service: --allow sip-header body.json",
      "  mcptt-usage encode --sipp --user sip:unit7@ims.example.org body.json > send.xml"
    })
public final class EncodeCommand extends BaseCommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "INPUT",
      description = "A JSON file, or with --verbatim an XML file; - for standard input.")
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

  @Option(names = "--raw", description = "Writes a packet's octets, in place of a line of hex.")
  boolean raw;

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
  private String file = "";

  public EncodeCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() throws IOException {
    if (schema) {
      noteUnusedBeside("--schema");
      terminal.println(UsageJson.standard().schema());
      return Exit.CLEAN;
    } else if (input == null) {
      throw Failure.usage(
          "encode needs "
              + (sip.verbatim ? "an XML" : "a JSON")
              + " file, or - for standard input");
    }
    sip.check();
    file = SafeText.escape(input);
    try {
      if (sip.verbatim) {
        write(List.of(verbatim(input)));
      } else {
        encode(read(input));
      }
      allowed.stream()
          .filter(code -> !met.contains(code))
          .sorted()
          .forEach(code -> noteUnused("--allow " + code.id(), "nothing written has that finding"));
      return Exit.CLEAN;
    } catch (RefusedException refusal) {
      noteFindings(file, refusal.findings());
      throw new Failure(
          Exit.FOUND,
          "nothing was encoded: "
              + String.valueOf(refusal.getMessage())
                  .lines()
                  .findFirst()
                  .orElse("")
                  .replaceFirst(":$", "")
              + (refusal.findings().stream().anyMatch(f -> f.code().stage() == Code.Stage.MESSAGE)
                  ? "; --allow CODE writes a negative test"
                  : ""));
    }
  }

  private void encode(JsonReading json) {
    requireOneKindOfOutput(json.bodies().size(), json.packets().size());
    List<EncodedBody> bodies =
        json.bodies().stream().flatMap(document -> encode(document).stream()).toList();
    List<byte[]> packets =
        sip.isWanted() ? List.of() : json.packets().stream().map(this::encode).toList();
    write(bodies);
    writePackets(packets, bodies.size());
  }

  private EncodedBody verbatim(String name) {
    byte[] xml;
    try (InputStream in = open(name)) {
      xml = SavedFile.bytes(name, in, limitOptions().library());
    } catch (IOException | InvalidPathException e) {
      throw Failure.usage("cannot read " + name + ": " + Failure.reason(e));
    }
    requireOneKindOfOutput(1, 0);
    noteFindings(file, notAllowed(limitOptions().codec().decode(xml).findings()));
    return new EncodedBody(xml, null);
  }

  private InputStream open(String name) throws IOException {
    return name.equals("-") ? terminal.in() : Files.newInputStream(Path.of(name));
  }

  private void requireOneKindOfOutput(int bodies, int packets) {
    if (bodies > 0 && bodies + packets > 1 && split == null && !sip.isWanted()) {
      throw Failure.usage(
          "the input has "
              + bodies
              + (bodies == 1 ? " body" : " bodies")
              + (packets == 0 ? "" : " and " + Wording.count(packets, "packet"))
              + "; use --split DIR or --sip");
    } else if (sip.isWanted() && bodies == 0) {
      throw Failure.usage("a packet goes in no SIP request; leave out --sip and --sipp");
    } else if (sip.isWanted() && packets > 0) {
      terminal.complain(
          "left out, since a SIP request carries none: " + Wording.count(packets, "packet"));
    }
    if (raw && (packets == 0 || sip.isWanted())) {
      noteUnused("--raw", "no packet is written");
    }
    if (compact && bodies == 0) {
      noteUnused("--compact", "a packet has no indentation");
    }
  }

  private byte[] encode(SubchannelMessage packet) {
    noteFindings(
        file,
        notAllowed(
            SubchannelCodec.standard().validate(packet).stream()
                .filter(f -> f.severity() == Severity.WARNING)
                .toList()));
    return SubchannelCodec.standard().withDialect(dialect).encode(packet);
  }

  private void writePackets(List<byte[]> packets, int filesBefore) {
    for (int i = 0; i < packets.size(); i++) {
      byte[] output = raw ? packets.get(i) : Wording.hexLine(packets.get(i)).getBytes(UTF_8);
      if (split == null) {
        terminal.document(output);
      } else {
        terminal.println(
            new OutputFolder(split)
                .write(filesBefore + i + 1, raw ? "packet.bin" : "packet.hex", output));
      }
    }
  }

  private JsonReading read(String name) {
    JsonReading json;
    try (InputStream in = open(name)) {
      json = UsageJson.standard().withLimits(limitOptions().library()).read(in);
    } catch (IOException | InvalidPathException e) {
      throw Failure.usage("cannot read " + name + ": " + Failure.reason(e));
    }
    json.problems()
        .forEach(
            problem ->
                terminal.note(
                    Locations.in(file, problem.line(), problem.column())
                        + ": error: "
                        + problem.message()));
    if (!json.problems().isEmpty()) {
      throw new Failure(
          Exit.FOUND,
          "nothing was encoded: "
              + Wording.count(json.problems().size(), "error")
              + " in the JSON");
    }
    return json;
  }

  private List<EncodedBody> encode(JsonBody document) {
    UsageCodec<UsageBody> writer =
        limitOptions()
            .codec()
            .withAllowed(allowed)
            .withDialect(dialect)
            .withCompact(compact || sip.isWanted());
    List<Finding> findings = document.findings();
    List<Finding> errors =
        findings.stream()
            .filter(f -> f.severity() == Severity.ERROR && !allowed.contains(f.code()))
            .toList();
    if (!errors.isEmpty()) {
      boolean writable = errors.stream().noneMatch(f -> f.code().stage() == Code.Stage.XML);
      throw new RefusedException(
          Wording.count(errors.size(), "error")
              + (writable ? "; --allow CODE writes a negative test" : ""),
          errors);
    }
    noteFindings(
        file,
        notAllowed(
            findings.stream()
                .filter(f -> split == null || f.code() != Code.SCHEMA_CONFLICT)
                .toList()));
    UsageBody model = document.value().orElse(null);
    boolean negative =
        findings.stream()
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
      return List.of(new EncodedBody(document.toXml(writer), null));
    }
    return (split == null ? List.of(model) : writer.split(model))
        .stream().map(body -> new EncodedBody(writer.encode(body), body)).toList();
  }

  private List<Finding> notAllowed(List<Finding> findings) {
    findings.forEach(finding -> met.add(finding.code()));
    return findings.stream().filter(finding -> !allowed.contains(finding.code())).toList();
  }

  private List<byte[]> requests(List<EncodedBody> bodies) {
    Limits limits = limitOptions().library();
    SipRequests writer = new SipRequests(sip, dialect, allowed, limits);
    List<byte[]> requests = writer.write(bodies);
    writer.unusedOptions().forEach(this::noteUnused);
    if (compact) {
      noteUnused("--compact", "a body in a SIP request is always compact");
    }
    writer.scenarioAdvice().ifPresent(terminal::complain);
    writer.sizeAdvice(requests).ifPresent(terminal::complain);
    for (byte[] request : requests) {
      notAllowed(
              SipReader.standard()
                  .withLimits(limits)
                  .withServices(EnumSet.allOf(Service.class))
                  .read(request)
                  .findings()
                  .stream()
                  .filter(
                      f -> f.code().stage() == Code.Stage.MESSAGE || f.code() == Code.NOT_CHECKED)
                  .toList())
          .forEach(finding -> terminal.note(Style.PLAIN.unplaced(file, finding)));
    }
    return requests;
  }

  private void write(List<EncodedBody> bodies) {
    List<byte[]> outputs =
        sip.isWanted() ? requests(bodies) : bodies.stream().map(EncodedBody::xml).toList();
    if (split != null) {
      OutputFolder folder = new OutputFolder(split);
      for (int i = 0; i < outputs.size(); i++) {
        byte[] output = sip.sipp ? sip.scenario(List.of(outputs.get(i))) : outputs.get(i);
        terminal.println(
            folder.write(
                i + 1, sip.sipp ? "scenario.xml" : sip.sip ? "message.sip" : "body.xml", output));
      }
    } else if (sip.sipp) {
      terminal.document(sip.scenario(outputs));
    } else {
      outputs.forEach(terminal::document);
    }
  }
}
