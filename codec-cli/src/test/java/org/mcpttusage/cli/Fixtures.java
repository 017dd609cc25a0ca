package org.mcpttusage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.mcpttusage.vectors.TestVector;

/** Inputs that several command tests use. */
final class Fixtures {
  static final byte[] CLEAN = bytes("bodies/mbms-announce.xml");
  static final byte[] FAULTY = bytes("bodies/rule-count.xml");
  static final byte[] CAPTURE = bytes("recorded/udp4-fragments.pcap");

  private Fixtures() {}

  static byte[] bytes(String vector) {
    return TestVector.named(vector).bytes();
  }

  static String json(String body) {
    return TestVector.named("bodies/" + body + ".xml").json().orElseThrow();
  }

  static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(content);
    }
    return packed.toByteArray();
  }

  /** Runs a class in a JVM of its own, and returns all that it printed. */
  static String java(List<String> options, Class<?> main, String... args) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                System.getProperty("java.home") + "/bin/java",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path")));
    command.addAll(options);
    command.add(main.getName());
    command.addAll(List.of(args));
    return new String(
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .start()
            .getInputStream()
            .readAllBytes(),
        UTF_8);
  }
}
