package org.mcpttusage.cli.command;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.output.Exit;
import org.mcpttusage.cli.output.Failure;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.testkit.Plan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Lists and prints the built-in plans. */
@Command(
    name = "plans",
    description =
        "Lists the built-in plans for 'validate --plan' and 'play', or prints one as a start for your own.",
    footer = {"  mcptt-usage plans", "  mcptt-usage plans bearer-life > ours.plan"})
public final class PlansCommand extends BaseCommand {
  @Parameters(arity = "0..1", paramLabel = "NAME", description = "The plan to print.")
  @Nullable String name;

  public PlansCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    String wanted = name;
    if (wanted != null) {
      Failure.checkingOptions(() -> Plan.builtIn(wanted)).text().lines().forEach(terminal::println);
    } else {
      Plan.builtInNames()
          .forEach(
              each ->
                  terminal.println(
                      String.format(Locale.ROOT, "%-22s %s", each, Plan.builtIn(each).title())));
    }
    return Exit.CLEAN;
  }
}
