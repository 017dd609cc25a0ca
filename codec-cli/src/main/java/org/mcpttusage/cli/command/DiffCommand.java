package org.mcpttusage.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.mcpttusage.cli.output.Exit;
import org.mcpttusage.cli.output.Failure;
import org.mcpttusage.cli.output.JsonLine;
import org.mcpttusage.cli.output.Locations;
import org.mcpttusage.cli.output.OneLineSummary;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.cli.report.Subject;
import org.mcpttusage.core.Difference;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbs.UsageDiff;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.subchannel.SubchannelDiff;
import org.mcpttusage.subchannel.SubchannelMessage;
import org.mcpttusage.trace.TraceEntry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Compares two inputs by meaning. */
@Command(
    name = "diff",
    description =
        "Prints the differences in meaning between the bodies of two inputs in order, and then between their packets.",
    footer = {
      "  mcptt-usage diff expected.xml captured.sip",
      "  mcptt-usage diff --ignore session-id --ignore announcement/frequency a.pcap b.pcap"
    })
public final class DiffCommand extends ReadingCommand {
  @Parameters(index = "0", paramLabel = "A", description = "The first input.")
  String first = "";

  @Parameters(index = "1", paramLabel = "B", description = "The second input.")
  String second = "";

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
  TextOrJson format = TextOrJson.TEXT;

  @Option(
      names = "--ignore",
      paramLabel = "PATH",
      description =
          "Skips a path as printed, or any run of its steps; * stands for any text in a step.")
  List<String> ignored = new ArrayList<>();

  private UsageDiff bodyDiff = UsageDiff.standard();
  private SubchannelDiff packetDiff = SubchannelDiff.standard();
  private int status = Exit.CLEAN;

  /**
   * What one input holds. How often a packet is repeated follows from timers, and does not count.
   */
  private record Side(List<UsageBody> bodies, List<SubchannelMessage> packets) {
    Side() {
      this(new ArrayList<>(), new ArrayList<>());
    }
  }

  public DiffCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    if (first.equals("-") && second.equals("-")) {
      throw Failure.usage("only one side can be standard input");
    }
    for (String path : ignored) {
      bodyDiff = Failure.checkingOptions(() -> bodyDiff.ignoring(path));
      packetDiff = packetDiff.ignoring(path);
    }
    Side before = new Side();
    Side after = new Side();
    if (Math.max(read(first, before), read(second, after)) != Exit.CLEAN) {
      return Exit.TROUBLE;
    }
    boolean numbered =
        Math.max(before.bodies.size(), after.bodies.size())
                + Math.max(before.packets.size(), after.packets.size())
            > 1;
    compare(
        "body",
        numbered,
        before.bodies,
        after.bodies,
        bodyDiff::between,
        (body, kind) ->
            new Whole("/" + body.service().rootName(body.type()), OneLineSummary.of(body), kind));
    if (!ignored.contains("packet")) {
      compare(
          "packet",
          numbered,
          before.packets,
          after.packets,
          packetDiff::between,
          (packet, kind) -> new Whole("/packet", OneLineSummary.of(packet), kind));
    }
    return status;
  }

  private <T> void compare(
      String noun,
      boolean numbered,
      List<T> before,
      List<T> after,
      BiFunction<T, T, List<Difference>> diff,
      BiFunction<T, Difference.Kind, Difference> alone) {
    for (int i = 0; i < Math.max(before.size(), after.size()); i++) {
      List<Difference> differences =
          i >= before.size()
              ? List.of(alone.apply(after.get(i), Difference.Kind.ADDED))
              : i >= after.size()
                  ? List.of(alone.apply(before.get(i), Difference.Kind.REMOVED))
                  : diff.apply(before.get(i), after.get(i));
      for (Difference difference : differences) {
        print(difference, noun, i + 1, numbered);
        status = Exit.FOUND;
      }
    }
  }

  private int read(String input, Side side) {
    LimitOptions limitOptions = limitOptions();
    List<TraceEntry> unreadable = new ArrayList<>();
    int reading =
        readBodies(
            inputs(),
            List.of(input),
            found -> {
              for (Subject subject : Subject.in(found)) {
                // An error may mean that something was ignored, and so is not compared.
                noteFindings(
                    found,
                    subject.findings().stream()
                        .filter(f -> !subject.readable() || f.severity() == Severity.ERROR)
                        .toList());
                if (!subject.readable() && unreadable.isEmpty()) {
                  unreadable.add(found);
                }
              }
              found.bodies().forEach(body -> body.value().ifPresent(side.bodies::add));
              found
                  .packet()
                  .filter(packet -> !found.isRetransmission())
                  .flatMap(DecodedMessage::value)
                  .ifPresent(side.packets::add);
              if (side.bodies.size() + side.packets.size() > limitOptions.diffBodies()) {
                throw Failure.usage(
                    input
                        + ": expected at most "
                        + limitOptions.diffBodies()
                        + " "
                        + LimitOptions.DIFF_UNIT
                        + ", found more (limit "
                        + LimitOptions.DIFF_BODIES
                        + ")");
              }
            });
    unreadable.forEach(
        found ->
            terminal.complain("nothing to compare: " + Locations.name(found) + " is unreadable"));
    return unreadable.isEmpty() ? reading : Exit.TROUBLE;
  }

  private void print(Difference difference, String noun, int number, boolean numbered) {
    terminal.println(
        format == TextOrJson.TEXT
            ? (numbered ? noun + " " + number + ": " : "") + difference
            : JsonLine.of(
                json -> {
                  json.writeNumberField(noun, number);
                  json.writeStringField("kind", Wording.word(difference.kind()));
                  json.writeStringField("path", difference.path());
                  json.writeStringField("before", difference.before().orElse(null));
                  json.writeStringField("after", difference.after().orElse(null));
                }));
  }

  /** A body or packet that only one side has. */
  private record Whole(String path, String meaning, Kind kind) implements Difference {
    @Override
    public Optional<String> before() {
      return kind == Kind.REMOVED ? Optional.of(meaning) : Optional.empty();
    }

    @Override
    public Optional<String> after() {
      return kind == Kind.ADDED ? Optional.of(meaning) : Optional.empty();
    }

    @Override
    public String toString() {
      return Wording.word(kind) + " " + path + ": " + meaning;
    }
  }
}
