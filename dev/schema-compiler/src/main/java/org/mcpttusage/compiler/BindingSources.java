package org.mcpttusage.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.codemodel.CodeWriter;
import com.sun.codemodel.JCodeModel;
import com.sun.codemodel.JPackage;
import com.sun.tools.xjc.ConsoleErrorReporter;
import com.sun.tools.xjc.Language;
import com.sun.tools.xjc.ModelLoader;
import com.sun.tools.xjc.Options;
import com.sun.tools.xjc.model.Model;
import com.sun.tools.xjc.outline.Outline;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.xml.sax.InputSource;

/** Runs XJC on a binding schema, and adds the plain code to the classes that it makes. */
final class BindingSources {
  private BindingSources() {}

  /** The text of each source file, by its path. */
  static Map<String, String> generate(String schema, Path customisations, String packageName)
      throws IOException {
    Options options = new Options();
    options.setSchemaLanguage(Language.XMLSCHEMA);
    options.compatibilityMode = Options.EXTENSION;
    options.defaultPackage = packageName;
    InputSource grammar = new InputSource(new StringReader(schema));
    grammar.setSystemId(customisations.resolveSibling(packageName + ".xsd").toUri().toString());
    options.strictCheck = false; // It would read the grammar a second time; XMLBeans is the judge.
    options.addGrammar(grammar);
    options.addBindFile(customisations.toFile());

    // XJC writes its comments in the default language, and builds are to be reproducible.
    Locale locale = Locale.getDefault();
    Locale.setDefault(Locale.ENGLISH);
    try {
      ConsoleErrorReporter errors = new ConsoleErrorReporter(System.err);
      Model model = ModelLoader.load(options, new JCodeModel(), errors);
      Outline outline = model == null ? null : model.generateCode(options, errors);
      if (outline == null) {
        throw new IOException("XJC refused the schema of " + packageName);
      }
      outline.getClasses().forEach(PlainCode::addTo);
      return print(outline.getCodeModel());
    } finally {
      Locale.setDefault(locale);
    }
  }

  private static Map<String, String> print(JCodeModel code) throws IOException {
    Map<String, ByteArrayOutputStream> files = new TreeMap<>();
    code.build(
        new CodeWriter() {
          @Override
          public OutputStream openBinary(JPackage javaPackage, String fileName) {
            return files.computeIfAbsent(
                javaPackage.name().replace('.', '/') + "/" + fileName,
                path -> new ByteArrayOutputStream());
          }

          @Override
          public void close() {}
        });
    Map<String, String> sources = new TreeMap<>();
    files.forEach((path, bytes) -> sources.put(path, bytes.toString(UTF_8)));
    return sources;
  }
}
