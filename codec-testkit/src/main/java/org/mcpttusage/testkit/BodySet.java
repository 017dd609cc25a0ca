package org.mcpttusage.testkit;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.testkit.internal.set.GeneratedBody;
import org.mcpttusage.testkit.internal.set.SetFolder;

/** The bodies that a {@link BodyGenerator} has made, in memory or in a folder. Immutable. */
public final class BodySet {
  private final List<GeneratedBody> bodies;

  BodySet(List<GeneratedBody> bodies) {
    this.bodies = bodies;
  }

  /**
   * Reads what {@link #writeTo} of this or an earlier release wrote.
   *
   * @throws IOException if the manifest is absent or faulty, or a body is missing or has changed
   */
  public static BodySet read(Path folder) throws IOException {
    return new BodySet(SetFolder.read(requireNonNull(folder, "folder")));
  }

  /**
   * Writes a file for each body, and {@code manifest.tsv}. The folder is made if need be.
   *
   * @throws IOException if one of those files exists with other content; nothing is then written
   */
  public void writeTo(Path folder) throws IOException {
    SetFolder.write(bodies, requireNonNull(folder, "folder"));
  }

  /** The bodies, the plainest of each feature first. */
  public List<TestBody> bodies() {
    return List.copyOf(bodies);
  }

  List<GeneratedBody> generated() {
    return bodies;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BodySet that && bodies.equals(that.bodies);
  }

  @Override
  public int hashCode() {
    return bodies.hashCode();
  }

  @Override
  public String toString() {
    return "BodySet[" + bodies.size() + " bodies]";
  }
}
