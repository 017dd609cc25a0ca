package org.mcpttusage.cli.command.play;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.command.BaseCommand;
import org.mcpttusage.cli.command.KeyOption;
import org.mcpttusage.cli.command.validate.PlanOptions;
import org.mcpttusage.cli.command.validate.Validation;
import org.mcpttusage.cli.command.validate.VerdictOptions;
import org.mcpttusage.cli.output.Failure;
import org.mcpttusage.cli.output.GracefulStop;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.report.PlanRun;
import org.mcpttusage.cli.report.Report;
import org.mcpttusage.cli.report.Terms;
import org.mcpttusage.cli.report.TextReport;
import org.mcpttusage.core.Limits;
import org.mcpttusage.testkit.Plan;
import org.mcpttusage.testkit.Play;
import org.mcpttusage.trace.FindingPolicy;
import org.mcpttusage.trace.TraceInput;
import org.mcpttusage.trace.TraceReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Plays one side of a plan against a device. */
@Command(
    name = "play",
    description =
        "Plays the server or the client of a plan against a device, and gives a verdict on each step. It sends only to the addresses given.",
    footer = {
      "  mcptt-usage play --as server --plan bearer-life --listen 192.0.2.1:5060 \\",
      "      --peer 192.0.2.7:5060 --packets-to 192.0.2.9:5000 --record run.pcapng",
      "  mcptt-usage play --as client --plan client-announcement --set service=mcdata \\",
      "      --listen 192.0.2.7:5060 --peer 192.0.2.1:5060 --format junit > report.xml"
    })
public final class PlayCommand extends BaseCommand {

  enum Role {
    SERVER,
    CLIENT
  }

  enum Transport {
    UDP,
    TCP
  }

  @Option(
      names = "--as",
      required = true,
      paramLabel = "SIDE",
      description = "server or client. The device is the other.")
  @Nullable Role role;

  @Mixin PlanOptions planOptions = new PlanOptions();

  @Option(
      names = "--listen",
      required = true,
      paramLabel = "HOST:PORT",
      converter = AddressOption.class,
      description = "Its own SIP address, for UDP and TCP.")
  @Nullable InetSocketAddress listen;

  @Option(
      names = "--peer",
      required = true,
      paramLabel = "HOST:PORT",
      converter = AddressOption.class,
      description = "The device, or the proxy before it.")
  @Nullable InetSocketAddress peer;

  @Option(
      names = "--transport",
      paramLabel = "NAME",
      description = "udp or tcp. By default, TCP is tried first for over 1,300 bytes.")
  @Nullable Transport transport;

  @Option(
      names = "--wait",
      paramLabel = "SECONDS",
      description = "How long a step waits, unless the plan says. The default is 10.")
  @Nullable Double wait;

  @Option(
      names = "--packets-to",
      paramLabel = "HOST:PORT",
      converter = AddressOption.class,
      description = "Where Map and Unmap go. The server sends there, and the client listens.")
  @Nullable InetSocketAddress packetsTo;

  @Option(names = "--mb2u", description = "Wraps each packet for a BM-SC at --packets-to.")
  boolean mb2u;

  @Option(
      names = "--packets-to-multicast",
      description = "Sends packets to the announced multicast addresses.")
  boolean toMulticast;

  @Option(
      names = "--assert-identity",
      description = "As the client, asserts its identity, for a server with no core.")
  boolean assertIdentity;

  @Option(
      names = "--record",
      paramLabel = "FILE",
      description = "Saves the run as a pcapng file, which must be new.")
  @Nullable Path record;

  @Mixin VerdictOptions options = new VerdictOptions();

  @Mixin KeyOption keys = new KeyOption();

  public PlayCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() throws IOException {
    FindingPolicy policy = options.policy(this);
    if (!limits.isEmpty()) {
      noteUnused("--limit", "a live run keeps the standard limits");
    }
    List<Plan> plans = planOptions.plans(policy);
    if (plans.isEmpty()) {
      throw Failure.usage("play needs --plan; 'plans' lists the built-in ones");
    }
    Play play = Failure.checkingOptions(() -> play(plans));
    PlayConsole console =
        new PlayConsole(
            terminal,
            style(),
            options.format == VerdictOptions.Layout.TEXT && plans.size() == 1,
            index -> plans.size() == 1 ? "" : planOptions.name(index, false));
    // On Ctrl-C, the verdict so far is still written.
    GracefulStop stop = new GracefulStop();
    try (stop) {
      int status = report(plans, policy, run(play, console), console);
      terminal.flush();
      return status;
    }
  }

  private Play play(List<Plan> plans) {
    Plan plan = plans.get(0);
    InetSocketAddress own = requireNonNull(listen);
    Play play =
        role == Role.SERVER
            ? Play.asServer(plan, own, requireNonNull(peer))
            : Play.asClient(plan, own, requireNonNull(peer));
    for (Plan next : plans.subList(1, plans.size())) {
      play = play.then(next);
    }
    if (transport != null) {
      play = transport == Transport.UDP ? play.overUdp() : play.overTcp();
    }
    if (wait != null) {
      play = play.waiting(Duration.ofMillis(Math.round(wait * 1000)));
    }
    if (packetsTo != null) {
      play = mb2u ? play.packetsOverMb2u(packetsTo) : play.packetsTo(packetsTo);
    } else if (mb2u) {
      throw Failure.usage("--mb2u needs --packets-to");
    }
    if (assertIdentity && role == Role.SERVER) {
      noteUnused("--assert-identity", "it is for --as client");
    }
    play = keys.keys(Limits.standard()).map(play::withKeys).orElse(play);
    play = assertIdentity ? play.assertingIdentity() : play;
    return toMulticast ? play.packetsToMulticast() : play;
  }

  private Play.Result run(Play play, PlayConsole console) throws IOException {
    boolean existed = record != null && Files.exists(record);
    if (record != null && Files.isRegularFile(record) && Files.size(record) > 0) {
      throw Failure.usage("cannot write " + record + ": it exists already");
    }
    try (OutputStream out = record == null ? OutputStream.nullOutputStream() : open(record)) {
      return play.recordingTo(out).run(console);
    } catch (IOException | IllegalArgumentException e) {
      if (record != null && !existed && !console.began) {
        Files.deleteIfExists(record);
      }
      throw Failure.usage(
          String.valueOf(e.getMessage())
              .replace("no address is given for packets", "there is no --packets-to"));
    }
  }

  private static OutputStream open(Path file) {
    try {
      return Files.newOutputStream(file);
    } catch (IOException e) {
      throw Failure.usage("cannot write " + file + ": " + Failure.reason(e));
    }
  }

  /** Validates all that was exchanged, and adds the verdict on the steps. */
  private int report(
      List<Plan> plans, FindingPolicy policy, Play.Result result, PlayConsole console)
      throws IOException {
    String source = record == null ? "the run" : record.toString();
    Terms terms = options.terms(List.of(source), false, Optional.empty());
    Report report =
        options.format == VerdictOptions.Layout.TEXT
            ? new TextReport(terminal, style()).without(console.shown)
            : options.report(terminal, style(), terms);
    Validation validation = new Validation(options, policy, plans, account, report);
    // A run in which nothing came is the peer's failure, and no mistake of the user's.
    account.found();
    report.beginTrace();
    account.add(
        keys.applyTo(TraceReader.standard(), Limits.standard()).stream(
            List.of(TraceInput.of(source, new ByteArrayInputStream(result.capture()))),
            validation::add));
    for (int i = 0; i < plans.size(); i++) {
      validation.add(
          new PlanRun(
              planOptions.name(i, false), plans.get(i).title(), source, result.verdicts().get(i)));
    }
    return validation.finish(terminal);
  }
}
