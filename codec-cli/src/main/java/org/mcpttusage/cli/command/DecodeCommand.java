package org.mcpttusage.cli.command;

import java.util.List;
import java.util.Optional;
import org.mcpttusage.cli.output.Exit;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Ignored;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.UsageCodec;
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

  public DecodeCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    UsageJson json = UsageJson.standard();
    UsageCodec<UsageBody> codec = limitOptions().codec();
    readBodies(
        inputs(),
        List.of(input),
        found -> {
          noteFindings(found, found.findings());
          found
              .bodies()
              .forEach(body -> print(body.value().map(model -> json.write(body)), body.ignored()));
          for (Decoded<UsageBody> body : found.bodies()) {
            body.value()
                .filter(model -> !body.isValid())
                .ifPresent(model -> noteMended(body, codec.validate(model)));
          }
          found
              .packet()
              .ifPresent(
                  packet ->
                      print(
                          packet.value().map(model -> json.writePacket(packet)), packet.ignored()));
        });
    return close();
  }

  private void print(Optional<String> document, List<Ignored> ignored) {
    document.ifPresentOrElse(terminal::println, () -> account.fail(Exit.FOUND));
    account.leftOut(
        "ignored, and listed in the JSON: elements, attributes, texts and fields",
        document.isPresent() ? ignored.size() : 0);
  }
}
