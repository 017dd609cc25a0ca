package org.mcpttusage.cli.command.validate;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mcpttusage.cli.output.Failure;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.testkit.Plan;
import org.mcpttusage.trace.FindingPolicy;
import picocli.CommandLine.Option;

/** The options that choose plans and change their settings. */
public final class PlanOptions {
  @Option(
      names = "--plan",
      paramLabel = "NAME|FILE",
      description =
          "The steps to judge: a built-in plan (see 'plans'), or a file. May be repeated.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Changes a setting of the plans, as in service=mcvideo.")
  Map<String, String> settings = new LinkedHashMap<>();

  /**
   * What reports call the plan with this index. A file's name may tell too much for a redacted one.
   */
  public String name(int index, boolean redacted) {
    String given = names.get(index);
    return redacted && !Plan.builtInNames().contains(given)
        ? "from a file" + (names.size() > 1 ? " (" + (index + 1) + ")" : "")
        : SafeText.escape(given);
  }

  public List<Plan> plans(FindingPolicy policy) {
    if (names.isEmpty() && !settings.isEmpty()) {
      throw Failure.usage("--set needs --plan");
    }
    List<Plan> plans = names.stream().map(PlanOptions::read).toList();
    List<Plan> changed = new ArrayList<>();
    for (int i = 0; i < plans.size(); i++) {
      Plan plan = plans.get(i);
      // A bearer's name is one plan's own, so it is no mistake that another lacks it.
      Map<String, String> own = new LinkedHashMap<>(settings);
      own.keySet()
          .removeIf(name -> !has(plan, name) && plans.stream().anyMatch(other -> has(other, name)));
      try {
        changed.add(plan.withSettings(own).withPolicy(policy));
      } catch (IllegalArgumentException e) {
        throw refusal(names.get(i), e);
      }
    }
    return changed;
  }

  /** The settings given with --set that a recorded device is not held to. */
  List<String> onlyForPlay() {
    return settings.keySet().stream()
        .filter(name -> !name.matches("(?i)title|service|group|call|area|mcptt-id"))
        .toList();
  }

  private static boolean has(Plan plan, String setting) {
    try {
      plan.setting(setting);
      return true;
    } catch (IllegalArgumentException noSuchSetting) {
      return false;
    }
  }

  private static Failure refusal(String name, IllegalArgumentException why) {
    return Failure.usage("the plan " + name + ", " + why.getMessage());
  }

  private static Plan read(String name) {
    try {
      return Plan.builtInNames().contains(name) ? Plan.builtIn(name) : Plan.read(Path.of(name));
    } catch (NoSuchFileException e) {
      throw Failure.usage(
          name
              + " is neither a file nor a built-in plan: "
              + String.join(", ", Plan.builtInNames()));
    } catch (IOException e) {
      throw Failure.usage("cannot read " + name + ": " + Failure.reason(e));
    } catch (IllegalArgumentException e) {
      throw refusal(name, e);
    }
  }
}
