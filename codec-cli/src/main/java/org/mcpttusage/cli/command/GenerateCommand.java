package org.mcpttusage.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import org.mcpttusage.cli.output.Exit;
import org.mcpttusage.cli.output.GracefulStop;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.testkit.BodySet;
import org.mcpttusage.testkit.TestBody;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Writes the bodies with which another codec is tested. */
@Command(
    name = "generate",
    description =
        "Writes test bodies, named by feature, and a manifest. 'qualify' judges what a codec makes of them.",
    footer = {
      "  mcptt-usage generate --out bodies/",
      "  mcptt-usage generate --out bodies/ --type mbms --service mcvideo --seed 7"
    })
public final class GenerateCommand extends BaseCommand {
  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      order = 1,
      description = "The folder to write to. No file in it is overwritten.")
  Path out = Path.of("");

  @CommandLine.Mixin BodySetOptions bodies = new BodySetOptions();

  public GenerateCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    if (!limits.isEmpty()) {
      noteUnused("--limit", "generate reads no input");
    }
    BodySet set = bodies.generate(terminal);
    GracefulStop stop = new GracefulStop();
    try (stop) {
      set.writeTo(out);
    } catch (IOException e) {
      throw BodySetOptions.failure(e);
    }
    int count = set.bodies().size();
    terminal.println(
        count
            + (count == 1 ? " body of " : " bodies of ")
            + Wording.count(
                set.bodies().stream().map(TestBody::feature).distinct().count(), "feature")
            + " in "
            + SafeText.escape(out.toString()));
    return Exit.CLEAN;
  }
}
