package org.mcpttusage.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.mcpttusage.mbms.MbmsCodec;

/** Prints the milliseconds that the first decode in this JVM takes. */
public final class FirstDecode {
  private FirstDecode() {}

  public static void main(String[] args) throws IOException {
    byte[] xml = Files.readAllBytes(Path.of(args[0]));
    long start = System.nanoTime();
    if (MbmsCodec.standard().decode(xml).value().isEmpty()) {
      throw new IllegalArgumentException(args[0] + " is unreadable");
    }
    System.out.println((System.nanoTime() - start) / 1_000_000);
  }
}
