package org.mcpttusage.testkit.internal.qualify;

import java.math.BigInteger;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.testkit.internal.set.Reference;

/**
 * Takes from a failing body all that the failure does not need. Every step leaves a body that is as
 * right, or as faulty, as the first, so the least one is as fair a test.
 */
final class Shrinker {
  private static final int MOST_TRIALS = 400;

  /** After so many tries at one length of run, a list is taken to be needed for its length. */
  private static final int MOST_MISSES = 24;

  private static final Pattern ATTRIBUTE =
      Pattern.compile("\\s+[\\w:.-]+\\s*=\\s*(\"[^\"]*\"|'[^']*')");
  private static final Pattern COUNT =
      Pattern.compile("(?s)(<(?:\\w+:)?number-of-reported-[^>]*>).*?</");
  private static final String WIDE_NUMBERS = "frequency|GPMS|max-cid|mc-service-group-id";

  private final Markup document;
  private final Charset charset;
  private final Decoded<UsageBody> original;
  private final long reportedIds;
  private final Predicate<byte[]> fails;
  private final Map<String, Boolean> tried = new HashMap<>();
  private int trials;
  private byte[] least;

  private Shrinker(byte[] body, Predicate<byte[]> fails) {
    this.document = Markup.parse(body);
    this.charset = Markup.charsetOf(body);
    this.original = Reference.CODEC.decode(body);
    this.reportedIds = reportedIds(document);
    this.fails = fails;
    this.least = body;
  }

  /** The result is the body itself, or the last one that the predicate held for. */
  static byte[] shrink(byte[] body, Predicate<byte[]> fails) {
    Shrinker shrinker = new Shrinker(body, fails);
    int length;
    do {
      length = shrinker.least.length;
      shrinker.prune(shrinker.document);
    } while (shrinker.least.length < length);
    shrinker
        .document
        .walk()
        .filter(each -> each.name.matches(WIDE_NUMBERS))
        .forEach(shrinker::lower);
    return shrinker.least;
  }

  /** Removes runs of children, halving their length, and then goes into those that are left. */
  private void prune(Markup parent) {
    for (int run = Integer.highestOneBit(removable(parent).size()); run > 0; run /= 2) {
      int misses = 0;
      for (int end = removable(parent).size(); end > 0 && misses < MOST_MISSES; end -= run) {
        List<Markup> before = List.copyOf(parent.children);
        parent.children.removeAll(removable(parent).subList(Math.max(0, end - run), end));
        if (!stillFails()) {
          parent.children.clear();
          parent.children.addAll(before);
          misses++;
        }
      }
    }
    if (!parent.name.isEmpty()) {
      for (String attribute :
          ATTRIBUTE.matcher(parent.head).results().map(MatchResult::group).toList()) {
        replace(parent, parent.head.replace(attribute, ""));
      }
    }
    parent.children.forEach(this::prune);
  }

  private static List<Markup> removable(Markup parent) {
    return parent.children.stream().filter(Markup::isRemovable).toList();
  }

  /** Bisects a number down to where the failure begins. One that fails as 1 too stays as it is. */
  private void lower(Markup number) {
    if (number.children.size() != 1 || !number.children.get(0).head.matches("[1-9][0-9]{2,}")) {
      return;
    }
    Markup text = number.children.get(0);
    BigInteger failing = new BigInteger(text.head);
    if (replace(text, "1")) {
      replace(text, failing.toString());
      return;
    }
    // Most failures begin at the edge that the body already has, so the number below it is first.
    BigInteger passing = BigInteger.ONE;
    BigInteger next = failing.subtract(BigInteger.ONE);
    while (next.compareTo(passing) > 0) {
      if (replace(text, next.toString())) {
        failing = next;
      } else {
        passing = next;
      }
      next = failing.add(passing).shiftRight(1);
    }
  }

  private boolean replace(Markup piece, String head) {
    String before = piece.head;
    piece.head = head;
    boolean kept = stillFails();
    piece.head = kept ? head : before;
    return kept;
  }

  private boolean stillFails() {
    long ids = reportedIds(document);
    String text =
        ids == reportedIds
            ? document.toString()
            : COUNT.matcher(document.toString()).replaceFirst(match -> match.group(1) + ids + "</");
    byte[] body = text.getBytes(charset);
    boolean failing =
        tried.computeIfAbsent(text, key -> trials < MOST_TRIALS && isAsFair(body) && trial(body));
    least = failing ? body : least;
    return failing;
  }

  private boolean trial(byte[] body) {
    trials++;
    return fails.test(body);
  }

  private boolean isAsFair(byte[] body) {
    Decoded<UsageBody> read = Reference.CODEC.decode(body);
    return Reference.codes(read).equals(Reference.codes(original))
        && read.findings().size() == original.findings().size()
        && read.value().isPresent() == original.value().isPresent();
  }

  private static long reportedIds(Markup document) {
    return document
        .walk()
        .filter(each -> each.name.matches("(suspended|deleted|other)-.*"))
        .count();
  }
}
