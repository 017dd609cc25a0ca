package org.mcpttusage.sip.procedure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.ToStrings;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.MbsAnnouncement;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.sip.SessionDescription;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.sip.internal.report.ReportEffects;

/** An announcement in force, with what came with it (14.3.2 steps 1 c to e). Immutable. */
public final class StoredAnnouncement {
  private final Delivery delivery;

  /** The body that it came in, for what that says beside it. */
  private final UsageBody body;

  private final Optional<String> sdp;
  private final String server;

  private final List<Tmgi> alternatives;
  private final boolean usable;

  private StoredAnnouncement(
      Delivery delivery,
      UsageBody body,
      Optional<String> sdp,
      @Nullable Sdp media,
      String server,
      List<Tmgi> alternatives) {
    this.usable = media != null && media.isUsable(body.service(), delivery.gpms());

    this.alternatives = alternatives;
    this.delivery = delivery;
    this.body = body;
    this.sdp = sdp;
    this.server = server;
  }

  /** One for each bearer and session of the body, cancellations included. */
  static List<StoredAnnouncement> in(UsageBody body, Optional<String> sdp, String server) {
    Sdp media = Sdp.of(sdp);
    if (!(body instanceof MbsUsage mbs)) {
      return Lists.map(
          body.deliveries(),
          bearer -> new StoredAnnouncement(bearer, body, sdp, media, server, List.of()));
    }
    List<StoredAnnouncement> all = new ArrayList<>();
    for (MbsAnnouncement announcement : mbs.announcements()) {
      announcement
          .session()
          .ifPresent(
              session ->
                  all.add(new StoredAnnouncement(session, body, sdp, media, server, List.of())));
      announcement
          .bearer()
          .ifPresent(
              bearer ->
                  all.add(
                      new StoredAnnouncement(
                          bearer, body, sdp, media, server, announcement.alternativeTmgis())));
    }
    return all;
  }

  /** The number of its general purpose line in another SDP, or 0 if that lacks it. */
  int generalPurposeLineIn(Sdp other) {
    Sdp own = delivery.gpms().isEmpty() ? null : Sdp.of(sdp);
    Sdp.Media line = own == null ? null : own.generalPurpose(delivery.gpms());
    if (own == null || line == null) {
      return 0;
    }
    // The GPMS stays if its line has kept its place, however the server counts.
    Sdp.Media same = other.generalPurpose(delivery.gpms());
    boolean stays =
        same != null
            && same.channel().equals(line.channel())
            && other.media.indexOf(same) == own.media.indexOf(line);
    return stays ? delivery.gpms().getAsInt() : other.numberOf(line.channel());
  }

  /** The same announcement with a later SDP, in which its general purpose line has this number. */
  StoredAnnouncement withSdp(Optional<String> text, Sdp parsed, int gpms) {
    Delivery renumbered =
        delivery instanceof MbsSession session
            ? session.toBuilder().gpms(gpms).build()
            : ((Bearer) delivery).toBuilder().gpms(gpms).build();
    return new StoredAnnouncement(renumbered, body, text, parsed, server, alternatives);
  }

  /** A body that announces only this, with the extensions around it. */
  UsageBody toBody() {
    return toBodyWith(null);
  }

  /** The same with the other half of its pair. */
  UsageBody toBodyWith(@Nullable Delivery otherHalf) {
    MbsAnnouncement whole = announcement();
    if (whole == null) {
      return MbmsUsage.announcing((Bearer) delivery).toBuilder()
          .service(body.service())
          .version(body.version())
          .extensions(body.extensions())
          .build();
    }
    Delivery session = delivery instanceof MbsSession ? delivery : otherHalf;
    Delivery bearer = delivery instanceof Bearer ? delivery : otherHalf;
    MbsAnnouncement kept =
        bearer == null
            ? MbsAnnouncement.of((MbsSession) delivery)
            : MbsAnnouncement.of((Bearer) bearer)
                .withAlternativeTmgis(whole.alternativeTmgis())
                .withAlternativeTmgiExtensions(whole.alternativeTmgiExtensions());
    kept = session == null ? kept : kept.withSession((MbsSession) session);
    return MbsUsage.announcing(kept.withExtensions(whole.extensions())).toBuilder()
        .service(body.service())
        .version(body.version())
        .extensions(body.extensions())
        .build();
  }

  /** The element of an MBS body that it is in; null for an MBMS body. */
  private @Nullable MbsAnnouncement announcement() {
    return body instanceof MbsUsage mbs
        ? mbs.announcements().stream()
            .filter(one -> halvesOf(one).anyMatch(half -> half.id().equals(delivery.id())))
            .reduce((first, last) -> last)
            .orElseThrow()
        : null;
  }

  private static Stream<Delivery> halvesOf(MbsAnnouncement announcement) {
    return Stream.concat(announcement.session().stream(), announcement.bearer().stream());
  }

  /** The session or bearer with which it was announced as a pair, as that was then. */
  @Nullable Delivery otherHalf() {
    MbsAnnouncement whole = announcement();
    return whole == null
        ? null
        : halvesOf(whole).filter(half -> !half.id().equals(delivery.id())).findFirst().orElse(null);
  }

  /**
   * Where its general purpose subchannel is: the address, port, source and key. Empty if it has
   * none.
   */
  public Optional<SessionDescription.MediaLine> generalPurpose() {
    return sdp.flatMap(SessionDescription::parse).flatMap(lines -> lines.generalPurpose(delivery));
  }

  /** Every id under which it can be received. */
  Stream<DeliveryId> ids() {
    return Stream.concat(Stream.of(delivery.id()), alternatives.stream());
  }

  boolean wantsNotices() {
    return ReportEffects.admits(delivery, ReportEffects.Kind.SUSPENDING);
  }

  /** The bearer's other TMGIs, under which a roaming client receives and reports it. */
  public List<Tmgi> alternativeTmgis() {
    return alternatives;
  }

  /**
   * Whether its SDP has an audio line (for MCVideo a video line, for MCData a message line), and
   * the line that its GPMS names. A client reports no listening to one that is not usable.
   */
  public boolean isUsable() {
    return usable;
  }

  /** The {@link Bearer} or {@link MbsSession}, with its GPMS. */
  public Delivery delivery() {
    return delivery;
  }

  /** The type of body that announced it. A bearer can come in either. */
  public BodyType type() {
    return body.type();
  }

  /**
   * The SDP that its GPMS counts in: its own, or a later one with its general purpose subchannel
   * (note in 14.2.2.1). An SDP is held only as long as an announcement refers to it.
   */
  public Optional<String> sdp() {
    return sdp;
  }

  /** The identity of the server that announced it, to which reports go. */
  public String server() {
    return server;
  }

  private List<Object> values() {
    return List.of(delivery, type(), sdp, server, alternatives, body.service());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StoredAnnouncement that && values().equals(that.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }

  @Override
  public String toString() {
    return ToStrings.of("StoredAnnouncement", "delivery server", List.of(delivery, server));
  }
}
