package org.mcpttusage.core.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.core.internal.util.Lists;

class ElementOrderTest {
  /** An announcement's children in the order of clause F.2.2. */
  private static final List<String> CHILDREN =
      List.of(
          "<TMGI>000001</>",
          "<QCI>65</>",
          "<frequency>1</>",
          "<GPMS>2</>",
          "<report-suspension>1</>");

  private static List<String> faults(String children) {
    return CheckedBody.mbms("<announcement>" + children + "</>").messages();
  }

  @ParameterizedTest
  @CsvSource({
    "<GPMS>2</><TMGI>000001</><QCI>65</>, GPMS, after <QCI>",
    "<TMGI>000001</><GPMS>2</><QCI>65</><frequency>1</><anyExt/>, GPMS, after <frequency>",
    "<QCI>65</><GPMS>2</><TMGI>000001</>, TMGI, before <QCI>",
    "<TMGI>000001</><GPMS>2</><QCI>65</>, QCI, before <GPMS>",
    "<TMGI>000001</><GPMS>2</><QCI>65</><anyExt/>, QCI, before <GPMS>",
    "<v:x/><TMGI>000001</>, x, after <TMGI>",
    "<TMGI>000001</><v:x/><v:y/><QCI>65</>, QCI, before <x>",
    "<TMGI>000001</><v:x/><anyExt/><v:y/>, y, before <anyExt>"
  })
  void ofEqualChoicesAnExtensionMovesAndThenTheLaterElement(
      String children, String moved, String place) {
    assertThat(faults(children))
        .containsExactly("<" + moved + "> is out of order; expected it " + place);
  }

  @Test
  void anUnknownElementIsNotAlsoOutOfOrder() {
    assertThat(CheckedBody.mbms("<announcement><QCI>65</><colour/><TMGI>000001</></>").verdict())
        .isEqualTo("unknown-element colour, element-order TMGI");
  }

  @Test
  void inEveryOrderTheFewestAreBlamedAndTheRestAreInOrder() {
    List<List<String>> orders = permutations(CHILDREN);
    assertThat(orders).hasSize(120);
    for (List<String> order : orders) {
      List<String> staying = new ArrayList<>(order);
      for (String fault : faults(String.join("", order))) {
        staying.removeIf(child -> child.startsWith(fault.substring(0, fault.indexOf(' '))));
      }
      assertThat(staying)
          .as("of %s", order)
          .isSortedAccordingTo(Comparator.comparing(CHILDREN::indexOf))
          .hasSize(mostInOrder(order, -1));
    }
  }

  /** Tries every choice of children to keep. */
  private static int mostInOrder(List<String> children, int after) {
    if (children.isEmpty()) {
      return 0;
    }
    List<String> rest = children.subList(1, children.size());
    int position = CHILDREN.indexOf(children.get(0));
    return Math.max(
        mostInOrder(rest, after), position > after ? 1 + mostInOrder(rest, position) : 0);
  }

  private static List<List<String>> permutations(List<String> items) {
    if (items.isEmpty()) {
      return List.of(List.of());
    }
    return items.stream()
        .flatMap(
            last ->
                permutations(items.stream().filter(item -> !item.equals(last)).toList()).stream()
                    .map(others -> Lists.plus(others, last)))
        .toList();
  }
}
