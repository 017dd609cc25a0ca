package org.mcpttusage.interop;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.tools.xjc.Driver;
import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.Unmarshaller;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import javax.xml.validation.Schema;
import org.apache.xmlbeans.SchemaTypeLoader;
import org.apache.xmlbeans.XmlBeans;
import org.apache.xmlbeans.XmlObject;
import org.mcpttusage.testkit.CodecUnderTest;

/** The codecs that a team gets by giving the XSD to a tool, and changing nothing. */
final class GeneratedCodecs {
  private GeneratedCodecs() {}

  /** XJC's classes, compiled into the folder. */
  static JAXBContext bindings(Path xsd, Path folder) throws Exception {
    String[] xjc = {"-quiet", "-p", "plain", "-d", folder.toString(), xsd.toString()};
    assertThat(Driver.run(xjc, System.out, System.err)).as("XJC's exit status").isZero();
    try (Stream<Path> sources = Files.list(folder.resolve("plain"))) {
      String[] javac =
          Stream.concat(Stream.of("-proc:none"), sources.map(Path::toString))
              .toArray(String[]::new);
      assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, javac))
          .as("javac's exit status")
          .isZero();
    }
    return JAXBContext.newInstance("plain", new URLClassLoader(new URL[] {folder.toUri().toURL()}));
  }

  /** With a schema, JAXB validates what it reads. */
  static CodecUnderTest jaxb(JAXBContext bindings, Schema schema) {
    return body -> {
      Unmarshaller reader = bindings.createUnmarshaller();
      reader.setSchema(schema);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      bindings.createMarshaller().marshal(reader.unmarshal(new ByteArrayInputStream(body)), out);
      return out.toByteArray();
    };
  }

  /** Parses, validates and saves. */
  static CodecUnderTest xmlBeans(Path xsd) throws Exception {
    SchemaTypeLoader types = XmlBeans.loadXsd(XmlObject.Factory.parse(xsd.toFile()));
    return body -> {
      XmlObject document = types.parse(new ByteArrayInputStream(body), null, null);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      if (document.validate()) {
        document.save(out);
      }
      return out.toByteArray();
    };
  }
}
