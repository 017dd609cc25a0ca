package org.mcpttusage.cli.command.encode;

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
import org.mcpttusage.cli.command.BaseCommand;
import org.mcpttusage.cli.command.CodeOption;
import org.mcpttusage.cli.command.SavedFile;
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
import org.mcpttusage.json.JsonReading;
import org.mcpttusage.json.UsageJson;
import org.mcpttusage.sip.SipReader;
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
      description =
          "Writes these errors as given, for a negative test; or goes without what the JSON lists as ignored with these codes.")
  Set<Code> allowed = new HashSet<>();

  @Option(
      names = "--deny",
      paramLabel = "CODE",
      split = ",",
      converter = CodeOption.class,
      completionCandidates = CodeOption.class,
      description = "Refuses to write these warnings, such as schema-conflict.")
  Set<Code> denied = new HashSet<>();

  @Option(names = "--strict", description = "Refuses to write any warning that is not allowed.")
  boolean strict;

  @Option(
      names = "--schema",
      description = "Prints the JSON Schema of the input, and nothing else.")
  boolean schema;

  @Mixin SipOptions sip = new SipOptions();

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
    BodyEncoder encoder =
        new BodyEncoder(
            limitOptions().codec().withCompact(compact || sip.isWanted()),
            dialect,
            allowed,
            this::report);
    try {
      if (sip.verbatim) {
        requireOneKindOfOutput(1, 0);
        write(List.of(encoder.verbatim(bytes(input))), encoder);
      } else {
        encode(read(input), encoder);
      }
      encoder
          .unmet()
          .forEach(code -> noteUnused("--allow " + code.id(), "nothing written has that finding"));
      return close();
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

  /** Prints the findings of what is about to be written, unless one of them is denied. */
  private void report(List<Finding> findings) {
    refuseDenied(findings);
    noteFindings(file, findings);
  }

  private void refuseDenied(List<Finding> findings) {
    List<Finding> refused =
        findings.stream().filter(one -> strict || denied.contains(one.code())).toList();
    if (!refused.isEmpty()) {
      throw new RefusedException(Wording.count(refused.size(), "denied finding"), refused);
    }
  }

  private void encode(JsonReading json, BodyEncoder encoder) {
    requireOneKindOfOutput(json.bodies().size(), json.packets().size());
    List<EncodedBody> bodies =
        json.bodies().stream()
            .flatMap(document -> encoder.encode(document, split != null).stream())
            .toList();
    encoder.requireFaultsOfForm();
    List<byte[]> packets =
        writesPackets() ? json.packets().stream().map(encoder::encode).toList() : List.of();
    for (Code code : json.waived()) {
      encoder.met(code);
      account.leftOut(
          "left out, since it is allowed: what the JSON lists as ignored for " + code.id(), 1);
    }
    write(bodies, encoder);
    writePackets(packets, bodies.size());
    if (!packets.isEmpty()) {
      json.packets().stream()
          .flatMap(packet -> encoder.mcopAdvice(packet).stream())
          .distinct()
          .forEach(terminal::complain);
    }
  }

  private boolean writesPackets() {
    return !sip.isWanted() || split != null;
  }

  private byte[] bytes(String name) {
    try (InputStream in = open(name)) {
      return SavedFile.bytes(name, in, limitOptions().library());
    } catch (IOException | InvalidPathException e) {
      throw Failure.usage("cannot read " + name + ": " + Failure.reason(e));
    }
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
    } else if (!writesPackets()) {
      account.leftOut(
          "left out, since a SIP request carries none: packets, which --split DIR writes", packets);
    }
    if (raw && (packets == 0 || !writesPackets())) {
      noteUnused("--raw", "no packet is written");
    }
    if (compact && bodies == 0) {
      noteUnused("--compact", "a packet has no indentation");
    }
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
      json =
          UsageJson.standard().withLimits(limitOptions().library()).withAllowed(allowed).read(in);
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

  private List<byte[]> requests(List<EncodedBody> bodies, BodyEncoder encoder) {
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
      List<Finding> findings =
          encoder.notAllowed(
              SipReader.standard()
                  .withLimits(limits)
                  .withServices(EnumSet.allOf(Service.class))
                  .read(request)
                  .findings()
                  .stream()
                  .filter(
                      f -> f.code().stage() == Code.Stage.MESSAGE || f.code() == Code.NOT_CHECKED)
                  .toList());
      refuseDenied(findings);
      findings.forEach(finding -> terminal.note(Style.PLAIN.unplaced(file, finding)));
    }
    return requests;
  }

  private void write(List<EncodedBody> bodies, BodyEncoder encoder) {
    List<byte[]> outputs =
        sip.isWanted() ? requests(bodies, encoder) : bodies.stream().map(EncodedBody::xml).toList();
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
