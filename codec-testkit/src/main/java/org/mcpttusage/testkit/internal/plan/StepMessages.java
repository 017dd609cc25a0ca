package org.mcpttusage.testkit.internal.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.Base64;
import java.util.EnumSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.sip.BodyPart;
import org.mcpttusage.sip.MediaPlan;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.procedure.CallPackets;
import org.mcpttusage.subchannel.SubchannelCodec;

/** Builds the request or packet that a step sends, with the faults that the plan asks for. */
public record StepMessages(Script script, Identities who) {
  private static final long SSRC = 7;

  public UsageRequest request(Step step) {
    UsageRequest sound = sound(step);
    UsageRequest.Builder request = edited(step, sound);
    String asserted =
        new Scene(script, who, step).announcing().assertedIdentity(who.parties().server());
    if (step.side == Side.SERVER
        && step.verb.deed.beginning() == Deed.ANNOUNCE
        && !asserted.equals(who.parties().server())) {
      request.header("P-Asserted-Identity", "<" + asserted + ">");
    } else if (step.isClientsAnnouncement()) {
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
    return step.isClientsAnnouncement()
        ? Parties.of(/* server= */ parties.user(), /* user= */ parties.server(), parties.mcpttId())
        : parties;
  }

  private UsageRequest sound(Step step) {
    Scene scene = new Scene(script, who, step);
    UsageBody body = step.verb.body(scene).withService(who.service());
    Setting.Address generalPurpose = script.address(Setting.GENERAL_PURPOSE);
    MediaPlan media =
        MediaPlan.of(script.get(Setting.ORIGIN), generalPurpose.host(), generalPurpose.port())
            .carriedBy(
                step.subjects.stream()
                    .filter(script::hasGpms)
                    .map(scene::id)
                    .toArray(DeliveryId[]::new));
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
    if (step.verb instanceof Downloading) {
      script.given(Setting.KEY).map(Base64.getDecoder()::decode).ifPresent(request::mikey);
    }
    return request;
  }

  private UsageRequest.Builder edited(Step step, UsageRequest sound) {
    UsageRequest.Builder request = sound.toBuilder();
    String written =
        new String(partOf(sound, type -> type.contains("-usage-info")).content(), UTF_8);
    String xml = step.xml.isEmpty() ? written : String.join("\r\n", step.xml);
    for (Step.Replacement replacement : step.replacements) {
      xml = replacement.applyTo(xml, "body");
    }
    for (int i = 0; i < step.expectations.size(); i++) {
      xml = step.expectations.get(i).putInto(xml, step.expectations.subList(0, i));
    }
    if (!xml.equals(written)) {
      request =
          withKey(step, UsageRequest.carrying(xml.getBytes(UTF_8), parties(step)))
              .dialect(script.dialect());
      sound.sdp().ifPresent(request::sdp);
    }
    if (!step.sdpReplacements.isEmpty()) {
      BodyPart part = partOf(sound, "application/sdp"::equals);
      String sdp = new String(part.content(), UTF_8);
      for (Step.Replacement replacement : step.sdpReplacements) {
        sdp = replacement.applyTo(sdp, "SDP");
      }
      request.replacing(part, sdp.replaceAll("(?m)^\r\n", "").getBytes(UTF_8));
    }
    for (String ending : step.omitted) {
      request.without(partOf(sound, type -> type.endsWith(ending) && !type.contains("-usage-")));
    }
    return request;
  }

  private static BodyPart partOf(UsageRequest request, Predicate<String> type) {
    return request.parts().stream()
        .filter(part -> type.test(part.contentType()))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException("this message has no such part to edit or leave out"));
  }

  public byte[] packet(Step step) {
    Setting.Address media = script.address(Setting.MEDIA);
    String group = script.get(Setting.GROUP);
    CallPackets.Builder builder =
        CallPackets.builder(
            sound(step), step.verb.isOfTheUsersGroup() ? group : Setting.another(group), SSRC);
    if (script.dialect() == Dialect.MCOP) {
      builder.floorPort(media.port() + 2);
    }
    CallPackets call =
        builder.on(requireNonNull(who.ids().get(step.subject())), media.host(), media.port());
    return SubchannelCodec.standard()
        .withDialect(script.dialect())
        .encode(step.verb.does(Deed.MAP) ? call.map() : call.unmap());
  }
}
