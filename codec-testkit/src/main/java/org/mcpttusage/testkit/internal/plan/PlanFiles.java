package org.mcpttusage.testkit.internal.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.xml.BodyCharset;

/** Gives the text of a built-in plan, or of a file as an editor has saved it. */
public final class PlanFiles {
  public static final List<String> BUILT_IN =
      List.of(
          "bearer-life",
          "bearer-update",
          "bearer-switch",
          "suspension",
          "suspension-off",
          "other-server-identity",
          "other-group",
          "out-of-area",
          "musik-download",
          "mbs-broadcast",
          "mbs-call",
          "multicast-join",
          "de-announcement",
          "coexistence",
          "client-announcement",
          "ts36579-6-6.8.1");

  private static final int MOST_BYTES = 1 << 20;

  private PlanFiles() {}

  public static String builtIn(String name) {
    if (!BUILT_IN.contains(name)) {
      throw new IllegalArgumentException(
          "there is no built-in plan "
              + SafeText.quote(name)
              + "; there are "
              + String.join(", ", BUILT_IN));
    }
    try (InputStream in = requireNonNull(PlanFiles.class.getResourceAsStream(name + ".plan"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String read(Path file) throws IOException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MOST_BYTES + 1);
    }
    if (bytes.length > MOST_BYTES) {
      throw new IOException("it has more than 1 MiB, which no plan needs");
    }
    BodyCharset.Signature saved = BodyCharset.Signature.ofSaved(bytes);
    if (!saved.fits(bytes)) {
      throw new IOException("it is not text in UTF-8 or UTF-16; save it as UTF-8");
    }
    return saved.text(bytes);
  }
}
