package org.mcpttusage.mbs;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Extensions;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.internal.util.Require;
import org.mcpttusage.core.internal.util.ToStrings;
import org.mcpttusage.mbms.Bearer;

/**
 * An MBS session, an LTE bearer, or both where the two systems coexist (clause 14B.2.2.2 step 6).
 * Immutable.
 */
public final class MbsAnnouncement {
  private final Optional<MbsSession> session;
  private final Optional<Bearer> bearer;
  private final List<Tmgi> alternativeTmgis;
  private final Extensions alternativeTmgiExtensions;
  private final Extensions extensions;

  private MbsAnnouncement(
      Optional<MbsSession> session,
      Optional<Bearer> bearer,
      List<Tmgi> alternativeTmgis,
      Extensions alternativeTmgiExtensions,
      Extensions extensions) {
    if (bearer.isEmpty() && !alternativeTmgis.isEmpty()) {
      throw new IllegalStateException("alternative TMGIs need a bearer");
    }
    this.session = session;
    this.bearer = bearer;
    this.alternativeTmgis = List.copyOf(alternativeTmgis);
    this.alternativeTmgiExtensions = Require.listFor(alternativeTmgis, alternativeTmgiExtensions);
    this.extensions = requireNonNull(extensions, "extensions");
  }

  /** Announces or cancels a session. */
  public static MbsAnnouncement of(MbsSession session) {
    return new MbsAnnouncement(
        Optional.of(requireNonNull(session, "session")),
        Optional.empty(),
        List.of(),
        Extensions.none(),
        Extensions.none());
  }

  /** Announces or cancels an LTE bearer only. */
  public static MbsAnnouncement of(Bearer bearer) {
    return new MbsAnnouncement(
        Optional.empty(),
        Optional.of(requireNonNull(bearer, "bearer")),
        List.of(),
        Extensions.none(),
        Extensions.none());
  }

  /** A copy with this session. */
  public MbsAnnouncement withSession(MbsSession session) {
    return new MbsAnnouncement(
        Optional.of(requireNonNull(session, "session")),
        bearer,
        alternativeTmgis,
        alternativeTmgiExtensions,
        extensions);
  }

  /** A copy with this LTE bearer. */
  public MbsAnnouncement withBearer(Bearer bearer) {
    return new MbsAnnouncement(
        session,
        Optional.of(requireNonNull(bearer, "bearer")),
        alternativeTmgis,
        alternativeTmgiExtensions,
        extensions);
  }

  /** A copy with other TMGIs of the bearer, for roaming. */
  public MbsAnnouncement withAlternativeTmgis(List<Tmgi> tmgis) {
    return new MbsAnnouncement(
        session, bearer, requireNonNull(tmgis, "tmgis"), alternativeTmgiExtensions, extensions);
  }

  /** A copy with extension content in the list of alternative TMGIs, which must not be empty. */
  public MbsAnnouncement withAlternativeTmgiExtensions(Extensions listExtensions) {
    return new MbsAnnouncement(
        session,
        bearer,
        alternativeTmgis,
        requireNonNull(listExtensions, "listExtensions"),
        extensions);
  }

  /** A copy with extension content in the {@code announcement} element itself. */
  public MbsAnnouncement withExtensions(Extensions extensions) {
    return new MbsAnnouncement(
        session, bearer, alternativeTmgis, alternativeTmgiExtensions, extensions);
  }

  /** The 5G half: {@code mbs-session-info}. */
  public Optional<MbsSession> session() {
    return session;
  }

  /** The LTE half: {@code eMBMS-bearer-info}. */
  public Optional<Bearer> bearer() {
    return bearer;
  }

  /** The bearer's other TMGIs, for roaming. */
  public List<Tmgi> alternativeTmgis() {
    return alternativeTmgis;
  }

  /** The extension content of the list of alternative TMGIs. */
  public Extensions alternativeTmgiExtensions() {
    return alternativeTmgiExtensions;
  }

  /** The extension content of the {@code announcement} element itself. */
  public Extensions extensions() {
    return extensions;
  }

  private List<?> fields() {
    return List.of(session, bearer, alternativeTmgis, alternativeTmgiExtensions, extensions);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MbsAnnouncement that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @Override
  public String toString() {
    return ToStrings.of(
        "MbsAnnouncement",
        "session bearer alternativeTmgis alternativeTmgiExtensions extensions",
        fields());
  }
}
