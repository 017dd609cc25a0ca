package org.mcpttusage.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Opens files, folders and standard input in order. A bad input does not stop the others. */
final class Inputs {
  private final Terminal terminal;
  private final Bounds bounds;
  private final Set<Path> entered = new HashSet<>();
  private boolean anyMessageCounts;

  Inputs(Terminal terminal, Bounds bounds) {
    this.terminal = terminal;
    this.bounds = bounds;
  }

  /** Keeps the search out of a folder that the command writes to. */
  Inputs avoiding(Path folder) throws IOException {
    entered.add(folder.toRealPath());
    return this;
  }

  /** Has any SIP message count as something found, not only a usage body. */
  Inputs countingAllMessages(boolean all) {
    anyMessageCounts = all;
    return this;
  }

  Tally read(List<String> names, Consumer<Found> receiver) {
    Tally tally = new Tally();
    InputReader reader =
        new InputReader(
            bounds,
            tally,
            found -> {
              if (anyMessageCounts
                  || !found.raw().isEmpty()
                  || found.bodies().stream().anyMatch(body -> !body.isValid())) {
                tally.found();
              }
              receiver.accept(found);
            });
    Walk walk = new Walk(reader, tally, new Progress(terminal));
    names.forEach(walk::named);
    terminal.clearProgress();
    if (walk.fault != null) {
      throw walk.fault;
    }
    return tally;
  }

  private final class Walk {
    private final InputReader reader;
    private final Tally tally;
    private final Progress progress;
    // Even a fault of the tool's own waits until the other inputs are read.
    private @Nullable RuntimeException fault;

    Walk(InputReader reader, Tally tally, Progress progress) {
      this.reader = reader;
      this.tally = tally;
      this.progress = progress;
    }

    void named(String name) {
      try {
        if (name.equals("-")) {
          reader.read(name, progress.watching(terminal.in(), name, 0, true), true);
        } else if (name.isEmpty()) {
          throw new NoSuchFileException(name);
        } else {
          visit(name, Path.of(name), true);
        }
      } catch (IOException | InvalidPathException e) {
        tally.failed("cannot read " + name + ": " + Failure.reason(e));
      }
    }

    private void visit(String name, Path path, boolean named) {
      try {
        BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
        if (file.isDirectory()) {
          folder(name, path, named);
        } else if (file.isRegularFile() || named) {
          try (InputStream in = Files.newInputStream(path)) {
            reader.read(
                name, progress.watching(in, name, file.size(), !file.isRegularFile()), named);
          }
        } else {
          tally.count(InputReader.OTHER_FILES, 1);
        }
      } catch (IOException e) {
        tally.failed("cannot read " + name + ": " + Failure.reason(e));
      } catch (Failure | UncheckedIOException endsTheCommand) {
        throw endsTheCommand;
      } catch (RuntimeException e) {
        terminal.complain(name + " was not checked to its end");
        fault = fault == null ? e : fault;
      }
    }

    private void folder(String name, Path path, boolean named) throws IOException {
      Path real = path.toRealPath();
      boolean first = entered.add(real);
      if (!first && !named) {
        return; // A link back to a folder that is being read.
      }
      List<Path> entries = new ArrayList<>();
      try (DirectoryStream<Path> listing = Files.newDirectoryStream(path)) {
        listing.forEach(entries::add);
      }
      entries.sort(null);
      String prefix = name.endsWith("/") ? name : name + "/";
      entries.forEach(entry -> visit(prefix + entry.getFileName(), entry, false));
      if (first) {
        entered.remove(real);
      }
    }
  }
}
