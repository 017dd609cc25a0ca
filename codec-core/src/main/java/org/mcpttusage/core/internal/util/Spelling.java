package org.mcpttusage.core.internal.util;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.SafeText;

/** Finds the name that a misspelt one most likely stands for. */
public final class Spelling {
  private Spelling() {}

  /**
   * The closest candidate, or null if none is close. Case is ignored, and longer names may differ
   * more.
   */
  public static @Nullable String nearest(String name, Collection<String> candidates) {
    String nearest = null;
    int least = Integer.MAX_VALUE;
    for (String candidate : candidates) {
      int slack = candidate.length() <= 4 ? 1 : Math.max(2, candidate.length() / 4);
      if (Math.abs(candidate.length() - name.length()) <= slack) {
        int distance = distance(name.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
        if (distance <= slack && distance < least) {
          nearest = candidate;
          least = distance;
        }
      }
    }
    return nearest;
  }

  /**
   * Whether a few slips of the keyboard make the word of a candidate. Unlike {@link #nearest}, this
   * leaves no room for a name.
   */
  public static boolean isNearMiss(String word, Collection<String> candidates) {
    String lower = word.toLowerCase(Locale.ROOT);
    for (String candidate : candidates) {
      int slips = Math.min(3, candidate.length() / 5);
      if (Math.abs(candidate.length() - word.length()) <= slips
          && distance(lower, candidate.toLowerCase(Locale.ROOT)) <= slips) {
        return true;
      }
    }
    return false;
  }

  /** Lists the words as in {@code "a" or "b"}. */
  public static String oneOf(List<String> words) {
    return words.stream().map(SafeText::quote).collect(Collectors.joining(" or "));
  }

  /** The edit distance: insertions, deletions, replacements and swaps of neighbours. */
  private static int distance(String a, String b) {
    int[][] d = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          d[i][j] = i + j;
          continue;
        }
        d[i][j] =
            Math.min(
                Math.min(d[i - 1][j], d[i][j - 1]) + 1,
                d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
        }
      }
    }
    return d[a.length()][b.length()];
  }
}
