package org.mcpttusage.cli.command.validate;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.output.Failure;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.testkit.Plan;
import org.mcpttusage.trace.FindingPolicy;
import picocli.CommandLine.Option;

/** The options that choose a plan and change its settings. */
public final class PlanOptions {
  @Option(
      names = "--plan",
      paramLabel = "NAME|FILE",
      description = "The steps to judge: a built-in plan (see 'plans'), or a file.")
  public @Nullable String name;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Changes a setting of the plan, as in service=mcvideo.")
  Map<String, String> settings = new LinkedHashMap<>();

  /** What reports call the plan. A file's name may tell too much for a redacted one. */
  public String name(boolean redacted) {
    String given = requireNonNull(name);
    return redacted && !Plan.builtInNames().contains(given)
        ? "from a file"
        : SafeText.escape(given);
  }

  public Optional<Plan> plan(FindingPolicy policy) {
    if (name == null) {
      if (!settings.isEmpty()) {
        throw Failure.usage("--set needs --plan");
      }
      return Optional.empty();
    }
    try {
      return Optional.of(
          (Plan.builtInNames().contains(name) ? Plan.builtIn(name) : Plan.read(Path.of(name)))
              .withSettings(settings)
              .withPolicy(policy));
    } catch (NoSuchFileException e) {
      throw Failure.usage(
          name
              + " is neither a file nor a built-in plan: "
              + String.join(", ", Plan.builtInNames()));
    } catch (IOException e) {
      throw Failure.usage("cannot read " + name + ": " + Failure.reason(e));
    } catch (IllegalArgumentException e) {
      throw Failure.usage("the plan " + name + ", " + e.getMessage());
    }
  }
}
