package org.mcpttusage.sip.internal.text;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.ToIntBiFunction;

/**
 * Keeps the recent results of a pure function, since a broadcast repeats the same input for
 * thousands of users. Nobody may change an input or a result afterwards. Thread-safe.
 */
public final class RepeatCache<K, V> {
  /** The bytes of text that all the entries may stand for. A parsed text takes more. */
  static final int BUDGET = 128 * 1024;

  /** The result for a longer text is not kept. */
  public static final int LARGEST_ENTRY = BUDGET / 8;

  /** Every entry counts as at least so many bytes, which bounds their number. */
  static final int SMALLEST_ENTRY = 512;

  private final Map<K, V> results = new ConcurrentHashMap<>();
  private final Function<K, V> work;
  private final ToIntBiFunction<K, V> bytesOf;
  private int held;

  public RepeatCache(Function<K, V> work, ToIntBiFunction<K, V> bytesOf) {
    this.work = work;
    this.bytesOf = bytesOf;
  }

  /** A cache for a function of a text, such as a header field's value. */
  public static <V> RepeatCache<String, V> ofText(Function<String, V> work) {
    return new RepeatCache<>(work, (text, result) -> text.length());
  }

  public V get(K input) {
    V result = results.get(input);
    if (result == null) {
      result = work.apply(input);
      int bytes = Math.max(SMALLEST_ENTRY, bytesOf.applyAsInt(input, result));
      if (bytes <= LARGEST_ENTRY) {
        keep(input, result, bytes);
      }
    }
    return result;
  }

  /** A full cache is emptied, so that a lookup needs no lock and no record of use. */
  private synchronized void keep(K input, V result, int bytes) {
    if (held + bytes > BUDGET) {
      results.clear();
      held = 0;
    }
    results.put(input, result);
    held += bytes;
  }
}
