package org.mcpttusage.trace.internal.sharing;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.mbs.internal.AllFormats;
import org.mcpttusage.protection.Keys;
import org.mcpttusage.sip.internal.message.MessageParser;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.TraceListener;
import org.mcpttusage.trace.TraceSummary;
import org.mcpttusage.trace.internal.conversation.Conversation;
import org.mcpttusage.trace.internal.input.InputWalker;
import org.mcpttusage.trace.internal.pipeline.ReadAheadQueue;
import org.mcpttusage.trace.internal.pipeline.SummaryCollector;
import org.mcpttusage.trace.internal.pipeline.TraceStage;
import org.mcpttusage.trace.internal.sharing.export.ExportFile;
import org.mcpttusage.trace.internal.sharing.export.ExportRecorder;
import org.mcpttusage.trace.internal.sharing.redaction.MessageRedactor;
import org.mcpttusage.trace.internal.sharing.redaction.Pseudonyms;
import org.mcpttusage.trace.internal.sharing.redaction.RedactingStage;

/**
 * Redacts or exports a trace. The original is always judged as well, and a copy whose findings
 * differ from it is a failure.
 */
public record SharedTrace(Limits limits, @Nullable Keys keys, boolean joined, boolean ahead) {
  private static final String OPENED =
      "Protected messages and packets are here as the keys have opened them, without their signatures.";

  /** Counts what must be the same in a trace and its copy. */
  private static final class Tally {
    private final Map<String, Long> counts = new TreeMap<>();
    private boolean forgot;

    void add(TraceEntry entry) {
      forgot |=
          entry.role() == TraceEntry.Role.LATE_FINDING
              && entry.findings().get(0).code() == Code.NOT_CHECKED;
      entry.findings().forEach(finding -> counts.merge(finding.code().id(), 1L, Long::sum));
      long readable =
          entry.bodies().stream().filter(body -> body.value().isPresent()).count()
              + entry.packet().flatMap(DecodedMessage::value).stream().count();
      counts.merge("readable bodies and packets", readable, Long::sum);
    }

    void compare(Tally copy, String what, SummaryCollector summary) {
      Set<String> kinds = new TreeSet<>(counts.keySet());
      kinds.addAll(copy.counts.keySet());
      if (forgot || copy.forgot) {
        // Their names differ in length, so the two do not drop the same histories; each has said
        // so.
        Stream.of(Code.values())
            .filter(code -> code.stage() == Code.Stage.FLOW || code == Code.NOT_CHECKED)
            .forEach(code -> kinds.remove(code.id()));
      }
      for (String kind : kinds) {
        long before = counts.getOrDefault(kind, 0L);
        long after = copy.counts.getOrDefault(kind, 0L);
        if (before != after) {
          summary.failed(
              "",
              "%s is not judged as the original is: %s %d in place of %d"
                  .formatted(what, kind, after, before));
        }
      }
    }
  }

  /** Hands the listener the entries of the redacted trace. */
  public TraceSummary redact(
      Consumer<InputWalker> inputs, Pseudonyms names, TraceListener listener) {
    Tally original = new Tally();
    Tally copy = new Tally();
    Consumer<TraceEntry> receiver =
        entry -> {
          copy.add(entry);
          tell(() -> listener.entry(entry));
        };
    SummaryCollector summary =
        read(
            inputs,
            names,
            listener,
            original::add,
            () -> new Conversation(limits, new SummaryCollector(), receiver));
    original.compare(copy, "the redacted trace", summary);
    return summary;
  }

  /** Writes the export, and hands the listener its entries. */
  public TraceSummary export(
      Consumer<InputWalker> inputs,
      @Nullable Pseudonyms names,
      OutputStream out,
      TraceListener listener)
      throws IOException {
    try (ExportFile file = new ExportFile(names != null)) {
      Tally original = new Tally();
      SummaryCollector summary = read(inputs, names, listener, original::add, recorders(file));
      return deliver(file, original, summary, out, listener);
    }
  }

  /**
   * The same for one user. Whose a message is may show only after it, so all users are exported
   * first, and that export is sifted.
   */
  public TraceSummary exportUser(
      Consumer<InputWalker> inputs,
      String uri,
      @Nullable Pseudonyms names,
      OutputStream out,
      TraceListener listener)
      throws IOException {
    try (ExportFile all = new ExportFile(false);
        ExportFile own = new ExportFile(names != null)) {
      UserTraffic user = new UserTraffic(uri);
      SummaryCollector summary =
          read(
              inputs,
              null,
              progress(listener, names, entry -> {}),
              user::learnIdentity,
              recorders(all));
      all.finish(0);
      Tally original = new Tally();
      reread(
          all,
          summary,
          entry -> {
            if (user.takes(entry)) {
              original.add(entry);
            }
          },
          UnaryOperator.identity());
      Supplier<TraceStage> copies = redacting(names, new ReadAheadQueue(false), recorders(own));
      reread(all, summary, entry -> {}, conversation -> user.before(copies.get()));
      return deliver(
          own, original, names == null ? summary : summary.renamed(names::file), out, listener);
    }
  }

  private Supplier<TraceStage> recorders(ExportFile file) {
    MessageParser parser = parser();
    return () -> new ExportRecorder(file, parser);
  }

  private Supplier<TraceStage> redacting(
      @Nullable Pseudonyms names, ReadAheadQueue queue, Supplier<TraceStage> next) {
    MessageRedactor messages = names == null ? null : new MessageRedactor(names, parser());
    return messages == null ? next : () -> new RedactingStage(messages, queue, next.get());
  }

  /** On the reading thread, what the listener throws must be told from a fault of the reading. */
  private void tell(Runnable call) {
    if (ahead) {
      call.run();
    } else {
      InputWalker.tell(call);
    }
  }

  /** Judges the export, compares it with the original, and writes it with its findings. */
  private TraceSummary deliver(
      ExportFile file,
      Tally original,
      SummaryCollector summary,
      OutputStream out,
      TraceListener listener)
      throws IOException {
    List<String> heading = heading(summary, file.isRedacted());
    if (summary.hasOpened()) {
      summary.note(
          "the export",
          "it holds what the keys have opened" + (file.isRedacted() ? ", redacted" : ", in clear"));
    }
    file.finish(summary.notChecked().values().stream().mapToLong(Long::longValue).sum());
    Tally copy = new Tally();
    Map<Long, List<String>> comments = new HashMap<>();
    TraceListener commenter =
        entry -> {
          copy.add(entry);
          for (Finding finding : entry.findings()) {
            comments
                .computeIfAbsent(entry.frame().orElseThrow(), unused -> new ArrayList<>(1))
                .add(comment(finding));
          }
          listener.entry(entry);
        };
    reread(file, summary, commenter, UnaryOperator.identity());
    original.compare(copy, "the export", summary);
    file.copyTo(out, heading, comments);
    return summary;
  }

  private void reread(
      ExportFile file,
      SummaryCollector summary,
      TraceListener listener,
      UnaryOperator<TraceStage> around)
      throws IOException {
    InputStream draft = file.draft();
    TraceSummary reread =
        new InputWalker(limits, null, false, ahead, listener, around)
            .run(walk -> walk.stream("export", draft));
    Stream.concat(reread.failures().stream(), reread.endedEarly().stream())
        .forEach(failure -> summary.failed("", failure));
  }

  private MessageParser parser() {
    return new MessageParser(AllFormats.EVERY_SERVICE.withLimits(limits));
  }

  /** A listener that shows the progress under the files' pseudonyms, and keeps the entries back. */
  private static TraceListener progress(
      TraceListener shown, @Nullable Pseudonyms names, Consumer<TraceEntry> receiver) {
    return new TraceListener() {
      @Override
      public void entry(TraceEntry entry) {
        receiver.accept(entry);
      }

      @Override
      public void reading(String source, long done, long size) {
        shown.reading(names == null ? source : names.file(source), done, size);
      }
    };
  }

  /**
   * Judges the original, and beside that feeds each of its traces to a copy. The original of a
   * redacted copy is judged on another thread.
   */
  private SummaryCollector read(
      Consumer<InputWalker> inputs,
      @Nullable Pseudonyms names,
      TraceListener shown,
      Consumer<TraceEntry> original,
      Supplier<TraceStage> copy) {
    ReadAheadQueue queue = new ReadAheadQueue(ahead && names != null);
    TraceListener relayed =
        new TraceListener() {
          @Override
          public void entry(TraceEntry entry) {}

          @Override
          public void reading(String source, long done, long size) {
            queue.execute(() -> shown.reading(source, done, size));
            if (size < 0) {
              queue.flush();
            }
          }
        };
    Supplier<TraceStage> copies = redacting(names, queue, copy);
    InputWalker walker =
        new InputWalker(
            limits,
            keys,
            joined,
            ahead,
            progress(relayed, names, original),
            conversation -> new TraceStage.Both(conversation, copies.get()));
    AtomicReference<SummaryCollector> summary = new AtomicReference<>();
    queue.run(
        () -> summary.set(walker.run(inputs)),
        fault -> {
          throw fault;
        });
    SummaryCollector result = requireNonNull(summary.get());
    return names == null ? result : result.renamed(names::file);
  }

  private static String comment(Finding finding) {
    return "%s[%s]: %s (%s)%s"
        .formatted(
            Words.word(finding.severity()),
            finding.code().id(),
            finding.message(),
            finding.clause(),
            finding.line() > 1 ? ", line " + finding.line() : "");
  }

  private static List<String> heading(SummaryCollector summary, boolean redacted) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "The usage messages and packets of a trace. The filter frame.comment shows the findings.");
    if (redacted) {
      lines.add(
          "Redacted: identities, addresses and areas are pseudonyms, and keys and unknown content are left out.");
    }
    if (summary.hasOpened()) {
      lines.add(OPENED);
    }
    summary
        .notChecked()
        .forEach((what, count) -> lines.add("Not checked: " + what + " (" + count + ")"));
    if (!summary.failures().isEmpty() || !summary.endedEarly().isEmpty()) {
      lines.add("A part of the input could not be read.");
    }
    return lines;
  }
}
