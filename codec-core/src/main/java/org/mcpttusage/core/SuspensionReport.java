package org.mcpttusage.core;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.internal.util.Require;
import org.mcpttusage.core.internal.util.ToStrings;

/**
 * A client's notice that MBMS bearers are about to be suspended (clause F.2.3) or MBS sessions
 * de-announced (clause 14B.3.3.2), or no longer are. The count is derived. Immutable.
 *
 * @param <I> {@link Tmgi} in an MBMS body, {@link MbsSessionId} in an MBS body
 */
public final class SuspensionReport<I extends DeliveryId> {
  private final SuspensionStatus status;
  private final List<I> ids;
  private final List<I> otherIds;
  private final Extensions extensions;

  private SuspensionReport(
      SuspensionStatus status, List<I> ids, List<I> otherIds, Extensions extensions) {
    this.status = requireNonNull(status, "status");
    this.ids = Require.oneOrMore(ids, "id");
    this.otherIds = List.copyOf(otherIds);
    this.extensions = requireNonNull(extensions, "extensions");
  }

  /** A report on one or more ids; more than one is a schema conflict. */
  public static <I extends DeliveryId> SuspensionReport<I> of(
      SuspensionStatus status, List<I> ids) {
    return new SuspensionReport<>(status, requireNonNull(ids, "ids"), List.of(), Extensions.none());
  }

  /** A copy that also names bearers or sessions that share the channel. */
  public SuspensionReport<I> withOtherIds(List<I> otherIds) {
    return new SuspensionReport<>(status, ids, requireNonNull(otherIds, "otherIds"), extensions);
  }

  /** A copy with this extension content. */
  public SuspensionReport<I> withExtensions(Extensions extensions) {
    return new SuspensionReport<>(status, ids, otherIds, extensions);
  }

  /** Whether this is the notice or its revocation. */
  public SuspensionStatus status() {
    return status;
  }

  /** The subjects: {@code suspended-TMGI} or {@code deleted-mbs-session-id}. */
  public List<I> ids() {
    return ids;
  }

  /** Those that share the channel: {@code other-TMGI} or {@code other-mbs-session-id}. */
  public List<I> otherIds() {
    return otherIds;
  }

  /** The report's extension content. */
  public Extensions extensions() {
    return extensions;
  }

  private List<?> fields() {
    return List.of(status, ids, otherIds, extensions);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SuspensionReport<?> that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @Override
  public String toString() {
    return ToStrings.of("SuspensionReport", "status ids otherIds extensions", fields());
  }
}
