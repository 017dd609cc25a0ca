package org.mcpttusage.cli.command.play;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import org.mcpttusage.cli.output.Failure;
import org.mcpttusage.cli.output.Style;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.report.PlanRun;
import org.mcpttusage.testkit.PlanVerdict;
import org.mcpttusage.testkit.PlayListener;

/** Shows a live run's steps as they pass, and speaks with the operator. */
final class PlayConsole implements PlayListener {
  /** The steps that stand on stdout already. */
  final List<PlanVerdict.Step> shown = new ArrayList<>();

  boolean began;
  private final Terminal terminal;
  private final Style style;
  private final boolean onStdout;
  private final IntFunction<String> names;
  private volatile CompletableFuture<Boolean> enter = new CompletableFuture<>();
  private volatile boolean inputEnded;
  private boolean readsInput;

  /**
   * Takes whether the steps are part of the report, or only progress, and the name to show for each
   * plan.
   */
  PlayConsole(Terminal terminal, Style style, boolean onStdout, IntFunction<String> names) {
    this.names = names;
    this.terminal = terminal;
    this.style = style;
    this.onStdout = onStdout;
  }

  @Override
  public void ready(InetSocketAddress listening) {
    began = true;
    terminal.note("Listening on port " + listening.getPort() + ".");
  }

  @Override
  public void began(int plan) {
    if (!names.apply(plan).isEmpty()) {
      terminal.note("Plan " + names.apply(plan));
    }
  }

  @Override
  public Future<?> ask(String request) {
    boolean waits = terminal.inIsTerminal();
    enter = new CompletableFuture<>();
    if (!waits || inputEnded) {
      enter.complete(true);
    } else if (!readsInput) {
      readsInput = true;
      Thread reader = new Thread(this::readInput, "mcptt-usage-operator");
      reader.setDaemon(true);
      reader.start();
    }
    terminal.note("> " + request + (waits ? " Then press Enter." : ""));
    return enter;
  }

  private void readInput() {
    try {
      for (int key = terminal.in().read(); key >= 0; key = terminal.in().read()) {
        if (key == '\n') {
          enter.complete(true);
        }
      }
    } catch (IOException e) {
      terminal.complain("cannot read the keyboard: " + Failure.reason(e));
    }
    inputEnded = true;
    enter.complete(true);
  }

  @Override
  public void passed(PlanVerdict.Step step) {
    if (onStdout) {
      shown.add(step);
      terminal.println(PlanRun.row(step, style));
      terminal.flushQuietly();
    } else {
      terminal.note(PlanRun.row(step, Style.PLAIN));
    }
  }

  @Override
  public void problem(String description) {
    terminal.complain(description);
  }
}
