package org.mcpttusage.trace;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.XmlStreamReader;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.util.Words;

/**
 * The known deviations of an implementation, which a {@link FindingPolicy} waives so that only new
 * faults fail a run. Its text has a line for each, and is meant to be reviewed. Immutable.
 */
public final class Baseline {
  private static final String FORMAT = "baseline 1";
  private static final int MOST_CHARACTERS = 1 << 24;
  private static final Baseline EMPTY = new Baseline(List.of());

  /** A kind of fault, with no user, id, value or line number; see {@link Finding#subject}. */
  public record Entry(Code code, Party party, String subject) {
    /** Refuses null. */
    public Entry {
      requireNonNull(code, "code");
      requireNonNull(party, "party");
      requireNonNull(subject, "subject");
    }

    /** The kind that a finding is of. */
    public static Entry of(Finding finding, Party party) {
      return new Entry(finding.code(), requireNonNull(party, "party"), finding.subject());
    }

    /** Its line in the text. */
    @Override
    public String toString() {
      return (code.id() + " " + Words.word(party) + " " + SafeText.escape(subject)).strip();
    }
  }

  private final Set<Entry> entries = new LinkedHashSet<>();

  private Baseline(List<Entry> sorted) {
    entries.addAll(sorted);
  }

  /** The baseline that knows no deviation. */
  public static Baseline empty() {
    return EMPTY;
  }

  /** These entries, but for those of {@link Party#NOBODY}: what was not read is no deviation. */
  public static Baseline of(Collection<Entry> entries) {
    return new Baseline(
        entries.stream()
            .filter(entry -> entry.party != Party.NOBODY)
            .sorted(Comparator.comparing(Entry::toString))
            .toList());
  }

  /**
   * Reads a file in UTF-8, or in UTF-16 with a byte-order mark.
   *
   * @throws IllegalArgumentException at its first mistake, with the line
   */
  public static Baseline read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(requireNonNull(file, "file"))) {
      StringWriter text = new StringWriter();
      if (IOUtils.copyLarge(
              XmlStreamReader.builder().setByteArray(in.readNBytes(4 * MOST_CHARACTERS + 8)).get(),
              text,
              0,
              MOST_CHARACTERS + 1L)
          > MOST_CHARACTERS) {
        throw new IOException("it has more than " + MOST_CHARACTERS + " characters");
      }
      return parse(text.toString());
    }
  }

  /**
   * Reads what {@link #text} wrote, in which {@code #} begins a comment.
   *
   * @throws IllegalArgumentException at its first mistake, with the line
   */
  public static Baseline parse(String text) {
    List<Entry> entries = new ArrayList<>();
    boolean begun = false;
    int number = 0;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      String line = lines.next().split("#", 2)[0].replaceAll("\\h+", " ").strip();
      String place = "line " + ++number + ": ";
      if (begun && !line.isEmpty()) {
        entries.add(entry(line, place));
      } else if (!line.isEmpty() && !line.equals(FORMAT)) {
        throw new IllegalArgumentException(
            place
                + "expected \""
                + FORMAT
                + "\", the only format that this release reads, found "
                + SafeText.quote(line));
      }
      begun |= !line.isEmpty();
    }
    if (!begun) {
      throw new IllegalArgumentException("line 1: expected \"" + FORMAT + "\", found nothing");
    }
    return of(entries);
  }

  private static Entry entry(String line, String place) {
    String[] words = line.split(" ", 4);
    Code code =
        Code.fromId(words[0])
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        place + "there is no code " + SafeText.quote(words[0])));
    Party party =
        Stream.of(Party.values())
            .filter(each -> words.length > 1 && Words.word(each).equals(words[1]))
            .findFirst()
            .orElse(null);
    if (party == null || words.length > 3) {
      throw new IllegalArgumentException(
          place
              + "expected a code, a side (server, client, proxy, sender or either) and what it is about, found "
              + SafeText.quote(line));
    } else if (party == Party.NOBODY || Party.of(code, Optional.empty()) == Party.NOBODY) {
      throw new IllegalArgumentException(
          place + "what was not read is no deviation, so a baseline cannot waive it");
    }
    return new Entry(code, party, words.length > 2 ? words[2] : "");
  }

  /** In the order of their lines. */
  public Set<Entry> entries() {
    return Collections.unmodifiableSet(entries);
  }

  /** The text to save. */
  public String text() {
    StringJoiner text =
        new StringJoiner("\n", "", "\n")
            .add("# Known deviations: the code, the side, and what the finding is about.")
            .add(FORMAT);
    entries.forEach(entry -> text.add(entry.toString()));
    return text.toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Baseline that && entries.equals(that.entries);
  }

  @Override
  public int hashCode() {
    return entries.hashCode();
  }

  @Override
  public String toString() {
    return "Baseline" + entries;
  }
}
