package org.mcpttusage.testkit.internal.play;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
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
import org.mcpttusage.testkit.internal.match.Conversations;
import org.mcpttusage.testkit.internal.match.Criteria;
import org.mcpttusage.testkit.internal.match.PlanMatch;
import org.mcpttusage.testkit.internal.match.PlanProgress;
import org.mcpttusage.testkit.internal.match.PlanResult;
import org.mcpttusage.testkit.internal.match.StepResult;
import org.mcpttusage.testkit.internal.plan.Deed;
import org.mcpttusage.testkit.internal.plan.Identities;
import org.mcpttusage.testkit.internal.plan.Script;
import org.mcpttusage.testkit.internal.plan.Side;
import org.mcpttusage.testkit.internal.plan.Step;
import org.mcpttusage.testkit.internal.plan.StepMessages;
import org.mcpttusage.testkit.internal.plan.Subject;
import org.mcpttusage.trace.TraceInput;
import org.mcpttusage.trace.TraceReader;

/** Does its own side's steps of a plan, and waits for the device's. */
public final class Player {
  /** How often the deadlines are looked at while nothing arrives. */
  private static final int TICK_MILLIS = 100;

  /** The pause before each own message and at the end, in which stray messages show as such. */
  private static final Duration SETTLING = Duration.ofMillis(150);

  private record Outcome(List<PlanVerdict> verdicts, ByteBuffer bytes) implements Play.Result {
    @Override
    public PlanVerdict verdict() {
      return verdicts.get(0);
    }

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
  private final BlockingQueue<SipEndpoint.Incoming> incoming;

  /** The frames of the plans before this one. */
  private final int earlierFrames;

  private final Set<Subject> announced = new LinkedHashSet<>();
  private String lastProblem = "";
  private @Nullable PlanMatch judged;
  private int judgedFrames;

  private Player(
      Criteria criteria,
      PlayOptions options,
      PlayListener listener,
      Recording recording,
      SipEndpoint endpoint,
      BlockingQueue<SipEndpoint.Incoming> incoming,
      PacketSender packets) {
    this.incoming = incoming;
    this.earlierFrames = recording.frameCount();
    this.criteria = criteria;
    this.script = criteria.script();
    this.options = options;
    this.listener = listener;
    this.recording = recording;
    this.endpoint = endpoint;
    this.packets = packets;
  }

  public static Play.Result run(List<Criteria> plans, PlayOptions options, PlayListener listener)
      throws IOException {
    plans.forEach(plan -> options.check(plan.script()));
    Recording recording = new Recording(options.record);
    InetSocketAddress packetsOn = options.side == Side.CLIENT ? options.packetAddress : null;
    BlockingQueue<SipEndpoint.Incoming> incoming = new LinkedBlockingQueue<>();
    List<PlanVerdict> verdicts = new ArrayList<>();
    try (SipEndpoint endpoint = endpoint(options).wireListener(recording).open();
        PacketReceiver receiver =
            packetsOn == null ? null : new PacketReceiver(packetsOn, recording)) {
      endpoint.onMessage(
          request -> {
            if (receiver != null) {
              receiver.follow(request.message());
            }
            incoming.add(request);
          });
      for (Criteria plan : plans) {
        try (PacketSender sender = new PacketSender(plan.script(), options, recording)) {
          Player player =
              new Player(plan, options, listener, recording, endpoint, incoming, sender);
          if (verdicts.isEmpty()) {
            endpoint.admit(options.peer);
            listener.ready(endpoint.address());
          }
          listener.began(verdicts.size());
          verdicts.add(player.play(verdicts.size() + 1 == plans.size()));
        }
      }
    }
    return new Outcome(List.copyOf(verdicts), ByteBuffer.wrap(recording.toCapture()));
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

  private PlanVerdict play(boolean isLast) throws IOException {
    try {
      boolean passed = true;
      for (int index = 0;
          passed && index < script.steps().size() && recording.obstacle().isEmpty();
          index++) {
        StepResult result = take(script.steps().get(index));
        passed = result.passed();
        if (passed) {
          listener.passed(result);
        }
      }
      packets.stopMaps();
      settle(
          !passed
              ? SETTLING
              : patience().equals(PlanProgress.LATENESS) ? PlanMatch.LINGERING : patience());
    } catch (InterruptedException e) {
      recording.fail("the run was stopped");
    }
    String obstacle = recording.obstacle().orElse(null);
    if (isLast) {
      recording.end(obstacle == null);
    }
    PlanResult verdict = judge().verdict();
    List<StepResult> results = new ArrayList<>(verdict.results());
    // What the run had no chance to see must not count against the device.
    results.replaceAll(
        result -> obstacle != null && result.isOpen() ? result.notChecked(obstacle) : result);
    if (!isLast && obstacle == null) {
      clearAway();
    }
    return new PlanResult(verdict.user(), List.copyOf(results));
  }

  /** The next plan must find the client as the first one did, with nothing announced. */
  private void clearAway() throws IOException {
    try {
      List<Subject> latestFirst = new ArrayList<>(announced);
      Collections.reverse(latestFirst);
      for (Subject subject : latestFirst) {
        Future<?> response = send(Step.cancelling(subject));
        long end = System.nanoTime() + options.wait.toNanos();
        awaitUntil(0, unused -> response.isDone() || System.nanoTime() - end > 0);
        settle(patience());
      }
    } catch (InterruptedException e) {
      recording.fail("the run was stopped");
    }
  }

  private Duration patience() {
    return Collections.min(List.of(options.wait, PlanProgress.LATENESS));
  }

  /**
   * Does or awaits the step. Returns its result, or that of an earlier one that has failed since.
   */
  private StepResult take(Step step) throws IOException, InterruptedException {
    int index = script.steps().indexOf(step);
    boolean sends = step.side == options.side && (step.verb.isRequest() || step.verb.isPacket());
    boolean asked = false;
    for (Step.Prompt prompt : step.prompts) {
      if (prompt.side() != options.side) {
        asked = true;
        Future<?> done = listener.ask(prompt.text());
        // The device's step is all the confirmation that its operator need give.
        awaitUntil(index, result -> done.isDone() || (!sends && isShown(result)));
        done.cancel(false);
      }
    }
    Future<?> response = sends ? send(step) : CompletableFuture.completedFuture(true);
    long deadline =
        System.nanoTime()
            + requireNonNullElse(step.time, criteria.isOptional(step) ? patience() : options.wait)
                .plusMillis(TICK_MILLIS)
                .toNanos();
    boolean answerIsAStep = script.answerTo(step).isPresent();
    // What the operator was asked to do has the step's whole time to show.
    boolean waitsOut = asked && (step.verb.isWait() || criteria.isOptional(step));
    awaitUntil(
        index,
        result ->
            System.nanoTime() - deadline > 0
                || ((waitsOut ? isShown(result) : !result.isOpen())
                    && (!result.passed() || answerIsAStep || response.isDone())));
    // Time alone can change a verdict, so the last one is not reused.
    StepResult last = resultUpTo(index, judge());
    if (sends && last.isOpen() && last.line() == step.line && last.entry().isEmpty()) {
      recording.fail("the peer did not take the message in time");
    }
    return last;
  }

  /** Whether a message has decided the step, and not time alone. */
  private static boolean isShown(StepResult result) {
    return !result.isOpen() && (!result.passed() || result.entry().isPresent());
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

  private void settle(Duration least) throws IOException, InterruptedException {
    long end = System.nanoTime() + least.toNanos();
    awaitUntil(
        0, unused -> System.nanoTime() - end > 0 && !packets.isUnmapping() && incoming.isEmpty());
  }

  private Future<?> send(Step step) throws IOException, InterruptedException {
    settle(SETTLING);
    Future<?> nothingToAwait = CompletableFuture.completedFuture(true);
    Identities who = options.side == Side.SERVER ? Identities.of(script) : judge().identities();
    StepMessages messages = new StepMessages(script, who);
    try {
      if (recording.obstacle().isPresent()) {
        return nothingToAwait;
      } else if (step.verb.does(Deed.MAP)) {
        packets.map(messages.packet(step));
      } else if (step.verb.does(Deed.UNMAP)) {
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
    if (step.verb.does(Deed.CANCEL)) {
      packets.stopMaps();
      step.subjects.forEach(announced::remove);
    } else if (step.side == Side.SERVER && step.verb.does(Deed.ANNOUNCE)) {
      announced.addAll(step.subjects);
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
      Integer answer =
          script.answerTo(script.steps().get(index)).flatMap(Step::statusCode).orElse(null);
      if (answer != null
          && results.get(index).passed()
          && message.callId().filter(results.get(index).callId()::equals).isPresent()) {
        return answer;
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
    Conversations conversation = new Conversations(criteria, false);
    (options.keys == null ? TraceReader.standard() : TraceReader.standard().withKeys(options.keys))
        .stream(
            List.of(TraceInput.of("the run", new ByteArrayInputStream(recording.toCapture()))),
            entry -> {
              if (entry.frame().orElse(0) > earlierFrames) {
                conversation.add(entry);
              }
            });
    judged = conversation.matches(patience(), List.of()).get(0);
    return judged;
  }
}
