package org.mcpttusage.cli.command;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.output.Failure;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Service;
import org.mcpttusage.testkit.BodyGenerator;
import org.mcpttusage.testkit.BodySet;
import picocli.CommandLine.Option;

/** The options that choose the bodies of {@code generate} and {@code qualify}. */
final class BodySetOptions {
  @Option(
      names = "--seed",
      paramLabel = "N",
      order = 20,
      description = "Chooses the values and the random bodies; 1 by default.")
  @Nullable Long seed;

  @Option(
      names = "--type",
      split = ",",
      paramLabel = "TYPE",
      order = 21,
      description = "mbms or mbs; both by default.")
  List<BodyType> types = new ArrayList<>();

  @Option(
      names = "--service",
      split = ",",
      paramLabel = "SERVICE",
      order = 22,
      description = "mcptt (the default), mcvideo or mcdata.")
  List<Service> services = new ArrayList<>();

  @Option(
      names = "--count",
      paramLabel = "N",
      order = 23,
      description =
          "Exactly so many bodies. More than the default adds random ones; fewer is a sample of the features.")
  @Nullable Integer count;

  enum OneWay {
    READ,
    WRITE
  }

  @Option(
      names = "--direction",
      order = 18,
      paramLabel = "WAY",
      description = "read (XML to JSON) or write (JSON to XML), in place of the round trip.")
  @Nullable OneWay direction;

  @Option(
      names = "--role",
      order = 19,
      paramLabel = "SIDE",
      description = "client or server: only what that side reads, or writes.")
  BodyGenerator.@Nullable Role role;

  Optional<BodyGenerator.Direction> direction() {
    return Optional.ofNullable(direction).map(way -> BodyGenerator.Direction.valueOf(way.name()));
  }

  /** Says so on stderr if the count leaves features out. */
  BodySet generate(Terminal terminal) {
    BodyGenerator generator = BodyGenerator.standard();
    if (role != null) {
      generator =
          generator.withDirection(
              direction().orElseThrow(() -> Failure.usage("--role needs --direction")), role);
    } else if (direction != null) {
      generator = generator.withDirection(direction().orElseThrow());
    }
    generator = seed == null ? generator : generator.withSeed(seed);
    generator = types.isEmpty() ? generator : generator.withTypes(Set.copyOf(types));
    BodyGenerator whole =
        services.isEmpty() ? generator : generator.withServices(Set.copyOf(services));
    Integer wanted = count;
    if (wanted == null) {
      return whole.generate();
    }
    BodySet set = Failure.checkingOptions(() -> whole.withCount(wanted)).generate();
    int usual = whole.generate().bodies().size();
    if (wanted < usual) {
      terminal.complain(
          "--count "
              + wanted
              + " gives a sample; the set that covers every feature has "
              + usual
              + " bodies");
    }
    return set;
  }

  /** The options that were given, as arguments. */
  List<String> arguments() {
    List<String> arguments = new ArrayList<>();
    Optional.ofNullable(direction)
        .ifPresent(way -> arguments.add("--direction=" + Wording.word(way)));
    Optional.ofNullable(role).ifPresent(side -> arguments.add("--role=" + Wording.word(side)));
    if (seed != null) {
      arguments.add("--seed=" + seed);
    }
    types.forEach(type -> arguments.add("--type=" + Wording.word(type)));
    services.forEach(service -> arguments.add("--service=" + service.id()));
    if (count != null) {
      arguments.add("--count=" + count);
    }
    return arguments;
  }

  /** Names the file and the reason, where the exception's own message would name the file alone. */
  static Failure failure(IOException problem) {
    return Failure.usage(
        (problem instanceof FileSystemException named ? named.getFile() + ": " : "")
            + Failure.reason(problem));
  }
}
