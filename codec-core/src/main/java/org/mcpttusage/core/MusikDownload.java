package org.mcpttusage.core;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.internal.util.Require;
import org.mcpttusage.core.internal.util.ToStrings;

/**
 * The groups that a Multicast Signalling Key is for (clause 14.2.2.5). The key itself travels in
 * another MIME part. The body says whether the download is the default or an explicit one.
 * Immutable.
 */
public final class MusikDownload {
  private final List<String> groups;
  private final Extensions extensions;

  private MusikDownload(List<String> groups, Extensions extensions) {
    this.groups = Require.tokens(groups);
    this.extensions = requireNonNull(extensions, "extensions");
  }

  /** Takes group URIs. An explicit download needs at least one. */
  public static MusikDownload of(List<String> groups) {
    return new MusikDownload(requireNonNull(groups, "groups"), Extensions.none());
  }

  /** A copy with this extension content. */
  public MusikDownload withExtensions(Extensions extensions) {
    return new MusikDownload(groups, extensions);
  }

  /** The group URIs. */
  public List<String> groups() {
    return groups;
  }

  /** The download's extension content. */
  public Extensions extensions() {
    return extensions;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MusikDownload that
        && groups.equals(that.groups)
        && extensions.equals(that.extensions);
  }

  @Override
  public int hashCode() {
    return Objects.hash(groups, extensions);
  }

  @Override
  public String toString() {
    return ToStrings.of("MusikDownload", "groups extensions", List.of(groups, extensions));
  }
}
