package org.mcpttusage.trace.internal.log;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.sip.internal.text.StartLine;

/**
 * Finds where a {@link LoneBody} begins and ends. A body that belongs to a damaged message is left
 * to the audit, since the logger may have damaged the body too.
 */
final class LoneBodyFinder {
  private static final String OPEN = "(<|&lt;|\\\\u003[cC])";
  private static final String ROOT = "(?:[\\w.-]{1,64}:)?m[cv][a-z]{3,5}-mbm?s-usage-info";
  private static final Pattern START = Pattern.compile(OPEN + "(?:\\?xml\\s|" + ROOT + "\\b)");
  private static final Pattern ROOT_START = Pattern.compile("<" + ROOT + "\\b");
  private static final Pattern END =
      Pattern.compile("</" + ROOT + "\\s{0,64}>|<" + ROOT + "[^<>]*+(?<=/)>");

  /** The name of the root within a sentence. */
  private static final Pattern MENTION = Pattern.compile("<" + ROOT + ">(?: [a-z]|[`.,])");

  /** A prolog of comments and processing instructions, each of which may have a log's prefix. */
  private static final Pattern PROLOG = Pattern.compile("(?:[^<]++|<[?!\\d])*+");

  private static final Pattern HEADER_FIELD =
      Pattern.compile(
          "(?i)(?<![\\w-])(?:content-(?:length|disposition|id)|cseq|call-id|via|max-forwards)\\s*:"
              + "|content-type\\s*:\\s*(?:application/|multipart/)");
  private static final Pattern BOUNDARY = Pattern.compile("\\s*+--[-=_]*+\\w[^\\s<>]*+\\s*+");
  private static final int LINES_AROUND = 8;

  private final LineWindow window;
  private final Deque<LogLine> passed = new ArrayDeque<>();
  private boolean owedToMessage;

  LoneBodyFinder(LineWindow window) {
    this.window = window;
  }

  /** Notes a line that is in no message. */
  void passed(LogLine line) {
    passed.addFirst(line);
    if (passed.size() > LINES_AROUND) {
      passed.removeLast();
    }
  }

  /** Notes a message, and whether it broke off before its body. */
  void message(boolean lacksBody) {
    passed.clear();
    owedToMessage = lacksBody;
  }

  /** Whether the window's first line may begin a body. Nearly every line fails this quickly. */
  boolean mayBegin(LogLine line) {
    if (!line.raw.marks().isEmpty()) {
      return true;
    }
    for (int i = 1; i <= LINES_AROUND && line.indexOf(0, "?xml") >= 0; i++) {
      LogLine next = window.get(i);
      if (next != null && !next.raw.marks().isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** Undoes an escape of the line or parts the bodies in it, and says whether it did. */
  boolean simplifies(LogLine line) {
    String text = line.text(0);
    Matcher start = START.matcher(text);
    if (!start.find()) {
      return false;
    }
    Escape escape = EscapeDetector.learn(line, start.start(), window);
    // Bodies under several keys of one JSON line need the whole line unescaped.
    escape =
        escape instanceof Backslashes && ROOT_START.matcher(text).results().count() > 1
            ? new Backslashes("")
            : escape;
    if (escape == null && line.undone.size() < EscapeDetector.MOST_LAYERS) {
      escape =
          start.group(1).startsWith("\\") || text.contains("=\\\"")
              ? new Backslashes("")
              : start.group(1).startsWith("&") ? new XmlEntities() : null;
    }
    if (escape != null && window.undo(0, escape)) {
      return true;
    }
    List<LogLine> parts = new ArrayList<>();
    int from = 0;
    for (Matcher end = END.matcher(text); end.find() && start.find(end.end()); from = end.end()) {
      parts.add(line.slice(from, end.end()));
    }
    if (!parts.isEmpty()) {
      window.replace(0, Lists.plus(parts, line.slice(from, text.length())));
    }
    return !parts.isEmpty();
  }

  /** The body that begins in the window's first line, or null. */
  @Nullable LoneBody find(LogLine first, int mostBytes) {
    String text = first.text(0);
    Matcher root = ROOT_START.matcher(text);
    boolean hasRoot = root.find();
    if (hasRoot && MENTION.matcher(text).region(root.start(), text.length()).lookingAt()) {
      first.settle(root.start(), root.end());
      return null;
    }
    int declaration = text.lastIndexOf("<?xml", hasRoot ? root.start() : text.length());
    int start =
        declaration >= 0 && isProlog(text, declaration, hasRoot ? root.start() : text.length())
            ? declaration
            : hasRoot ? root.start() : -1;
    LoneBody body = start < 0 ? null : gather(first, start, mostBytes);
    boolean owed =
        owedToMessage || (body != null && followsHeaders(body.prefix, text.substring(0, start)));
    owedToMessage = owed && !hasRoot;
    return owed ? null : body;
  }

  private static boolean isProlog(String text, int from, int end) {
    return PROLOG.matcher(text).region(from, end).matches();
  }

  private @Nullable LoneBody gather(LogLine first, int start, int mostBytes) {
    List<LogLine> lines = new ArrayList<>();
    boolean inRoot = false;
    for (long bytes = 0; bytes <= mostBytes; ) {
      LogLine line = window.get(lines.size());
      if (line == null || line.used || StartLine.find(line.bytes, 0, line.bytes.length) >= 0) {
        return null;
      }
      line = requireNonNull(window.get(lines.size(), first.undone));
      String text = line.text(0);
      int from = lines.isEmpty() ? start : 0;
      Matcher end = END.matcher(text);
      boolean ends = end.find(from);
      Matcher root = ROOT_START.matcher(text).region(from, ends ? end.end() : text.length());
      boolean opens = root.find();
      if (opens ? inRoot || root.find() : !inRoot && !isProlog(text, from, text.length())) {
        return null;
      }
      inRoot |= opens;
      lines.add(line);
      bytes += line.bytes.length;
      if (ends) {
        LoneBody body = new LoneBody(lines, start, end.end());
        return precedesBoundary(body.prefix, text.substring(end.end()), lines.size()) ? null : body;
      }
    }
    return null;
  }

  private boolean followsHeaders(LinePrefix prefix, String before) {
    return HEADER_FIELD.matcher(before).find()
        || passed.stream()
            .map(line -> contentOf(line, prefix))
            .filter(content -> !content.isBlank())
            .limit(1)
            .anyMatch(content -> HEADER_FIELD.matcher(content).find());
  }

  private boolean precedesBoundary(LinePrefix prefix, String rest, int index) {
    String content = rest;
    for (int i = index; content.isBlank() && i < index + LINES_AROUND; i++) {
      LogLine line = window.get(i);
      content = line == null ? "" : contentOf(line, prefix);
    }
    return BOUNDARY.matcher(content).matches();
  }

  private static String contentOf(LogLine line, LinePrefix prefix) {
    int from = prefix.endIn(line);
    return from < 0 ? "" : line.text(from);
  }
}
