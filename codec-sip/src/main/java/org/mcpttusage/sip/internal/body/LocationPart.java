package org.mcpttusage.sip.internal.body;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.finding.StopReadingException;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.XsdLexical;
import org.mcpttusage.core.internal.xml.BodyCharset;
import org.mcpttusage.core.internal.xml.XmlReader;
import org.mcpttusage.sip.LocationReport;

/** The service area in a service's location body (clause F.3). */
public record LocationPart(
    Service service, List<ServiceArea> serviceAreas, boolean isEncrypted, Optional<String> problem)
    implements LocationReport {
  private static final String SUFFIX = "-location-info+xml";

  /** The service whose location body has this media type, or null. */
  public static @Nullable Service serviceOf(String mediaType) {
    if (mediaType.endsWith(SUFFIX)) {
      for (Service service : Service.values()) {
        if (mediaType.equals("application/vnd.3gpp." + service.id() + SUFFIX)) {
          return service;
        }
      }
    }
    return null;
  }

  /** The report; empty if the body is a server's configuration or request. */
  public static Optional<LocationReport> read(
      Service service, Supplier<byte[]> content, @Nullable String charset, XmlReader reader) {
    String namespace = "urn:3gpp:ns:" + service.id() + "LocationInfo:1.0";
    FindingCollector ignored = new FindingCollector(reader.limits());
    Node root;
    try {
      root = reader.read(BodyCharset.decode(content.get(), charset, 1, ignored), ignored);
    } catch (StopReadingException stop) {
      return faulty(service, "the location part cannot be read: " + stop.getMessage());
    }
    if (root.name().equals("EncryptedData")) {
      return Optional.of(new LocationPart(service, List.of(), true, Optional.empty()));
    } else if (!root.name().equals("location-info") || !root.namespace().equals(namespace)) {
      return faulty(
          service,
          "expected <location-info> in the namespace \""
              + namespace
              + "\", found "
              + root.tag()
              + " in "
              + SafeText.quote(root.namespace()));
    } else if (children(root, "Report").findAny().isEmpty()) {
      return Optional.empty();
    }
    List<Node> holders =
        children(root, "Report")
            .flatMap(report -> children(report, "CurrentLocation"))
            .flatMap(location -> children(location, "MbmsSaId"))
            .collect(Lists.toList());
    List<ServiceArea> areas = new ArrayList<>();
    for (Node id :
        holders.stream().flatMap(each -> children(each, "SaId")).collect(Lists.toList())) {
      // Unlike the usage body, this one writes the area in decimal.
      String number = XsdLexical.integer(XsdLexical.collapse(id.text()));
      if (number == null
          || XsdLexical.compare(number, "0") < 0
          || XsdLexical.compare(number, "65535") > 0) {
        return faulty(
            service,
            "expected a decimal number from 0 to 65535 in the location report's <SaId>, found "
                + SafeText.quote(id.text()));
      }
      areas.add(ServiceArea.of(Integer.parseInt(number)));
    }
    boolean encrypted = holders.stream().anyMatch(Node::isEncrypted);
    return Optional.of(new LocationPart(service, List.copyOf(areas), encrypted, Optional.empty()));
  }

  private static Stream<Node> children(Node parent, String name) {
    return parent.each(name).stream().filter(child -> child.namespace().equals(parent.namespace()));
  }

  private static Optional<LocationReport> faulty(Service service, String problem) {
    return Optional.of(new LocationPart(service, List.of(), false, Optional.of(problem)));
  }
}
