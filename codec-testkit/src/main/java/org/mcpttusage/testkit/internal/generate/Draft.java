package org.mcpttusage.testkit.internal.generate;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * A body that is being made. A test names the few elements that it is about, and {@link #finish}
 * adds what the schema and the procedures demand beside them.
 */
final class Draft {
  private final long seed;
  private final Place top;
  private final Element root;
  private final Map<Place, Integer> made = new HashMap<>();
  private final Set<Place> omitted = new HashSet<>();

  Draft(Place top, String namespace, long seed) {
    this.seed = seed;
    this.top = top;
    this.root = new Element(top).with("xmlns", namespace);
  }

  Element root() {
    return root;
  }

  /** The first element at the place, which is added if there is none. */
  Element at(Place place) {
    return place.parent() == null ? root : childOf(at(place.parent()), place);
  }

  Element at(String pattern) {
    return at(top.find(pattern));
  }

  /** One more element at the place. An alternative of a choice gets a parent of its own. */
  Element append(Place place) {
    Place parent = requireNonNull(place.parent());
    return addTo(parent.isChoice() ? append(parent) : at(parent), place);
  }

  Element childOf(Element parent, Place place) {
    return parent.children.stream()
        .filter(child -> place.equals(child.place))
        .findFirst()
        .orElseGet(() -> addTo(parent, place));
  }

  /** The same seed gives a place the same ordinary values in every body. */
  Element addTo(Element parent, Place place) {
    Element element = new Element(place);
    if (place.isValue()) {
      int first = new SplittableRandom(31 * seed + place.label().hashCode()).nextInt(250);
      int number = first + made.merge(place, 1, Integer::sum);
      element.text = Domain.of(place).ordinary().apply(number);
      place
          .valueType()
          .attributes()
          .forEach(name -> element.with(name, Domain.text().ordinary().apply(number)));
    }
    parent.insert(element);
    return element;
  }

  Draft with(Place place) {
    at(place);
    return this;
  }

  Draft withList(Place place, int length) {
    for (int i = 0; i < length; i++) {
      append(place);
    }
    return this;
  }

  /** Adds an element with this text. */
  Draft with(Place place, String text) {
    Element element = append(place);
    element.text = text;
    element.chosen = true;
    return this;
  }

  /** Has the place's owner, and keeps the place empty. */
  Draft without(Place place) {
    omitted.add(place);
    return with(place.owner());
  }

  /** Has every element below the place that is not there yet, and two of each list. */
  Draft withAllOf(Place place) {
    place
        .walk()
        .forEach(
            each -> {
              if (!made.containsKey(each) && each.isValue()) {
                withList(each, each.declared().repeats() ? 2 : 1);
              } else if (!each.isChoice()) {
                at(each);
              }
            });
    return this;
  }

  /** Adds the named child, unless the element has it or the test has left it out. */
  void supply(Element parent, String pattern) {
    for (Place child : requireNonNull(parent.place).children()) {
      if (Place.matches(child.name(), pattern) && !omitted.contains(child)) {
        childOf(parent, child);
      }
    }
  }

  Element finish() {
    complete(root);
    return root;
  }

  private void complete(Element element) {
    Place place = element.place;
    if (place != null && !place.isValue()) {
      place.children().stream()
          .filter(child -> child.declared().required())
          .forEach(child -> supply(element, child.name()));
      Procedures.apply(this, element);
      element.children.forEach(this::complete);
    }
  }
}
