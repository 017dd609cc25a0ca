package org.mcpttusage.compiler;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.xml.transform.TransformerException;
import org.apache.xmlbeans.XmlException;

/** The build step that turns each XSD and the prose list into a table and a binding schema. */
public final class SchemaCompiler {
  private SchemaCompiler() {}

  /** Takes the XSD folder, the prose list, and the folders for binding schemas and for tables. */
  public static void main(String[] args) throws IOException, XmlException, TransformerException {
    // XMLBeans logs through Log4j, which complains when it finds no provider.
    System.setProperty("log4j.provider", "org.apache.logging.log4j.simple.internal.SimpleProvider");
    Map<String, String> tableOf =
        Map.of("mbms", "MbmsTable", "mbms-early", "EarlyMbmsTable", "mbs", "MbsTable");
    for (Map.Entry<String, String> schema : tableOf.entrySet()) {
      Path xsd = Path.of(args[0], schema.getKey() + ".xsd");
      Prose prose = new Prose(Dom.read(Path.of(args[1])), schema.getKey());
      write(
          Path.of(args[2]).resolve(xsd.getFileName()), BindingSchema.derive(Dom.read(xsd), prose));
      write(
          Path.of(args[3], "org/mcpttusage/schemas/generated", schema.getValue() + ".java"),
          new TableSource(xsd, prose).toJava(schema.getValue()));
    }
  }

  /** Leaves an unchanged file alone, so that later steps see it as up to date. */
  private static void write(Path file, String content) throws IOException {
    if (!Files.exists(file) || !Files.readString(file).equals(content)) {
      Files.createDirectories(requireNonNull(file.getParent()));
      Files.writeString(file, content);
    }
  }
}
