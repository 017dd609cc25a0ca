package org.mcpttusage.testkit.internal.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.sip.Envelope;
import org.mcpttusage.sip.MediaPlan;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.SipReader;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.procedure.CallPackets;
import org.mcpttusage.subchannel.SubchannelCodec;

/** Builds the request or packet that a step sends, with the faults that the plan asks for. */
public record StepMessages(Script script, Identities who) {
  private static final long SSRC = 7;
  private static final SipReader READER =
      SipReader.standard().withServices(Set.of(Service.values()));

  /** Builds every message of the plan, so that a mistake shows before anything is sent. */
  public static void check(Script script) {
    StepMessages messages = new StepMessages(script, Identities.of(script));
    for (Step step : script.steps()) {
      try {
        if (step.verb.isPacket()) {
          messages.packet(step);
        } else if (step.verb.isRequest()) {
          checkFaults(
              step,
              READER
                  .read(messages.request(step).toBytes(Envelope.of("UDP", "192.0.2.1")))
                  .findings());
        }
      } catch (IllegalArgumentException e) {
        throw step.wrong(String.valueOf(e.getMessage()).replaceAll("\\s*\n\\s*", " "));
      }
    }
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
                + "; give it one with header, replace or xml");
      }
    }
  }

  public UsageRequest request(Step step) {
    UsageRequest sound = sound(step);
    UsageRequest.Builder request =
        step.xml.isEmpty() && step.replacements.isEmpty()
            ? sound.toBuilder()
            : withEditedBody(step, sound);
    if (step.side == Side.CLIENT && step.verb == Verb.ANNOUNCE) {
      request
          .header("P-Preferred-Identity", "<" + who.parties().user() + ">")
          .header("P-Preferred-Service", who.service().icsi());
    }
    step.headers.stream().map(Step.Header::name).forEach(request::withoutHeader);
    step.headers.stream()
        .filter(header -> !header.value().isEmpty())
        .forEach(header -> request.header(header.name(), header.value()));
    return request
        .allowed(
            EnumSet.allOf(Code.class).stream()
                .filter(code -> code != Code.CANCELLATION_WITH_SDP)
                .collect(Collectors.toSet()))
        .build();
  }

  /** The library addresses an announcement to the user, so a client's has the parties swapped. */
  private Parties parties(Step step) {
    Parties parties = who.parties();
    return step.side == Side.CLIENT && step.verb == Verb.ANNOUNCE
        ? Parties.of(/* server= */ parties.user(), /* user= */ parties.server(), parties.mcpttId())
        : parties;
  }

  private UsageRequest sound(Step step) {
    UsageBody body = new StepBodies(script, who).of(step);
    Setting.Address generalPurpose = script.address(Setting.GENERAL_PURPOSE);
    MediaPlan media =
        MediaPlan.of(script.get(Setting.ORIGIN), generalPurpose.host(), generalPurpose.port())
            .carriedBy(step.kinds.stream().map(who::id).toArray(DeliveryId[]::new));
    return withKey(step, UsageRequest.builder(body, parties(step)))
        .media(
            script
                .given(Setting.SUBCHANNEL_KEY)
                .map(Base64.getDecoder()::decode)
                .map(media::withKey)
                .orElse(media))
        .dialect(script.dialect())
        .build();
  }

  private UsageRequest.Builder withKey(Step step, UsageRequest.Builder request) {
    if (step.verb == Verb.MUSIK || step.verb == Verb.DEFAULT_MUSIK) {
      script.given(Setting.KEY).map(Base64.getDecoder()::decode).ifPresent(request::mikey);
    }
    return request;
  }

  private UsageRequest.Builder withEditedBody(Step step, UsageRequest sound) {
    String xml =
        !step.xml.isEmpty()
            ? String.join("\r\n", step.xml)
            : sound.parts().stream()
                .filter(part -> part.contentType().contains("-usage-info"))
                .map(part -> new String(part.content(), UTF_8))
                .findFirst()
                .orElseThrow();
    for (Step.Replacement replacement : step.replacements) {
      if (!xml.contains(replacement.before())) {
        throw new IllegalArgumentException(
            "cannot replace "
                + SafeText.quote(replacement.before())
                + ", since the body is "
                + SafeText.shorten(xml, 1000));
      }
      xml = xml.replace(replacement.before(), replacement.after());
    }
    UsageRequest.Builder request =
        withKey(step, UsageRequest.carrying(xml.getBytes(UTF_8), parties(step)));
    sound.sdp().ifPresent(request::sdp);
    return request.dialect(script.dialect());
  }

  public byte[] packet(Step step) {
    Setting.Address media = script.address(Setting.MEDIA);
    CallPackets.Builder builder = CallPackets.builder(sound(step), script.get(Setting.GROUP), SSRC);
    if (script.dialect() == Dialect.MCOP) {
      builder.floorPort(media.port() + 2);
    }
    CallPackets call = builder.on(who.id(step.kind()), media.host(), media.port());
    return SubchannelCodec.standard()
        .withDialect(script.dialect())
        .encode(step.verb == Verb.MAP ? call.map() : call.unmap());
  }
}
