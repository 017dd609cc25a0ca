package org.mcpttusage.compiler;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.xml.transform.TransformerException;
import org.apache.xmlbeans.XmlException;

/** The build step that turns each XSD and the prose list into a table and bindings. */
public final class SchemaCompiler {
  private static final String PACKAGE = "org.mcpttusage.schemas.generated";

  private record Schema(String name, String table, String bindings) {}

  private SchemaCompiler() {}

  /** Takes the XSD folder, the folder of prose.xml and bindings.xjb, and one for the sources. */
  public static void main(String[] args) throws IOException, XmlException, TransformerException {
    // XMLBeans logs through Log4j, which complains when it finds no provider.
    System.setProperty("log4j.provider", "org.apache.logging.log4j.simple.internal.SimpleProvider");
    Path sources = Path.of(args[2]);
    for (Schema schema :
        List.of(
            new Schema("mbms", "MbmsTable", "mbms"),
            new Schema("mbms-early", "EarlyMbmsTable", "early"),
            new Schema("mbs", "MbsTable", "mbs"))) {
      Path xsd = Path.of(args[0], schema.name() + ".xsd");
      Prose prose = new Prose(Dom.read(Path.of(args[1], "prose.xml")), schema.name());
      write(
          sources.resolve(PACKAGE.replace('.', '/')).resolve(schema.table() + ".java"),
          new TableSource(xsd, prose).toJava(schema.table()));
      Map<String, String> bindings =
          BindingSources.generate(
              BindingSchema.derive(Dom.read(xsd), prose),
              Path.of(args[1], "bindings.xjb"),
              PACKAGE + "." + schema.bindings());
      for (Map.Entry<String, String> source : bindings.entrySet()) {
        write(sources.resolve(source.getKey()), source.getValue());
      }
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
