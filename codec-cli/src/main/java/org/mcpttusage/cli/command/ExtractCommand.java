package org.mcpttusage.cli.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mcpttusage.cli.output.Exit;
import org.mcpttusage.cli.output.Locations;
import org.mcpttusage.cli.output.OutputFolder;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.trace.TraceEntry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Saves the usage bodies of an input. */
@Command(
    name = "extract",
    description = "Writes each usage body's bytes to a numbered file, and prints the files' names.",
    footer = "  mcptt-usage extract --out bodies/ call.pcapng")
public final class ExtractCommand extends ReadingCommand {
  private static final int LONGEST_SOURCE = 80;

  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "SIP messages, a log or a capture; - for standard input.")
  List<String> inputs = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write to. No file in it is overwritten.")
  Path out = Path.of("");

  private final Map<String, String> firstOfName = new HashMap<>();
  private boolean severalFiles;
  private long written;

  public ExtractCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() throws IOException {
    OutputFolder folder = new OutputFolder(out);
    severalFiles = inputs.size() > 1 || holdsSeveralFiles(inputs.get(0));
    readBodies(
        inputs().avoiding(out).countingOnlyBodies(),
        inputs,
        found -> {
          account.leftOut(
              "not extracted: packets, which 'decode' prints", found.packet().isPresent() ? 1 : 0);
          for (int i = 0; i < found.bodies().size(); i++) {
            Decoded<UsageBody> body = found.bodies().get(i);
            Optional<byte[]> bytes = found.bodyBytes(i);
            if (bytes.isPresent()) {
              String frame =
                  found.frame().isEmpty() ? "" : "frame" + found.frame().getAsLong() + "-";
              terminal.println(
                  folder.write(
                      ++written,
                      sourceOf(found)
                          + frame
                          + body.type().map(Wording::word).orElse("unknown")
                          + ".xml",
                      bytes.get()));
            }
            if (bytes.isPresent() && needsCharset(found, body, bytes.get())) {
              terminal.note(
                  Locations.name(found)
                      + ": loss: the file reads differently without the charset of its MIME part");
            }
            // The bytes of a damaged message may not be all that was sent.
            if (bytes.isEmpty()
                || body.findings().stream()
                    .anyMatch(one -> one.code() == Code.INCOMPLETE_MESSAGE)) {
              noteFindings(found, body.findings());
              account.fail(Exit.FOUND);
            }
          }
        });
    return close();
  }

  private boolean needsCharset(TraceEntry found, Decoded<UsageBody> body, byte[] bytes) {
    return found.message().isPresent()
        && body.value().isPresent()
        && IntStream.range(0, bytes.length).anyMatch(i -> bytes[i] <= 0)
        && !limitOptions().codec().decode(bytes).value().equals(body.value());
  }

  /** What cannot be searched is reported when it is read. */
  private boolean holdsSeveralFiles(String input) {
    try (Stream<Path> files = Files.walk(Path.of(input), FileVisitOption.FOLLOW_LINKS)) {
      Path written = out.toAbsolutePath().normalize();
      return files
              .filter(
                  file ->
                      Files.isRegularFile(file)
                          && !file.toAbsolutePath().normalize().startsWith(written))
              .limit(2)
              .count()
          > 1;
    } catch (IOException | UncheckedIOException | InvalidPathException e) {
      return !input.equals("-");
    }
  }

  /** Names the file that a body comes from, unless that is the only one. */
  private String sourceOf(TraceEntry found) {
    String source = found.source();
    if (!severalFiles && !source.contains("!/")) {
      return "";
    }
    String name = source.equals("-") ? "stdin" : source.substring(source.lastIndexOf('/') + 1);
    // Of two files with one name, the later is told apart by its folders.
    String unique =
        firstOfName.computeIfAbsent(name, unused -> source).equals(source) ? name : source;
    String safe = unique.replaceAll("[^A-Za-z0-9._-]+", "_");
    return safe.substring(Math.max(0, safe.length() - LONGEST_SOURCE)) + "-";
  }
}
