package org.mcpttusage.core.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** What streams do for lists, without their cost on the path of every body. */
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
}
