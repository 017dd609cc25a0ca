package org.mcpttusage.testkit.internal.qualify;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.testkit.internal.set.SetFolder;

/** The answers that a codec has left in a folder, under the bodies' names. */
public record FolderAnswers(Path folder) implements Answers {
  @Override
  public Answer to(String name, byte[] body) throws IOException {
    Path file = folder.resolve(name);
    if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      return Answer.without(Answer.Kind.REFUSED, "there is no answer");
    } else if (!Files.isRegularFile(file)) {
      throw new IOException("the answer " + file + " is not a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Answer.of(in.readNBytes(Answer.MOST_BYTES + 1));
    }
  }

  @Override
  public boolean isLive() {
    return false;
  }

  /** An answer under a wrong name would otherwise pass for a refusal without a word. */
  @Override
  public List<String> prepare(Stream<String> expected) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new IOException("there is no folder of answers at " + folder);
    }
    Set<String> names = expected.collect(Collectors.toSet());
    try (Stream<Path> files = Files.list(folder)) {
      List<String> strangers =
          files
              .map(file -> file.getFileName().toString())
              .filter(
                  name ->
                      !names.contains(name)
                          && !name.equals(SetFolder.MANIFEST)
                          && !name.startsWith("."))
              .sorted()
              .toList();
      return strangers.isEmpty()
          ? List.of()
          : List.of(
              "Files among the answers that have no answer's name were not judged: "
                  + strangers.size()
                  + ", such as "
                  + SafeText.quote(strangers.get(0))
                  + ".");
    }
  }
}
