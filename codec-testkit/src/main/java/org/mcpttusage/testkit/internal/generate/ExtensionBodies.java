package org.mcpttusage.testkit.internal.generate;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.mcpttusage.schemas.ElementDeclaration;

/** Content that a recipient does not know and must ignore, at every extension point. */
final class ExtensionBodies {
  private static final String VENDOR = "urn:example:vendor";

  private ExtensionBodies() {}

  static void addTo(BodyCollector bodies, Vocabulary vocabulary) {
    Place announcement = vocabulary.find("announcement");
    Supplier<Draft> plain = () -> vocabulary.draft().with(announcement);

    Draft element = plain.get();
    element.at(announcement).insert(foreign("note", "1"));
    bodies.feature("extension.element", vocabulary.semantics).control("", element);

    Draft attribute = plain.get();
    addAttributes(attribute.at(announcement));
    bodies.feature("extension.attribute", vocabulary.semantics).control("", attribute);

    Draft anyExt = plain.get();
    anyExtOf(anyExt, announcement).with(new Element("added-later", "1"));
    BodyCollector.Feature inAnyExt = bodies.feature("extension.anyExt", vocabulary.semantics);
    inAnyExt.control("", anyExt);
    Draft empty = plain.get();
    anyExtOf(empty, announcement);
    inAnyExt.variation("empty", empty);

    vocabulary.places().stream()
        .filter(Place::isChoice)
        .forEach(
            choice -> {
              // An extension is a whole alternative here. A known entry follows, so the list
              // survives without it.
              Draft draft = vocabulary.draft();
              draft.append(choice).with(foreign("address", "1"));
              draft
                  .childOf(draft.append(choice), anyExt(choice))
                  .with(new Element("added-later", "1"));
              draft.append(choice);
              bodies
                  .feature(choice.name() + ".extension", vocabulary.semantics)
                  .variation("", draft);
            });

    BodyCollector.Feature everywhere = bodies.feature("extension.everywhere", vocabulary.semantics);
    BodyCollector.Feature namesakes = bodies.feature("extension.known-names", vocabulary.semantics);
    vocabulary
        .fullBodies()
        .forEach(
            (label, body) -> {
              Draft draft = body.get();
              everywhere.variation(label, extended(draft, each -> addAllKinds(draft, each)));
              namesakes.variation(label, extended(body.get(), ExtensionBodies::addNamesakes));
            });
  }

  private static Draft extended(Draft draft, Consumer<Element> extending) {
    for (Element element : draft.finish().walk().toList()) {
      if (element.place != null && !element.place.isValue() && !element.place.is(Place.ANY_EXT)) {
        extending.accept(element);
      }
    }
    return draft;
  }

  private static void addAllKinds(Draft draft, Element element) {
    Place place = requireNonNull(element.place);
    if (place.declared().container().openAttributes()) {
      addAttributes(element);
    }
    if (takesForeign(element)) {
      element.insert(
          foreign("note", "").with("level", "2").with(new Element("v:text", "Köln & Bonn")));
      element.insert(foreign("flag", ""));
    }
    if (!place.isChoice() && place.position(Place.ANY_EXT) >= 0) {
      // They stand first, so a reader that stops at the unknown loses the known.
      anyExtOf(draft, place)
          .children
          .addAll(
              0,
              List.of(
                  new Element("added-later", "1"),
                  foreign("note", "1"),
                  new Element("plain", "").with("xmlns", "")));
    }
  }

  /** A reader that goes by local names, or searches all descendants, takes these for its own. */
  private static void addNamesakes(Element element) {
    if (takesForeign(element)) {
      Element wrapper = foreign("previous", "");
      for (Place child : requireNonNull(element.place).children()) {
        if (child.isValue()) {
          String value =
              Domain.of(child)
                  .otherThan(
                      element.each(child.name()).stream()
                          .map(own -> own.text)
                          .findFirst()
                          .orElse(""));
          element.insert(foreign(child.name(), value));
          if (child.is("TMGI", "QCI", "frequency", "group")) {
            wrapper.with(new Element(child.name(), value));
          }
        }
      }
      element.insert(wrapper);
    }
  }

  /** The one child of a choice leaves no room for another. */
  private static boolean takesForeign(Element element) {
    Place place = requireNonNull(element.place);
    return !place.isChoice() && place.position(ElementDeclaration.FOREIGN.name()) >= 0;
  }

  private static void addAttributes(Element element) {
    element.with("trace", "7").with("xmlns:v", VENDOR).with("v:hint", "a b").with("xml:lang", "en");
  }

  private static Element foreign(String name, String text) {
    return new Element("v:" + name, text).with("xmlns:v", VENDOR);
  }

  private static Element anyExtOf(Draft draft, Place owner) {
    return draft.at(anyExt(owner));
  }

  private static Place anyExt(Place owner) {
    return new Place(owner, owner.declared().container().child(Place.ANY_EXT));
  }
}
