package org.mcpttusage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbs.AnyUsageCodec;
import org.mcpttusage.sip.SipReader;
import org.mcpttusage.vectors.TestVector;

/**
 * The same results on many threads, in other locales, with no context class loader, and beside
 * Xerces.
 */
class EnvironmentTest {
  /**
   * Prints a digest of every vector's results from each of the threads, which all start on a cold
   * codec.
   */
  static final class Probe {
    public static void main(String[] args) throws Exception {
      int threads = Integer.parseInt(args[0]);
      CyclicBarrier start = new CyclicBarrier(threads);
      ExecutorService pool = Executors.newFixedThreadPool(threads);
      List<TestVector> vectors = TestVector.all();
      Callable<String> work =
          () -> {
            Thread.currentThread().setContextClassLoader(new ClassLoader(null) {});
            start.await();
            return digest(vectors);
          };
      try {
        for (Future<String> result : pool.invokeAll(Collections.nCopies(threads, work))) {
          System.out.println(result.get());
        }
      } finally {
        pool.shutdown();
      }
    }

    static String digest(List<TestVector> vectors) {
      StringBuilder all = new StringBuilder();
      for (TestVector vector : vectors) {
        Decoded<UsageBody> decoded =
            vector.name().endsWith(".xml") ? AnyUsageCodec.standard().decode(vector.bytes()) : null;
        all.append(decoded != null ? decoded : SipReader.standard().read(vector.bytes()));
        if (decoded != null && decoded.isValid()) {
          all.append(
              new String(AnyUsageCodec.standard().encode(decoded.value().orElseThrow()), UTF_8));
        }
      }
      all.append(Run.withInput(Fixtures.CAPTURE, "list", "--format", "JSON", "-").out())
          .append(Run.withInput(Fixtures.CAPTURE, "validate", "--format", "junit", "-").out());
      return UUID.nameUUIDFromBytes(all.toString().getBytes(UTF_8)).toString();
    }
  }

  @ParameterizedTest
  @CsvSource({"16,en", "1,tr", "1,de"})
  void resultsDoNotDependOnTheEnvironment(int threads, String language) throws IOException {
    assertThat(DocumentBuilderFactory.newInstance().getClass().getName())
        .startsWith("org.apache.xerces");
    assertThat(
            Fixtures.java(
                    List.of("-Duser.language=" + language, "-Dfile.encoding=ISO-8859-9"),
                    Probe.class,
                    Integer.toString(threads))
                .lines())
        .hasSize(threads)
        .containsOnly(Probe.digest(TestVector.all()));
  }
}
