package org.mcpttusage.compiler;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.xml.transform.TransformerException;
import org.apache.xmlbeans.XmlException;

/**
 * The build step that turns the XSDs and the lists beside them into tables, bindings and the twins'
 * XSDs.
 */
public final class SchemaCompiler {
  private static final String PACKAGE = "org.mcpttusage.schemas.generated";

  private final Path sources;

  private SchemaCompiler(Path sources) {
    this.sources = sources;
  }

  /** Takes the folders of the XSDs and of the lists, and those for the sources and derived XSDs. */
  public static void main(String[] args) throws IOException, XmlException, TransformerException {
    // XMLBeans logs through Log4j, which complains when it finds no provider.
    System.setProperty("log4j.provider", "org.apache.logging.log4j.simple.internal.SimpleProvider");
    SchemaCompiler compiler = new SchemaCompiler(Path.of(args[2]));
    String prose = Files.readString(Path.of(args[1], "prose.xml"));
    Path customisations = Path.of(args[1], "bindings.xjb");
    List<Twin> twins =
        Dom.descendants(Dom.parse(Files.readString(Path.of(args[1], "services.xml"))), "body")
            .stream()
            .map(Twin::of)
            .toList();
    for (Twin twin : twins) {
      String xsd = Files.readString(Path.of(args[0], twin.system() + ".xsd"));
      Prose own = new Prose(Dom.parse(twin.rename(prose)), twin.system());
      compiler.source(
          twin.tableClass(), new TableSource(twin.xsd(xsd), own).toJava(twin.tableClass()));
      if (twin.isOriginal()) {
        compiler.bindings(xsd, own, customisations, twin.system());
      } else {
        write(Path.of(args[3], twin.stem() + "-" + twin.system() + ".xsd"), twin.xsd(xsd));
      }
    }
    compiler.source("Vocabularies", Twin.vocabularies(twins));
    String early = Files.readString(Path.of(args[0], "mbms-early.xsd"));
    Prose earlyProse = new Prose(Dom.parse(prose), "mbms-early");
    compiler.source("EarlyMbmsTable", new TableSource(early, earlyProse).toJava("EarlyMbmsTable"));
    compiler.bindings(early, earlyProse, customisations, "early");
  }

  private void source(String className, String text) throws IOException {
    write(sources.resolve(PACKAGE.replace('.', '/')).resolve(className + ".java"), text);
  }

  private void bindings(String xsd, Prose prose, Path customisations, String subpackage)
      throws IOException, TransformerException {
    Map<String, String> files =
        BindingSources.generate(
            BindingSchema.derive(Dom.parse(xsd), prose),
            customisations,
            PACKAGE + "." + subpackage);
    for (Map.Entry<String, String> file : files.entrySet()) {
      write(sources.resolve(file.getKey()), file.getValue());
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
