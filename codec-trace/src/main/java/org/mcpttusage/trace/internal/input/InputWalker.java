package org.mcpttusage.trace.internal.input;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Limits;
import org.mcpttusage.protection.Keys;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.TraceListener;
import org.mcpttusage.trace.internal.conversation.Conversation;
import org.mcpttusage.trace.internal.pipeline.FileProblems;
import org.mcpttusage.trace.internal.pipeline.ReadAheadQueue;
import org.mcpttusage.trace.internal.pipeline.Spool;
import org.mcpttusage.trace.internal.pipeline.SummaryCollector;
import org.mcpttusage.trace.internal.pipeline.Timestamp;
import org.mcpttusage.trace.internal.pipeline.TraceStage;

/** Opens files, folders and streams in order. A bad input does not stop the others. */
public final class InputWalker {
  /**
   * Tells what the listener throws, which ends the reading, from a fault of the library's own,
   * which does not.
   */
  private static final class ListenerFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final RuntimeException thrown;

    ListenerFailure(RuntimeException thrown) {
      super(thrown);
      this.thrown = thrown;
    }
  }

  private record File(String name, Path path) implements RotationOrder.File {
    @Override
    public InputStream open() throws IOException {
      // What was taken from a pipe would be missing when it is read in earnest.
      return Files.isRegularFile(path) ? Files.newInputStream(path) : InputStream.nullInputStream();
    }
  }

  private interface Step {
    void run() throws IOException;
  }

  private final ReadAheadQueue queue;
  private final SummaryCollector summary;
  private final InputReader reader;
  private final boolean joined;
  private @Nullable Timestamp lastFirstTime;
  private final Set<Path> entered = new HashSet<>();

  // These belong to the caller's thread.
  private final SummaryCollector result = new SummaryCollector();
  private final TraceListener listener;
  private String current = "the trace";
  private @Nullable RuntimeException fault;

  public InputWalker(
      Limits limits, @Nullable Keys keys, boolean joined, boolean ahead, TraceListener listener) {
    this(limits, keys, joined, ahead, listener, UnaryOperator.identity());
  }

  /** The same with other stages around each trace's conversation. */
  public InputWalker(
      Limits limits,
      @Nullable Keys keys,
      boolean joined,
      boolean ahead,
      TraceListener listener,
      UnaryOperator<TraceStage> around) {
    this.listener = listener;
    this.joined = joined;
    queue = new ReadAheadQueue(ahead);
    summary = new SummaryCollector(result, queue);
    Consumer<TraceEntry> receiver =
        entry -> {
          if (!entry.bodies().isEmpty()
              || entry.packet().isPresent()
              || entry.concerns().isPresent()) {
            result.gaveResult(entry.source());
          }
          tell(() -> listener.entry(entry));
        };
    KeyStage.Knowledge known = new KeyStage.Knowledge(keys);
    reader =
        new InputReader(
            limits,
            known.keys,
            joined,
            summary,
            this::expectResult,
            () ->
                new RelayedSink(
                    queue,
                    () ->
                        new KeyStage(
                            known,
                            result,
                            around.apply(new Conversation(limits, result, receiver)))));
  }

  /** Reads what {@code inputs} adds. */
  public SummaryCollector run(Consumer<InputWalker> inputs) {
    try {
      queue.run(
          () -> {
            inputs.accept(this);
            attempt("the trace", reader::finish);
          },
          problem -> noteFault(current, problem));
    } catch (ListenerFailure e) {
      throw e.thrown;
    }
    if (fault != null) {
      throw fault;
    }
    return result;
  }

  private void expectResult(String source) {
    queue.execute(() -> result.expectResult(source));
  }

  public void stream(String name, InputStream in) {
    expectResult(name);
    attempt(name, () -> reader.read(name, watched(in, name, -1), true));
  }

  public void path(String name, Path path, @Nullable Path skipped) {
    entered.clear();
    if (Files.exists(path)) {
      expectResult(name);
    }
    Timestamp first = joined ? FirstTimestamp.of(new File(name, path)) : null;
    if (first != null
        && lastFirstTime != null
        && first.dated() == lastFirstTime.dated()
        && first.millis() < lastFirstTime.millis()) {
      summary.note(
          name,
          "it begins before the file named ahead of it, so time runs backward; name the oldest first, or their folder");
    }
    lastFirstTime = first == null ? lastFirstTime : first;
    if (skipped != null && Files.exists(skipped)) {
      attempt(name, () -> entered.add(skipped.toRealPath()));
    }
    visit(name, path, true);
  }

  private void visit(String name, Path path, boolean named) {
    attempt(
        name,
        () -> {
          BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
          if (file.isDirectory()) {
            folder(name, path, named);
          } else if (file.isRegularFile() || named) {
            try (InputStream in = Files.newInputStream(path)) {
              reader.read(name, watched(in, name, file.isRegularFile() ? file.size() : -1), named);
            }
          } else {
            summary.count(InputReader.OTHER_FILES, 1);
          }
        });
  }

  private void folder(String name, Path path, boolean named) throws IOException {
    Path real = path.toRealPath();
    boolean first = entered.add(real);
    if (!first && !named) {
      return; // A link back to a folder that is being read, or the one to skip.
    }
    // Sorting the bare names spares comparing the folder's path again and again.
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> listing = Files.newDirectoryStream(path)) {
      listing.forEach(entry -> entries.add(entry.getFileName()));
    }
    entries.sort(null);
    String prefix = name.endsWith("/") ? name : name + "/";
    Stream<File> files =
        entries.stream().map(entry -> new File(prefix + entry, path.resolve(entry)));
    (joined ? RotationOrder.of(files.toList()).stream() : files)
        .forEachOrdered(file -> visit(file.name(), file.path(), false));
    if (first) {
      entered.remove(real);
    }
  }

  private void attempt(String name, Step step) {
    int gaps = summary.gaps();
    try {
      step.run();
    } catch (Spool.Failure e) {
      summary.failed("", String.valueOf(e.getMessage()));
    } catch (IOException e) {
      summary.failed(name, "cannot read " + name + ": " + FileProblems.reason(e));
    } catch (ListenerFailure | ReadAheadQueue.Abandoned e) {
      throw e;
    } catch (RuntimeException e) {
      queue.execute(() -> noteFault(name, e));
    }
    if (summary.gaps() > gaps) {
      reader.interrupt();
    }
  }

  /** Even a fault of the library's own waits until the other inputs are read. */
  private void noteFault(String name, RuntimeException problem) {
    if (problem instanceof ListenerFailure) {
      throw problem;
    } else if (fault == null) {
      fault = new IllegalStateException(name + " was not checked to its end: " + problem, problem);
    }
  }

  public static void tell(Runnable call) {
    try {
      call.run();
    } catch (RuntimeException e) {
      throw new ListenerFailure(e);
    }
  }

  private InputStream watched(InputStream in, String name, long size) {
    return new FilterInputStream(in) {
      private long done;
      private boolean drained;

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        if (drained) {
          return -1;
        }
        long before = done;
        queue.execute(
            () -> {
              current = name;
              tell(() -> listener.reading(name, before, size));
            });
        if (size < 0) {
          queue.flush();
        }
        int count = super.read(into, offset, length);
        done += Math.max(0, count);
        drained = done == size && count < length; // Spares a small file its second read.
        return count;
      }

      // On a pipe opened by name, asking would seek and fail.
      @Override
      public int available() {
        return 0;
      }

      @Override
      public void close() {}
    };
  }
}
