package org.mcpttusage.compiler;

import java.util.List;
import java.util.StringJoiner;
import org.w3c.dom.Element;

/** A row of services.xml. */
record Twin(String service, String system, String stem, String rohc) {
  private static final String ORIGINAL = "mcptt";

  static Twin of(Element row) {
    return new Twin(
        row.getAttribute("service"),
        row.getAttribute("system"),
        row.getAttribute("stem"),
        row.getAttribute("rohc"));
  }

  boolean isOriginal() {
    return stem.equals(ORIGINAL);
  }

  String tableClass() {
    return (isOriginal() ? "" : capital(stem)) + capital(system) + "Table";
  }

  String rootName() {
    return stem + "-" + system + "-usage-info";
  }

  /** MCPTT's XSD or prose list, in this body's names. */
  String rename(String original) {
    return original.replace(ORIGINAL + "-" + system + "-rohc", rohc).replace(ORIGINAL, stem);
  }

  String xsd(String original) {
    return rename(original)
        .replaceFirst(
            "(?s)<!--.*?-->",
            "<!-- Derived from "
                + system
                + ".xsd by changing its names to those of <"
                + rootName()
                + ">. -->");
  }

  /** The source of the class that lists all the rows, and finds their tables. */
  static String vocabularies(List<Twin> twins) {
    StringJoiner rows = new StringJoiner(",");
    StringBuilder tables = new StringBuilder();
    for (Twin twin : twins) {
      rows.add(
          "\n      new BodyNames(\"%s\", \"%s\", \"%s\", \"urn:3gpp:ns:%s%sUsage:1.0\", \"%s\")"
              .formatted(
                  twin.service,
                  twin.system,
                  twin.rootName(),
                  twin.stem,
                  capital(twin.system),
                  twin.rohc));
      tables.append(
          "      case \"%s\" -> %s.TABLE;\n".formatted(twin.rootName(), twin.tableClass()));
    }
    return """
        package org.mcpttusage.schemas.generated;

        import java.util.List;
        import org.mcpttusage.schemas.*;

        /** Generated from services.xml. */
        public final class Vocabularies {
          public static final List<BodyNames> ALL = List.of(%s);

          private Vocabularies() {}

          public static SchemaTable table(BodyNames names) {
            return switch (names.rootName()) {
        %s      default -> throw new IllegalArgumentException(names.rootName());
            };
          }
        }
        """
        .formatted(rows, tables);
  }

  private static String capital(String word) {
    return Character.toUpperCase(word.charAt(0)) + word.substring(1);
  }
}
