package org.mcpttusage.testkit;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.testkit.internal.set.GeneratedSet;
import org.mcpttusage.testkit.internal.set.SetFolder;

/**
 * The bodies that a {@link BodyGenerator} has made. Each is made anew, or read from its folder,
 * when it is asked for. Immutable.
 */
public final class BodySet {
  final GeneratedSet set;

  BodySet(GeneratedSet set) {
    this.set = set;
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
    SetFolder.write(set, requireNonNull(folder, "folder"));
  }

  /** The bodies, the plainest of each feature first. */
  public List<TestBody> bodies() {
    return List.copyOf(set.bodies());
  }

  /** What a codec is to do with them. */
  public BodyGenerator.Direction direction() {
    return set.direction();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BodySet that && set.equals(that.set);
  }

  @Override
  public int hashCode() {
    return set.hashCode();
  }

  @Override
  public String toString() {
    return "BodySet[" + set.bodies().size() + " bodies]";
  }
}
