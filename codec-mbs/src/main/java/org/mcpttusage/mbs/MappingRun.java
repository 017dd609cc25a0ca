package org.mcpttusage.mbs;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.AbstractUsage;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Extension;
import org.mcpttusage.core.Extensions;
import org.mcpttusage.core.Ignored;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.SuspensionReport;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.tree.BodyTerms;
import org.mcpttusage.core.internal.tree.BodyVariant;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.util.Optionals;
import org.mcpttusage.core.internal.xml.ExtensionElement;
import org.mcpttusage.core.internal.xml.XmlNames;
import org.mcpttusage.mbms.Bearer;

/**
 * One conversion in either direction: the parts that only change their names, and the account of
 * the rest.
 */
final class MappingRun {
  private record Lost(String path, String value, String message) implements Mapped.Loss {
    @Override
    public String toString() {
      return message + " (" + SafeText.escape(path) + ")";
    }
  }

  private record Assumed(Mapped.Setting setting, String message) implements Mapped.Assumption {
    @Override
    public String toString() {
      return message;
    }
  }

  private record Result<T extends UsageBody>(
      T value, List<Mapped.Loss> losses, List<Mapped.Assumption> assumptions)
      implements Mapped<T> {}

  private final List<Mapped.Loss> losses = new ArrayList<>();
  private final Set<Mapped.Assumption> assumptions = new LinkedHashSet<>();
  private final MappingOptions options;
  private final BodyType from;
  private final BodyType to;
  private final Service service;

  MappingRun(MappingOptions options, Service service, BodyType from, BodyType to) {
    this.service = service;
    this.options = options;
    this.from = from;
    this.to = to;
  }

  static <T extends UsageBody> Mapped<T> alsoLosing(List<Ignored> ignored, Mapped<T> mapped) {
    List<Mapped.Loss> all = new ArrayList<>();
    for (Ignored each : ignored) {
      all.add(
          new Lost(
              each.finding().path(),
              each.content(),
              "the ignored " + SafeText.quote(each.content()) + " is left out"));
    }
    all.addAll(mapped.losses());
    return new Result<>(mapped.value(), List.copyOf(all), mapped.assumptions());
  }

  /** Records a loss at a path below the root. */
  void lose(String path, String what, Object value) {
    losses.add(
        new Lost(
            "/" + service.rootName(from) + path,
            value.toString(),
            what
                + " "
                + SafeText.shorten(value.toString())
                + " has no place in the "
                + to
                + " body"));
  }

  void assume(Mapped.Setting setting, String message) {
    assumptions.add(new Assumed(setting, message));
  }

  static RefusedException refusal(String why) {
    return new RefusedException(why, List.of());
  }

  void assumeSame(String what) {
    if (!options.sameRadioPlan) {
      assume(Mapped.Setting.SAME_RADIO_PLAN, what + " the same in LTE and 5G");
    }
  }

  <I extends DeliveryId> I unlisted(I id) {
    assumeSame("the id " + id + ", which the table lacks, is");
    return id;
  }

  /**
   * The frequency in the other network. A cancellation gets one only if it had one.
   *
   * @param listed what the table gives, or null
   * @param mayCopy whether a frequency that is not listed may be the same in both
   */
  @Nullable Long frequency(Delivery delivery, @Nullable Long listed, boolean mayCopy, String path) {
    Long own = Optionals.boxed(delivery.frequency());
    if (own == null || listed != null) {
      return own == null && delivery.isCancellation() ? null : listed;
    } else if (mayCopy) {
      assumeSame("the frequency is");
      return own;
    }
    losses.add(
        new Lost(
            "/" + service.rootName(from) + path + "/frequency",
            own.toString(),
            "the frequency "
                + own
                + " is left out, since the table has no "
                + to
                + " frequency for it"));
    return null;
  }

  /** Carries over all that both bodies have, apart from announcements and listening reports. */
  <A extends DeliveryId, B extends DeliveryId> void shared(
      AbstractUsage<A> body,
      AbstractUsage.Builder<B, ?> target,
      BiFunction<List<A>, String, List<B>> ids) {
    BodyTerms terms = BodyTerms.of(from);
    body.suspensionReport()
        .ifPresent(
            report -> {
              String path = "/" + terms.suspension();
              List<B> subjects = ids.apply(report.ids(), path + "/" + terms.suspendedId());
              if (!subjects.isEmpty()) {
                target.suspensionReport(
                    SuspensionReport.of(report.status(), subjects)
                        .withOtherIds(ids.apply(report.otherIds(), path + "/" + terms.otherId()))
                        .withExtensions(carry(report.extensions(), path)));
              }
            });
    body.defaultMusik()
        .ifPresent(
            d ->
                target.defaultMusik(
                    d.withExtensions(carry(d.extensions(), "/anyExt/" + terms.defaultMusik()))));
    body.explicitMusik()
        .ifPresent(
            d ->
                target.explicitMusik(
                    d.withExtensions(carry(d.extensions(), "/anyExt/" + terms.explicitMusik()))));
    target.service(service);
    target.version(body.version());
    target.extensions(carry(body.extensions(), ""));
  }

  /** The bearer, with the extensions that can go with it. */
  Bearer.Builder carry(Bearer bearer, String path) {
    return bearer.toBuilder()
        .extensions(carry(bearer.extensions(), path))
        .serviceAreaExtensions(carry(bearer.serviceAreaExtensions(), path + "/mbms-service-areas"));
  }

  /** Extensions go over untouched, unless the other schema would judge them differently. */
  Extensions carry(Extensions extensions, String path) {
    if (extensions.elements().isEmpty() && extensions.anyExt().isEmpty()) {
      return extensions;
    }
    Extensions.Builder kept = Extensions.builder();
    extensions.attributes().forEach(kept::attribute);
    extensions.namespaces().forEach(kept::namespace);
    for (Extension element : extensions.elements()) {
      carry(
          element,
          !element.name().getNamespaceURI().equals(service.namespace(to)),
          path,
          kept::element);
    }
    for (Extension element : extensions.anyExt()) {
      carry(element, true, path + "/anyExt", kept::anyExt);
    }
    return kept.build();
  }

  private void carry(Extension element, boolean fits, String path, Consumer<Extension> keep) {
    if (fits && !isJudgedBySchema(ExtensionElement.toNode(element, "", 0))) {
      keep.accept(element);
    } else {
      loseElement(element, path);
    }
  }

  private boolean isJudgedBySchema(Node node) {
    String typeName = node.attribute(ExtensionElement.XSI_TYPE);
    String typeNamespace =
        typeName == null
            ? null
            : node.resolve(typeName.substring(0, Math.max(0, typeName.indexOf(':'))).strip());
    return BodyVariant.ALL.stream()
            .filter(variant -> variant.service() == service)
            .anyMatch(
                variant ->
                    variant.namespace().equals(typeNamespace)
                        || (variant.namespace().equals(node.namespace())
                            && variant.table().global(node.name()) != null))
        || node.children().stream().anyMatch(this::isJudgedBySchema);
  }

  void loseAll(Extensions extensions, String path) {
    extensions
        .attributes()
        .forEach(
            (name, value) -> {
              if (!XmlNames.isSchemaLocation(name)) {
                lose(path + "/@" + name.getLocalPart(), "the attribute value", value);
              }
            });
    extensions.elements().forEach(element -> loseElement(element, path));
    extensions.anyExt().forEach(element -> loseElement(element, path + "/anyExt"));
  }

  private void loseElement(Extension element, String path) {
    lose(path + "/" + element.name().getLocalPart(), "the extension", element.toXml());
  }

  <T extends UsageBody> Mapped<T> finish(T body, boolean refuseEmpty) {
    boolean empty =
        body.deliveries().isEmpty()
            && body.listeningReports().isEmpty()
            && body.suspensionReport().isEmpty()
            && body.defaultMusik().isEmpty()
            && body.explicitMusik().isEmpty()
            && body.extensions().isEmpty();
    if (empty && refuseEmpty) {
      throw new RefusedException(
          "the "
              + to
              + " body would have nothing to say: "
              + (losses.isEmpty() ? "the original is empty" : losses.get(0).message()),
          List.of());
    }
    return new Result<>(body, List.copyOf(losses), List.copyOf(assumptions));
  }
}
