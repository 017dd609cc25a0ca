package org.mcpttusage.trace.internal.sharing.transcript;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.core.internal.util.IpLiteral;
import org.mcpttusage.trace.internal.pipeline.HoleCause;
import org.mcpttusage.trace.internal.pipeline.Timestamp;

/**
 * An {@link ExportNote} as words between spaces, with free text percent-encoded. Exports must keep
 * opening, so a change needs a new first word.
 */
public final class NoteText {
  public static final String DAMAGED = "a note of an export is damaged, or is a later release's";

  private static final String ABSENT = "-";
  private static final Set<String> TRANSPORTS = Set.of("UDP", "TCP", "SCTP");

  private final Iterator<String> words;

  private NoteText(String text) {
    words = Arrays.asList(text.split(" ", -1)).iterator();
  }

  public static byte[] write(ExportNote note) {
    List<Object> words = new ArrayList<>();
    if (note instanceof ExportNote.Time time) {
      words.addAll(List.of("time", time.millis()));
    } else if (note instanceof ExportNote.Hole hole) {
      words.addAll(List.of("hole", hole.cause()));
      words.addAll(wordsOf(hole.route()));
    } else if (note instanceof ExportNote.Answer answer) {
      words.addAll(List.of("answer", encoded(answer.addressee())));
      words.addAll(wordsOf(answer.route()));
    } else if (note instanceof ExportNote.Unchecked unchecked) {
      words.addAll(List.of("unchecked", unchecked.count()));
    } else if (note instanceof ExportNote.Content content) {
      words.addAll(List.of("content", content.frames(), content.headerBytes()));
      words.addAll(wordsOf(content.time()));
      words.addAll(wordsOf(content.route()));
      Transcript copy = content.copy();
      words.addAll(List.of(copy.form(), copy.read(), copy.stated().size()));
      for (List<Finding> findings : copy.stated()) {
        words.add(findings.size());
        findings.forEach(
            one ->
                words.addAll(
                    List.of(one.code().id(), encoded(one.message()), encoded(one.clause()))));
      }
    } else {
      words.add("trace");
    }
    StringBuilder text = new StringBuilder(128);
    words.forEach(word -> text.append(word).append(' '));
    text.setCharAt(text.length() - 1, '\n');
    return text.toString().getBytes(UTF_8);
  }

  private static String encoded(String text) {
    return URLEncoder.encode(text, UTF_8);
  }

  private String decoded() {
    return URLDecoder.decode(words.next(), UTF_8);
  }

  private static List<Object> wordsOf(@Nullable Timestamp stamp) {
    if (stamp == null) {
      return List.of(ABSENT);
    }
    Instant time = stamp.time();
    return List.of(stamp.dated(), time.getEpochSecond(), time.getNano());
  }

  private static List<Object> wordsOf(@Nullable TextRoute route) {
    return route == null
        ? List.of(ABSENT)
        : List.of(
            route.transport(),
            route.sourceAddress(),
            route.sourcePort(),
            route.destinationAddress(),
            route.destinationPort());
  }

  /** Empty if the text is no note that this release knows. */
  public static Optional<ExportNote> read(String text) {
    try {
      return Optional.of(new NoteText(text.split("\n", 2)[0]).note());
    } catch (IllegalArgumentException | NoSuchElementException | DateTimeException e) {
      return Optional.empty();
    }
  }

  private ExportNote note() {
    return switch (words.next()) {
      case "trace" -> new ExportNote.NewTrace();
      case "time" -> new ExportNote.Time(number(-1L << 56, 1L << 56));
      case "hole" -> new ExportNote.Hole(HoleCause.valueOf(words.next()), route());
      case "answer" -> {
        String addressee = decoded();
        yield new ExportNote.Answer(route(), addressee);
      }
      case "unchecked" -> new ExportNote.Unchecked(number(1, Long.MAX_VALUE));
      case "content" -> new ExportNote.Content(count(1), count(0), time(), route(), copy());
      default -> throw new NoSuchElementException();
    };
  }

  private long number(long least, long most) {
    long number = Long.parseLong(words.next());
    if (number < least || number > most) {
      throw new IllegalArgumentException();
    }
    return number;
  }

  private int count(int least) {
    return (int) number(least, 0xFFFF);
  }

  private @Nullable Timestamp time() {
    String dated = words.next();
    return dated.equals(ABSENT) ? null : new Timestamp(instant(), Boolean.parseBoolean(dated));
  }

  /** An export of format 1 has the time as ISO 8601 text. */
  private Instant instant() {
    String word = decoded();
    Instant time =
        word.endsWith("Z")
            ? Instant.parse(word)
            : Instant.ofEpochSecond(Long.parseLong(word), number(0, 999_999_999));
    if (Math.abs(time.getEpochSecond()) > 1L << 46) {
      throw new IllegalArgumentException();
    }
    return time;
  }

  private @Nullable TextRoute route() {
    String transport = words.next();
    if (transport.equals(ABSENT)) {
      return null;
    } else if (!TRANSPORTS.contains(transport)) {
      throw new IllegalArgumentException();
    }
    return new TextRoute(transport, address(), count(0), address(), count(0));
  }

  private String address() {
    String address = decoded();
    return IpLiteral.isV4(address) ? address : IpLiteral.text(IpLiteral.octets(address));
  }

  private Transcript copy() {
    Transcript.Form form = Transcript.Form.valueOf(words.next());
    int read = count(Transcript.ALL);
    List<List<Finding>> stated = new ArrayList<>();
    for (int bodies = count(0); stated.size() < bodies; ) {
      List<Finding> findings = new ArrayList<>();
      for (int number = count(1); findings.size() < number; ) {
        Finding finding = DefaultFinding.unplaced(Code.fromId(words.next()).orElseThrow(), text());
        findings.add(DefaultFinding.cited(finding, text()));
      }
      stated.add(findings);
    }
    return new Transcript(form, new byte[0], read, stated);
  }

  private String text() {
    return SafeText.shorten(decoded(), 1000);
  }
}
