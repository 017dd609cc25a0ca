package org.mcpttusage.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.output.Failure;
import org.mcpttusage.cli.output.PartialFile;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.trace.TraceEntry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Makes a small capture of any input. */
@Command(
    name = "export",
    description =
        "Writes the usage messages, their responses and the packets of any input as a capture for Wireshark, with each finding as a packet comment.",
    footer = {
      "  mcptt-usage export --out call.pcapng device.log",
      "  mcptt-usage export --redact --pseudonyms keep.tsv --out safe.pcapng call.pcap"
    })
public final class ExportCommand extends ReadingCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "A file, a folder, or - for standard input. May be compressed.")
  List<String> inputs = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The pcapng file to write, or - for standard output. No file is overwritten.")
  Path out = Path.of("");

  @Option(
      names = "--user",
      paramLabel = "URI",
      description = "Writes only the traffic of this MCPTT ID or public identity.")
  @Nullable String user;

  @Mixin RedactOptions redact = new RedactOptions();

  private long messages;
  private long packets;
  private long findings;

  public ExportCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() throws IOException {
    Inputs reader = redact.applyTo(inputs());
    if (!out.toString().equals("-")) {
      save(reader);
    } else if (terminal.outIsTerminal()) {
      throw Failure.usage("a capture is not written to a terminal; name a file, or use a pipe");
    } else {
      reader.export(inputs, user, terminal.out(), this::count);
    }
    if (messages + packets > 0) {
      redact.saveTable();
      terminal.complain(
          "exported %s and %s, with %s%s"
              .formatted(
                  Wording.count(messages, "message"),
                  Wording.count(packets, "packet"),
                  Wording.count(findings, "finding"),
                  redact.on ? "" : "; identities and keys are in it, unless you add --redact"));
    } else if (user != null) {
      account.trouble("no message is of the user " + (redact.on ? "that --user names" : user));
    }
    return close();
  }

  private void save(Inputs reader) {
    PartialFile.requireFree(out);
    if (redact.table != null
        && redact.table.toAbsolutePath().normalize().equals(out.toAbsolutePath().normalize())) {
      throw Failure.usage("--out and --pseudonyms name the same file");
    }
    try (PartialFile file = new PartialFile(out, false)) {
      reader.export(inputs, user, file.stream(), this::count);
      if (account.foundAny()) {
        file.finish();
      } else {
        messages = 0;
      }

    } catch (IOException e) {
      throw Failure.usage("cannot write " + out + ": " + Failure.reason(e));
    }
  }

  private void count(TraceEntry entry) {
    account.bodiesOf(entry);
    findings += entry.findings().size();
    if (entry.packet().isPresent()) {
      packets++;
    } else if (entry.role() != TraceEntry.Role.LATE_FINDING) {
      messages++;
    }
  }
}
