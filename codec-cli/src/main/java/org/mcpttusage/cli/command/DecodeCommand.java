package org.mcpttusage.cli.command;

import java.util.List;
import org.mcpttusage.cli.output.Exit;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.json.UsageJson;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Prints bodies as JSON. */
@Command(
    name = "decode",
    description =
        "Prints each body and packet as JSON that can be edited and given to encode. Findings go to stderr.",
    footer = {"  mcptt-usage decode body.xml > body.json", "  mcptt-usage decode call.pcapng"})
public final class DecodeCommand extends ReadingCommand {
  @Parameters(
      paramLabel = "INPUT",
      description = "A body, a packet, SIP messages or a capture; - for standard input.")
  String input = "-";

  private boolean unreadable;

  public DecodeCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    int status =
        readBodies(
            inputs(),
            List.of(input),
            found -> {
              for (Decoded<UsageBody> body : found.bodies()) {
                noteFindings(found, body.findings());
                body.value()
                    .ifPresent(model -> terminal.println(UsageJson.standard().write(model)));
                unreadable |= body.value().isEmpty();
              }
              found
                  .packet()
                  .ifPresent(
                      packet -> {
                        noteFindings(found, packet.findings());
                        packet
                            .value()
                            .ifPresent(
                                message ->
                                    terminal.println(UsageJson.standard().writePacket(message)));
                        unreadable |= packet.value().isEmpty();
                      });
            });
    return Math.max(status, unreadable ? Exit.FOUND : Exit.CLEAN);
  }
}
