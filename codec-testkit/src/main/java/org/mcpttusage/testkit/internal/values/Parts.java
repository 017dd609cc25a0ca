package org.mcpttusage.testkit.internal.values;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Tuple;

/** Builds a value part by part, so that jqwik shrinks each part apart from the others. */
record Parts<B>(Arbitrary<B> builders) {
  static <B> Parts<B> of(Arbitrary<B> builders) {
    return new Parts<>(builders);
  }

  <V> Parts<B> with(Arbitrary<V> values, BiFunction<B, V, B> setter) {
    return new Parts<>(Combinators.combine(builders, values).as(setter::apply).withoutEdgeCases());
  }

  /** The part is there one time in three, and shrinks to its absence. */
  <V> Parts<B> maybe(Arbitrary<V> values, BiFunction<B, V, B> setter) {
    return with(
        oneTimeIn(3, values.map(Optional::of), Optional.<V>empty()),
        (builder, value) -> value.map(present -> setter.apply(builder, present)).orElse(builder));
  }

  /** Shrinks to the usual value. */
  static <V> Arbitrary<V> oneTimeIn(int times, Arbitrary<V> rare, V usual) {
    return Arbitraries.frequencyOf(
        List.of(Tuple.of(times - 1, Arbitraries.just(usual)), Tuple.of(1, rare)));
  }

  /** Mostly short lists, with no item twice. */
  static <V> Arbitrary<List<V>> some(int least, Arbitrary<V> items) {
    Arbitrary<List<V>> lists = items.list().uniqueElements().ofMinSize(least).ofMaxSize(3);
    return least > 0 ? lists : oneTimeIn(2, lists, List.of());
  }

  /** Any number of the range, and often one of its edges. It shrinks to the least. */
  static Arbitrary<Long> numbers(long least, long most) {
    return Arbitraries.oneOf(
        List.of(
            Arbitraries.longs().between(least, most), Arbitraries.of(Forms.edges(least, most))));
  }

  static Arbitrary<Integer> integers(int least, int most) {
    return numbers(least, most).map(Long::intValue);
  }

  static Arbitrary<String> texts(List<Form> forms) {
    return Arbitraries.of(forms.stream().map(Form::text).toList());
  }

  static Arbitrary<Boolean> flags() {
    return Arbitraries.of(false, true);
  }
}
