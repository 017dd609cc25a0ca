package org.mcpttusage.core.internal.util;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collector;
import java.util.stream.Collectors;

/** List operations that avoid the cost of streams, since they run for every body. */
public final class Lists {
  private Lists() {}

  public static <A, B> List<B> map(List<? extends A> items, Function<A, B> function) {
    if (items.size() < 2) {
      // The commonest sizes, in a form that the model takes without another copy.
      return items.isEmpty() ? List.of() : List.of(function.apply(items.get(0)));
    }
    List<B> mapped = new ArrayList<>(items.size());
    for (A item : items) {
      mapped.add(function.apply(item));
    }
    return mapped;
  }

  public static <T> List<T> plus(List<? extends T> items, T last) {
    List<T> all = new ArrayList<>(items);
    all.add(last);
    return List.copyOf(all);
  }

  /** An unmodifiable list. Android has {@code Stream.toList} only from API 34. */
  public static <T> Collector<T, ?, List<T>> toList() {
    return Collectors.collectingAndThen(Collectors.toList(), List::copyOf);
  }
}
