package org.mcpttusage.testkit.internal.match;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.internal.util.IpLiteral;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.sip.Envelope;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.SipReader;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.testkit.internal.plan.Deed;
import org.mcpttusage.testkit.internal.plan.DeliveryKind;
import org.mcpttusage.testkit.internal.plan.Identities;
import org.mcpttusage.testkit.internal.plan.Script;
import org.mcpttusage.testkit.internal.plan.Setting;
import org.mcpttusage.testkit.internal.plan.Side;
import org.mcpttusage.testkit.internal.plan.Step;
import org.mcpttusage.testkit.internal.plan.StepMessages;
import org.mcpttusage.testkit.internal.plan.Subject;
import org.mcpttusage.testkit.internal.plan.Verb;
import org.mcpttusage.trace.CaptureWriter;
import org.mcpttusage.trace.FindingPolicy;
import org.mcpttusage.trace.TraceInput;
import org.mcpttusage.trace.TraceReader;

/**
 * Plays both sides of a plan to each other in memory, so that a mistake shows before anything is
 * sent.
 */
public final class Rehearsal {
  /** The most that a live run may exchange. */
  public static final int MOST_BYTES = 8 << 20;

  private static final InetSocketAddress SERVER =
      new InetSocketAddress(IpLiteral.address("192.0.2.1"), 5060);
  private static final InetSocketAddress CLIENT =
      new InetSocketAddress(IpLiteral.address("192.0.2.7"), 5060);
  private static final Duration AT_ONCE = Duration.ofMillis(1);
  private static final SipReader READER =
      SipReader.standard().withServices(Set.of(Service.values()));

  private final Script script;
  private final @Nullable Side played;
  private final Identities given;

  /** What a client has learnt from the announcements, which the plan may have edited. */
  private Identities learnt;

  private Setting.Address generalPurpose;

  private final Map<Integer, Set<Code>> warnings = new HashMap<>();
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final CaptureWriter capture = CaptureWriter.to(bytes);
  private Instant time = Instant.EPOCH;

  private Rehearsal(Script script, @Nullable Side played) throws IOException {
    this.script = script;
    this.played = played;
    this.given = Identities.of(script);
    this.learnt = given;
    this.generalPurpose = script.address(Setting.GENERAL_PURPOSE);
  }

  /**
   * Gives the script with the warnings of its own messages.
   *
   * @param played the side that is about to be played; null if both are devices
   * @throws IllegalArgumentException if a message cannot be built, or a step cannot be met
   */
  public static Script of(Script script, @Nullable Side played) {
    try {
      return new Rehearsal(script, played).run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Script run() throws IOException {
    for (Step step : script.steps()) {
      try {
        take(step);
      } catch (IllegalArgumentException e) {
        throw step.wrong(String.valueOf(e.getMessage()).replaceAll("\\s*\n\\s*", " "));
      }
      if (bytes.size() > MOST_BYTES) {
        throw step.wrong("the messages up to here have more than 8 MiB, which no run may exchange");
      }
    }
    pass(PlanProgress.LATENESS.multipliedBy(2));
    Script checked = script.withOwnWarnings(warnings);
    // A device's client may also send the reports that the plan does not mention, and no device
    // need make an edit.
    Set<Code> open = played == Side.CLIENT ? Set.of() : Set.of(Code.REPORT_OUT_OF_TURN);
    if (played == null && script.steps().stream().anyMatch(Step::isEdited)) {
      open =
          Stream.of(Code.values())
              .filter(code -> code.stage() == Code.Stage.FLOW)
              .collect(Collectors.toSet());
    }
    FindingPolicy policy = FindingPolicy.standard().withAllowed(open);
    Conversations conversation =
        new Conversations(new Criteria(checked, Optional.empty(), policy), false);
    TraceReader.standard().stream(
        List.of(TraceInput.of("the plan", new ByteArrayInputStream(bytes.toByteArray()))),
        conversation::add);
    List<StepResult> results =
        conversation.matches(PlanProgress.LATENESS, List.of()).get(0).verdict().results();
    for (int i = 0; i < results.size(); i++) {
      if (!results.get(i).passed()) {
        throw script
            .steps()
            .get(i)
            .wrong(
                "no device can pass this step. With both sides doing as the plan says: "
                    + results.get(i).detail());
      }
    }
    return checked;
  }

  private void pass(Duration wait) throws IOException {
    time = time.plus(wait);
    capture.udp(time, SERVER, SERVER, new byte[0]);
  }

  private void take(Step step) throws IOException {
    // A sound client's report must not rest on crossing the server's message.
    boolean unhurried =
        played == Side.SERVER
            && step.side == Side.CLIENT
            && step.verb.isRequest()
            && step.time == null;
    time =
        time.plus(
            unhurried
                ? PlanProgress.LATENESS.plus(AT_ONCE)
                : step.verb.form == Verb.Form.ANSWER ? Duration.ZERO : AT_ONCE);
    if (step.verb.isWait()) {
      pass(requireNonNull(step.time));
    } else if (step.verb.isPacket()) {
      Setting.Address to =
          step.verb.does(Deed.MAP) ? generalPurpose : script.address(Setting.MEDIA);
      InetSocketAddress from =
          new InetSocketAddress(IpLiteral.address(script.get(Setting.ORIGIN)), to.port());
      capture.udp(
          time,
          from,
          new InetSocketAddress(IpLiteral.address(to.host()), to.port()),
          messagesOf(step).packet(step));
    } else if (step.verb.isRequest()) {
      exchange(step);
    }
  }

  private void exchange(Step step) throws IOException {
    InetSocketAddress from = step.side == Side.SERVER ? SERVER : CLIENT;
    InetSocketAddress to = step.side == Side.SERVER ? CLIENT : SERVER;
    byte[] request =
        messagesOf(step)
            .request(step)
            .toBytes(Envelope.of("TCP", from.getAddress().getHostAddress()));
    UsageMessage read = READER.read(request);
    checkFaults(step, read.findings());
    warnings.put(
        step.line,
        read.findings().stream().map(Finding::code).collect(Collectors.toUnmodifiableSet()));
    if (step.side == Side.SERVER && step.verb.introduces()) {
      learn(step, read);
    }
    String response =
        new String(request, UTF_8)
            .lines()
            .takeWhile(line -> !line.isEmpty())
            .filter(line -> line.matches("(?:Via|From|To|Call-ID|CSeq): .*"))
            .map(line -> line + "\r\n")
            .collect(
                Collectors.joining(
                    "",
                    "SIP/2.0 "
                        + script.answerTo(step).flatMap(Step::statusCode).orElse(200)
                        + " OK\r\n",
                    "Content-Length: 0\r\n\r\n"));
    capture.tcp(time, from, to, request);
    capture.tcp(time, to, from, response.getBytes(UTF_8));
  }

  private StepMessages messagesOf(Step step) {
    return new StepMessages(
        script,
        step.side == Side.CLIENT
            ? learnt
            : played == Side.SERVER
                ? given
                : new Identities(given.service(), given.parties(), learnt.ids(), Map.of()));
  }

  private void learn(Step step, UsageMessage announcement) {
    Map<Subject, DeliveryId> ids = new HashMap<>(learnt.ids());
    for (Subject subject : step.subjects) {
      announcement.bodies().stream()
          .flatMap(body -> body.value().stream())
          .flatMap(body -> body.deliveries().stream())
          .filter(one -> DeliveryKind.of(one) == subject.kind())
          .max(Comparator.comparing(one -> one.gpms().isPresent()))
          .ifPresent(
              one -> {
                ids.put(subject, one.id());
                announcement
                    .sessionDescription()
                    .flatMap(sdp -> sdp.generalPurpose(one))
                    .filter(line -> played != Side.SERVER && IpLiteral.isMulticast(line.address()))
                    .ifPresent(
                        line -> generalPurpose = new Setting.Address(line.address(), line.port()));
              });
    }
    Parties parties = learnt.parties();
    String server =
        announcement.assertedIdentities().stream()
            .filter(Uris::isAbsolute)
            .findFirst()
            .orElse(parties.server());
    learnt =
        new Identities(
            given.service(), Parties.of(server, parties.user(), parties.mcpttId()), ids, Map.of());
  }

  private static void checkFaults(Step step, List<Finding> findings) {
    for (Finding finding : findings) {
      if (finding.severity() == Severity.ERROR && !step.faults.contains(finding.code())) {
        throw new IllegalArgumentException(
            "this message has an error: "
                + finding.message()
                + ". If that is meant, add the line \"fault: "
                + finding.code().id()
                + '"');
      }
    }
    for (Code fault : step.faults) {
      if (fault.stage() != Code.Stage.FLOW
          && findings.stream().noneMatch(finding -> finding.code() == fault)) {
        throw new IllegalArgumentException(
            "this message does not have the fault "
                + fault.id()
                + "; give it one with header, replace, leave out or xml");
      }
    }
  }
}
