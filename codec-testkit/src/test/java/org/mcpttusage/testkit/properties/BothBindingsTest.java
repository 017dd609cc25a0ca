package org.mcpttusage.testkit.properties;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.testkit.internal.set.Reference.CODEC;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.UsageCodec;
import org.mcpttusage.core.internal.bind.Binder;
import org.mcpttusage.mbs.AnyUsageCodec;
import org.mcpttusage.schemas.generated.mbs.McpttMbsUsageInfo;
import org.mcpttusage.vectors.TestVector;

/** Compares the JAXB runtime with the generated plain code, which a second class loader runs. */
class BothBindingsTest implements AnyService {
  private static final boolean WITHOUT_JAXB = Boolean.getBoolean("mcptt.withoutJaxb");
  private static final Function<String, List<String>> PLAIN = outcomeWithout("jaxb-");

  /** All that the library makes of a body. The first item says whether JAXB did it. */
  public static final class Outcome implements Function<String, List<String>> {
    private final boolean jaxb = new Binder<>(McpttMbsUsageInfo::new, BodyType.MBS).usesJaxb();

    @Override
    public List<String> apply(String xml) {
      UsageCodec<UsageBody> codec =
          AnyUsageCodec.standard()
              .withServices(EnumSet.allOf(Service.class))
              .withAllowed(EnumSet.allOf(Code.class));
      Decoded<UsageBody> decoded = codec.decode(xml);
      List<String> said = new ArrayList<>(List.of("" + jaxb, decoded.toString()));
      for (Dialect dialect : Dialect.values()) {
        try {
          decoded
              .value()
              .ifPresent(
                  body -> said.add(new String(codec.withDialect(dialect).encode(body), UTF_8)));
        } catch (RefusedException refused) {
          said.add(refused.getMessage());
        }
      }
      return said;
    }
  }

  private static final Outcome OWN = new Outcome();

  @SuppressWarnings("unchecked")
  private static Function<String, List<String>> outcomeWithout(String jars) {
    try {
      List<URL> urls = new ArrayList<>();
      for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
        if (!Path.of(entry).getFileName().toString().startsWith(jars)) {
          urls.add(Path.of(entry).toUri().toURL());
        }
      }
      ClassLoader loader =
          new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
      return (Function<String, List<String>>)
          loader.loadClass(Outcome.class.getName()).getConstructor().newInstance();
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  @Test
  void jaxbIsTheDefaultAndPlainCodeTakesOverWhereAnyPartOfItIsMissing() {
    String xml = new String(TestVector.named("bodies/mbs-coexistence.xml").bytes(), UTF_8);

    assertThat(OWN.apply(xml).get(0)).isEqualTo("" + !WITHOUT_JAXB);
    for (String jar : List.of("jaxb-runtime", "jaxb-core", "jakarta.xml.bind", "istack")) {
      assertThat(outcomeWithout(jar).apply(xml).get(1)).as(jar).isEqualTo(OWN.apply(xml).get(1));
    }
  }

  @Property(seed = "15", tries = 600)
  void bothAgreeOnRandomBodies(@ForAll("models") UsageBody model) {
    agree(new String(CODEC.encode(model), UTF_8));
  }

  @Property(seed = "16", tries = 1000)
  void bothAgreeOnMutatedBodies(@ForAll long seed) throws Exception {
    agree(SchemaVerdictTest.mutant(seed));
  }

  private static void agree(String xml) {
    List<String> own = OWN.apply(xml);
    List<String> plain = PLAIN.apply(xml);

    assertThat(plain.get(0)).isEqualTo("false");
    assertThat(plain.subList(1, plain.size())).as(xml).isEqualTo(own.subList(1, own.size()));
  }
}
