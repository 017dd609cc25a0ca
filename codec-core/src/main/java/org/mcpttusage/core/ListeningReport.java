package org.mcpttusage.core;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.internal.util.Optionals;
import org.mcpttusage.core.internal.util.Require;
import org.mcpttusage.core.internal.util.ToStrings;

/**
 * A client's word on what it receives (clauses 14.3.3.2 and 14B.3.3.2). Immutable.
 *
 * @param <I> {@link Tmgi} in an MBMS body, {@link MbsSessionId} in an MBS body
 */
public final class ListeningReport<I extends DeliveryId> {
  private final ListeningStatus status;
  private final List<I> ids;
  private final List<String> sessions;
  private final Optional<Boolean> generalPurpose;
  private final OptionalInt receptionQuality;
  private final Optional<ListeningStatus> unicastStatus;
  private final Extensions extensions;

  private ListeningReport(Builder<I> builder) {
    status = builder.status;
    ids = builder.ids;
    sessions = builder.sessions;
    generalPurpose = Optional.ofNullable(builder.generalPurpose);
    receptionQuality = Optionals.optional(builder.receptionQuality);
    unicastStatus = Optional.ofNullable(builder.unicastStatus);
    extensions = builder.extensions;
  }

  /** Starts a report on one or more MBMS bearers. */
  public static Builder<Tmgi> mbms(ListeningStatus status, List<Tmgi> bearers) {
    return new Builder<>(status, requireNonNull(bearers, "bearers"), null);
  }

  /**
   * Starts a report on one or more MBS sessions.
   *
   * @param unicastStatus required by the schema; null, as TS 23.289 7.3.2.10 allows, is a schema
   *     conflict
   */
  public static Builder<MbsSessionId> mbs(
      ListeningStatus status, @Nullable ListeningStatus unicastStatus, List<MbsSessionId> ids) {
    return new Builder<>(status, requireNonNull(ids, "ids"), unicastStatus);
  }

  /** Whether the client listens. */
  public ListeningStatus status() {
    return status;
  }

  /** The bearers or MBS sessions that the status applies to. */
  public List<I> ids() {
    return ids;
  }

  /** The URIs of the MCPTT sessions (calls) that it applies to: {@code session-id}. */
  public List<String> sessions() {
    return sessions;
  }

  /** Whether the client listens to the general purpose subchannel, if the report says. */
  public Optional<Boolean> generalPurpose() {
    return generalPurpose;
  }

  /** From 0 to 5, the best. MBMS only. */
  public OptionalInt receptionQuality() {
    return receptionQuality;
  }

  /** Whether the client also listens by unicast. MBS only. */
  public Optional<ListeningStatus> unicastStatus() {
    return unicastStatus;
  }

  /** The report's extension content. */
  public Extensions extensions() {
    return extensions;
  }

  /** A builder that starts from this report. */
  public Builder<I> toBuilder() {
    return new Builder<>(status, ids, unicastStatus.orElse(null))
        .sessions(sessions)
        .generalPurpose(generalPurpose.orElse(null))
        .receptionQuality(Optionals.boxed(receptionQuality))
        .extensions(extensions);
  }

  private List<?> fields() {
    return List.of(
        status, ids, sessions, generalPurpose, receptionQuality, unicastStatus, extensions);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ListeningReport<?> that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @Override
  public String toString() {
    return ToStrings.of(
        "ListeningReport",
        "status ids sessions generalPurpose receptionQuality unicastStatus extensions",
        fields());
  }

  /**
   * Builds a report, which needs a session, the general purpose flag, or both. Null leaves a value
   * out.
   *
   * @param <I> the kind of id
   */
  public static final class Builder<I extends DeliveryId> {
    private final ListeningStatus status;
    private final @Nullable ListeningStatus unicastStatus;
    private List<I> ids;
    private List<String> sessions = List.of();
    private @Nullable Boolean generalPurpose;
    private @Nullable Integer receptionQuality;
    private Extensions extensions = Extensions.none();

    private Builder(ListeningStatus status, List<I> ids, @Nullable ListeningStatus unicastStatus) {
      this.status = requireNonNull(status, "status");
      this.ids = Require.oneOrMore(ids, "id");
      this.unicastStatus = unicastStatus;
    }

    /** Replaces the ids. */
    public Builder<I> ids(List<I> ids) {
      this.ids = Require.oneOrMore(requireNonNull(ids, "ids"), "id");
      return this;
    }

    /** Names the one MCPTT session that the status applies to. */
    public Builder<I> session(String uri) {
      return sessions(List.of(requireNonNull(uri, "uri")));
    }

    /** Names the MCPTT sessions; more than one is a schema conflict. */
    public Builder<I> sessions(List<String> uris) {
      sessions = Require.tokens(requireNonNull(uris, "uris"));
      return this;
    }

    /** True when listening to the general purpose subchannel, false when that has ended. */
    public Builder<I> generalPurpose(@Nullable Boolean generalPurpose) {
      this.generalPurpose = generalPurpose;
      return this;
    }

    /** From 0 to 5. An MBS report has no place for it. */
    public Builder<I> receptionQuality(@Nullable Integer receptionQuality) {
      if (receptionQuality != null && ids.get(0) instanceof MbsSessionId) {
        throw new IllegalStateException(
            "an MBS listening report has no place for a reception quality");
      }
      this.receptionQuality = receptionQuality;
      return this;
    }

    /** Sets the extension content. */
    public Builder<I> extensions(Extensions extensions) {
      this.extensions = requireNonNull(extensions, "extensions");
      return this;
    }

    /** The report. */
    public ListeningReport<I> build() {
      return new ListeningReport<>(this);
    }
  }
}
