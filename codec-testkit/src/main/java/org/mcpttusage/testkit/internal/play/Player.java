package org.mcpttusage.testkit.internal.play;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.jainsip.SipEndpoint;
import org.mcpttusage.protection.Keys;
import org.mcpttusage.sip.SipReader;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.internal.message.Seal;
import org.mcpttusage.testkit.PlanVerdict;
import org.mcpttusage.testkit.Play;
import org.mcpttusage.testkit.PlayListener;
import org.mcpttusage.testkit.internal.match.Criteria;
import org.mcpttusage.testkit.internal.match.EventLog;
import org.mcpttusage.testkit.internal.match.PlanMatch;
import org.mcpttusage.testkit.internal.match.PlanResult;
import org.mcpttusage.testkit.internal.match.StepResult;
import org.mcpttusage.testkit.internal.plan.Identities;
import org.mcpttusage.testkit.internal.plan.Script;
import org.mcpttusage.testkit.internal.plan.Side;
import org.mcpttusage.testkit.internal.plan.Step;
import org.mcpttusage.testkit.internal.plan.StepMessages;
import org.mcpttusage.testkit.internal.plan.Verb;
import org.mcpttusage.trace.TraceInput;
import org.mcpttusage.trace.TraceReader;

/** Does its own side's steps of a plan, and waits for the device's. */
public final class Player {
  /** How often the deadlines are looked at while nothing arrives. */
  private static final int TICK_MILLIS = 100;

  /** The pause before each own message and at the end, in which stray messages show as such. */
  private static final Duration SETTLING = Duration.ofMillis(150);

  private record Outcome(PlanVerdict verdict, ByteBuffer bytes) implements Play.Result {
    @Override
    public byte[] capture() {
      return Arrays.copyOfRange(bytes.array(), bytes.arrayOffset(), bytes.limit());
    }
  }

  private final Criteria criteria;
  private final Script script;
  private final PlayOptions options;
  private final PlayListener listener;
  private final Recording recording;
  private final SipEndpoint endpoint;
  private final PacketSender packets;
  private final BlockingQueue<SipEndpoint.Incoming> incoming = new LinkedBlockingQueue<>();
  private String lastProblem = "";
  private @Nullable PlanMatch judged;
  private int judgedFrames;

  private Player(
      Criteria criteria,
      PlayOptions options,
      PlayListener listener,
      Recording recording,
      SipEndpoint endpoint,
      PacketSender packets) {
    this.criteria = criteria;
    this.script = criteria.script();
    this.options = options;
    this.listener = listener;
    this.recording = recording;
    this.endpoint = endpoint;
    this.packets = packets;
  }

  public static Play.Result run(Criteria criteria, PlayOptions options, PlayListener listener)
      throws IOException {
    options.check(criteria.script());
    Recording recording = new Recording(options.record);
    InetSocketAddress packetsOn = options.side == Side.CLIENT ? options.packetAddress : null;
    try (SipEndpoint endpoint = endpoint(options).wireListener(recording).open();
        PacketSender sender = new PacketSender(criteria.script(), options, recording);
        PacketReceiver receiver =
            packetsOn == null ? null : new PacketReceiver(packetsOn, recording)) {
      Player player = new Player(criteria, options, listener, recording, endpoint, sender);
      endpoint.onMessage(
          request -> {
            if (receiver != null) {
              receiver.follow(request.message());
            }
            player.incoming.add(request);
          });
      endpoint.admit(options.peer);
      return player.play();
    }
  }

  private static SipEndpoint.Builder endpoint(PlayOptions options) {
    SipEndpoint.Builder builder =
        SipEndpoint.at(options.listen).transport(options.transport).withoutCore();
    Keys keys = options.keys;
    return keys == null
        ? builder
        : builder
            .leaving(keys::protect)
            .reader(
                SipReader.standard().withServices(Set.of(Service.values())).withProtection(keys));
  }

  private Play.Result play() throws IOException {
    boolean restsOnTime = false;
    try {
      judge(); // The first reading is slow, so it is done before any timer runs.
      listener.ready(endpoint.address());
      for (Step step : script.steps()) {
        StepResult result = take(step);
        restsOnTime = !result.passed() || step.verb.isWait();
        if (!result.passed()) {
          break;
        }
        listener.passed(result);
      }
      packets.stopMaps();
      settle();
    } catch (InterruptedException e) {
      recording.fail("the run was stopped");
    }
    String obstacle = recording.obstacle().orElse(null);
    recording.end(restsOnTime && obstacle == null);
    PlanResult verdict = judge().verdict();
    List<StepResult> results = new ArrayList<>(verdict.results());
    // What the run had no chance to see must not count against the device.
    results.replaceAll(
        result -> obstacle != null && result.isOpen() ? result.notChecked(obstacle) : result);
    return new Outcome(
        new PlanResult(verdict.user(), List.copyOf(results)),
        ByteBuffer.wrap(recording.toCapture()));
  }

  /**
   * Does or awaits the step. Returns its result, or that of an earlier one that has failed since.
   */
  private StepResult take(Step step) throws IOException, InterruptedException {
    int index = script.steps().indexOf(step);
    boolean sends = step.side == options.side && (step.verb.isRequest() || step.verb.isPacket());
    for (Step.Prompt prompt : step.prompts) {
      if (prompt.side() != options.side) {
        Future<?> done = listener.ask(prompt.text());
        // The device's step is all the confirmation that its operator need give.
        awaitUntil(index, result -> done.isDone() || (!sends && !result.isOpen()));
        done.cancel(false);
      }
    }
    Future<?> response = sends ? send(step) : CompletableFuture.completedFuture(true);
    long deadline =
        System.nanoTime()
            + requireNonNullElse(step.time, options.wait).plusMillis(TICK_MILLIS).toNanos();
    boolean answerIsAStep = script.answerTo(step).isPresent();
    awaitUntil(
        index,
        result ->
            System.nanoTime() - deadline > 0
                || (!result.isOpen() && (!result.passed() || answerIsAStep || response.isDone())));
    // Time alone can change a verdict, so the last one is not reused.
    StepResult last = resultUpTo(index, judge());
    if (sends && last.isOpen() && last.line() == step.line && last.entry().isEmpty()) {
      recording.fail("the peer did not take the message in time");
    }
    return last;
  }

  /** Judges and answers until the step's result, or the first unmet one before it, will do. */
  private StepResult awaitUntil(int index, Predicate<StepResult> enough)
      throws IOException, InterruptedException {
    while (true) {
      int seen = recording.frameCount();
      StepResult result = resultUpTo(index, answerAndJudge());
      if (recording.obstacle().isPresent() || enough.test(result)) {
        return result;
      }
      recording.awaitMoreThan(seen, incoming.isEmpty() ? TICK_MILLIS : 1);
    }
  }

  private static StepResult resultUpTo(int index, PlanMatch attempt) {
    List<StepResult> results = attempt.verdict().results();
    return results.subList(0, index).stream()
        .filter(result -> !result.passed())
        .findFirst()
        .orElse(results.get(index));
  }

  private void settle() throws IOException, InterruptedException {
    long end = System.nanoTime() + SETTLING.toNanos();
    awaitUntil(
        0, unused -> System.nanoTime() - end > 0 && !packets.isUnmapping() && incoming.isEmpty());
  }

  private Future<?> send(Step step) throws IOException, InterruptedException {
    settle();
    Future<?> nothingToAwait = CompletableFuture.completedFuture(true);
    Identities who = options.side == Side.SERVER ? Identities.of(script) : judge().identities();
    StepMessages messages = new StepMessages(script, who);
    try {
      if (recording.obstacle().isPresent()) {
        return nothingToAwait;
      } else if (step.verb == Verb.MAP) {
        packets.map(messages.packet(step));
      } else if (step.verb == Verb.UNMAP) {
        packets.unmap(messages.packet(step));
      } else {
        return send(step, messages.request(step));
      }
    } catch (IllegalArgumentException e) {
      recording.fail(
          "the message cannot be built from what the server announced: "
              + SafeText.shorten(String.valueOf(e.getMessage()), 300));
    }
    return nothingToAwait;
  }

  private Future<?> send(Step step, UsageRequest built) {
    if (step.verb == Verb.CANCEL || step.verb == Verb.DEANNOUNCE) {
      packets.stopMaps();
    }
    String preferred = built.headers().get("P-Preferred-Identity");
    UsageRequest request =
        options.assertsIdentity
                && preferred != null
                && !built.headers().containsKey("P-Asserted-Identity")
            ? built.toBuilder().header("P-Asserted-Identity", preferred).build()
            : built;
    long before = recording.framesTo(options.peer);
    return endpoint
        .send(request, options.peer)
        .thenAccept(
            status -> {
              if (recording.framesTo(options.peer) == before) {
                recording.fail("the request could not be sent: " + recording.cause());
              }
            });
  }

  private PlanMatch answerAndJudge() throws IOException {
    List<SipEndpoint.Incoming> waiting = new ArrayList<>();
    incoming.drainTo(waiting);
    PlanMatch attempt = judged != null && judgedFrames == recording.frameCount() ? judged : judge();
    for (SipEndpoint.Incoming request : waiting) {
      Seal.Refusal refusal =
          Seal.refusalOf(request.message(), request.message().mcpttId().orElse(null));
      if (refusal == null) {
        request.respond(statusFor(request.message(), attempt.verdict().results()));
      } else {
        recording.problem("refused a request, since " + refusal.reason());
        request.respond(403, Optional.of(refusal.warning()));
      }
    }
    for (Optional<String> problem = recording.takeProblem();
        problem.isPresent();
        problem = recording.takeProblem()) {
      if (!problem.get().equals(lastProblem)) {
        lastProblem = problem.get();
        listener.problem(lastProblem);
      }
    }
    return waiting.isEmpty() ? attempt : judge();
  }

  /** The answer that the plan gives to the message, or else the one that the procedures would. */
  private int statusFor(UsageMessage message, List<StepResult> results) {
    for (int index = 0; index < results.size(); index++) {
      Step answer = script.answerTo(script.steps().get(index)).orElse(null);
      if (answer != null
          && results.get(index).passed()
          && message.callId().filter(results.get(index).callId()::equals).isPresent()) {
        return answer.statusCode();
      }
    }
    List<UsageBody> bodies =
        message.bodies().stream().flatMap(body -> body.value().stream()).toList();
    if (options.side == Side.SERVER
        && bodies.stream().anyMatch(body -> !body.deliveries().isEmpty())) {
      return 403;
    }
    // A body with encrypted groups is unreadable here, and yet not at fault.
    boolean faulty =
        message.findings().stream().anyMatch(finding -> finding.severity() == Severity.ERROR);
    return faulty && bodies.size() < message.bodies().size() ? 400 : 200;
  }

  private PlanMatch judge() throws IOException {
    judgedFrames = recording.frameCount();
    EventLog log = new EventLog(criteria);
    (options.keys == null ? TraceReader.standard() : TraceReader.standard().withKeys(options.keys))
        .stream(
            List.of(TraceInput.of("the run", new ByteArrayInputStream(recording.toCapture()))),
            log::add);
    judged = PlanMatch.best(log, options.wait);
    return judged;
  }
}
