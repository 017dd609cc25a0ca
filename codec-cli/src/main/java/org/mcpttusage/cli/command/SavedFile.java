package org.mcpttusage.cli.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.mcpttusage.cli.output.Exit;
import org.mcpttusage.cli.output.Failure;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;

/** Reads a file that an option names, within the limit on a message. */
public final class SavedFile {
  private static final Pattern KEY_LINE =
      Pattern.compile(
          "(?m)^[^\\w\\r\\n]{0,16}+(?:0[xX])?[2356]\\p{XDigit}{7}\\h++(?:0[xX])?\\p{XDigit}{32}\\b");

  private SavedFile() {}

  public static byte[] bytes(Path file, Limits limits) {
    byte[] saved = read(file, limits);
    // What an option reads is sent or quoted, which must not happen to a key.
    if (KEY_LINE.matcher(new String(saved, ISO_8859_1).replace("\0", "")).find()) {
      throw Failure.usage(file + " is a key file, which only --keys reads");
    }
    return saved;
  }

  private static byte[] read(Path file, Limits limits) {
    try (InputStream in = Files.newInputStream(file)) {
      return bytes(file.toString(), in, limits);
    } catch (IOException e) {
      throw Failure.usage("cannot read " + file + ": " + Failure.reason(e));
    }
  }

  public static byte[] bytes(String name, InputStream in, Limits limits) throws IOException {
    int most = limits.get(Limit.MESSAGE_BYTES);
    byte[] bytes = in.readNBytes(most);
    if (in.read() >= 0) {
      throw new Failure(
          Exit.FOUND, name + " has more than " + most + " bytes (limit message-bytes)");
    }
    return bytes;
  }

  /** A character for each byte, with UTF-16 made UTF-8 and with no byte-order mark. */
  public static String text(Path file, Limits limits) {
    return text(file, bytes(file, limits));
  }

  /** The text of the one file that may hold keys. */
  static String keys(Path file, Limits limits) {
    return new String(text(file, read(file, limits)).getBytes(ISO_8859_1), UTF_8);
  }

  private static String text(Path file, byte[] saved) {
    String bytes = new String(saved, ISO_8859_1);
    if (bytes.indexOf(0) >= 0) {
      boolean little = bytes.startsWith("\u00FF\u00FE") || bytes.indexOf(0) == 1;
      try {
        String text =
            (little ? UTF_16LE : UTF_16).newDecoder().decode(ByteBuffer.wrap(saved)).toString();
        bytes = new String(text.getBytes(UTF_8), ISO_8859_1);
      } catch (CharacterCodingException e) {
        throw Failure.usage(file + " has NUL bytes and is not UTF-16; save it as UTF-8");
      }
    }
    return bytes.replaceFirst("^\u00EF\u00BB\u00BF", "");
  }
}
