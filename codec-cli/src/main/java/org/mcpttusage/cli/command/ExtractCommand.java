package org.mcpttusage.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mcpttusage.cli.output.Exit;
import org.mcpttusage.cli.output.OutputFolder;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.UsageBody;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Saves the usage bodies of an input. */
@Command(
    name = "extract",
    description = "Writes each usage body's bytes to a numbered file, and prints the files' names.",
    footer = "  mcptt-usage extract --out bodies/ call.pcapng")
public final class ExtractCommand extends ReadingCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "SIP messages, a log or a capture; - for standard input.")
  List<String> inputs = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write to. No file in it is overwritten.")
  Path out = Path.of("");

  private long written;
  private long packets;
  private boolean unreachable;

  public ExtractCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() throws IOException {
    OutputFolder folder = new OutputFolder(out);
    int status =
        readBodies(
            inputs().avoiding(out).countingOnlyBodies(),
            inputs,
            found -> {
              packets += found.packet().isPresent() ? 1 : 0;
              for (int i = 0; i < found.bodies().size(); i++) {
                Decoded<UsageBody> body = found.bodies().get(i);
                Optional<byte[]> bytes = found.bodyBytes(i);
                if (bytes.isPresent()) {
                  String frame =
                      found.frame().isEmpty() ? "" : "frame" + found.frame().getAsLong() + "-";
                  terminal.println(
                      folder.write(
                          ++written,
                          frame + body.type().map(Wording::word).orElse("unknown") + ".xml",
                          bytes.get()));
                } else {
                  noteFindings(found, body.findings());
                  unreachable |= !body.isValid();
                }
              }
            });
    if (packets > 0) {
      terminal.complain(
          "not extracted: " + Wording.count(packets, "packet") + ", which 'decode' prints");
    }
    return Math.max(status, unreachable ? Exit.FOUND : Exit.CLEAN);
  }
}
