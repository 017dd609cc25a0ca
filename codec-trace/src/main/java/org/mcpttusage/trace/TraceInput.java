package org.mcpttusage.trace;

import static java.util.Objects.requireNonNull;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.internal.util.ToStrings;
import org.mcpttusage.trace.internal.input.InputWalker;

/** A file, folder or stream, with the name that its entries give as their source. Immutable. */
public final class TraceInput {
  private final String name;
  private final @Nullable Path path;
  private final @Nullable InputStream stream;
  private final @Nullable Path skipped;

  private TraceInput(
      String name, @Nullable Path path, @Nullable InputStream stream, @Nullable Path skipped) {
    this.name = requireNonNull(name, "name");
    this.path = path;
    this.stream = stream;
    this.skipped = skipped;
  }

  /** A file, or a folder, which is searched recursively in name order. */
  public static TraceInput of(Path path) {
    return of(path.toString(), path);
  }

  /** The same under another name. */
  public static TraceInput of(String name, Path path) {
    return new TraceInput(name, requireNonNull(path, "path"), null, null);
  }

  /** A stream, which may be a live pipe. It stays open. */
  public static TraceInput of(String name, InputStream stream) {
    return new TraceInput(name, null, requireNonNull(stream, "stream"), null);
  }

  /** A copy whose search keeps out of a folder, such as the one that results are written to. */
  public TraceInput skipping(Path folder) {
    return new TraceInput(name, path, stream, requireNonNull(folder, "folder"));
  }

  void addTo(InputWalker walk) {
    if (stream != null) {
      walk.stream(name, stream);
    } else {
      walk.path(name, requireNonNull(path), skipped);
    }
  }

  private List<?> values() {
    return Arrays.asList(name, path, stream, skipped);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TraceInput that && values().equals(that.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }

  @Override
  public String toString() {
    return ToStrings.of("TraceInput", "name", List.of(name));
  }
}
