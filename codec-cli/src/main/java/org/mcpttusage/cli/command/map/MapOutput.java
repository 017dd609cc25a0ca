package org.mcpttusage.cli.command.map;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.output.Failure;
import org.mcpttusage.cli.output.OutputFolder;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.trace.TraceEntry;

/** Takes what {@code map} makes of each entry, and prints it or writes it to files. */
final class MapOutput {
  /** What a result is. Only XML documents cannot follow each other in one file. */
  enum Form {
    XML,
    SIP,
    HEX
  }

  private final Terminal terminal;
  private final List<String> inputs;
  private final @Nullable Path folder;

  private final Map<Form, List<byte[]>> held = new EnumMap<>(Form.class);
  private final Set<String> names = new HashSet<>();
  private String source = "";
  private long results;
  private boolean anyXml;

  MapOutput(Terminal terminal, List<String> inputs, @Nullable Path folder) {
    this.terminal = terminal;
    this.inputs = inputs;
    this.folder = folder;
  }

  void add(TraceEntry entry, Form form, byte[] content) {
    results++;
    anyXml |= form == Form.XML;
    if (folder == null) {
      terminal.document(content);
      return;
    } else if (!entry.source().equals(source)) {
      writeFiles(folder);
      source = entry.source();
    }
    held.computeIfAbsent(form, key -> new ArrayList<>()).add(content);
  }

  void finish() {
    if (folder != null) {
      writeFiles(folder);
    } else if (anyXml && results > 1) {
      terminal.complain(
          "the output is "
              + results
              + " documents in a row, which no XML parser reads; use --out DIR, or --sip for messages");
    }
  }

  private void writeFiles(Path into) {
    held.forEach(
        (form, contents) -> {
          if (form == Form.XML && contents.size() > 1) {
            for (int i = 0; i < contents.size(); i++) {
              write(into, String.format(Locale.ROOT, "-%04d", i + 1), form, contents.get(i));
            }
          } else {
            ByteArrayOutputStream all = new ByteArrayOutputStream();
            contents.forEach(all::writeBytes);
            write(into, "", form, all.toByteArray());
          }
        });
    held.clear();
  }

  private void write(Path into, String number, Form form, byte[] content) {
    List<String> steps = steps();
    String stem =
        String.join("/", steps).replaceFirst("(?<=[^/])\\.[^./]*(\\.(gz|xz|zst|lz4))?$", "")
            + number;
    String name = stem + "." + Wording.word(form);
    // Some file systems ignore letter case.
    for (int copy = 2; !names.add(name.toLowerCase(Locale.ROOT)); copy++) {
      name = stem + "-" + copy + "." + Wording.word(form);
    }
    try {
      Path file = into.resolve(name);
      terminal.println(
          new OutputFolder(requireNonNull(file.getParent()))
              .write(file.getFileName().toString(), content));
    } catch (InvalidPathException e) {
      throw Failure.usage("cannot write " + name + ": " + e.getReason());
    }
  }

  /** The source's path within its input. A name from an archive must not lead out of the folder. */
  private List<String> steps() {
    String within =
        inputs.contains(source)
            ? source.equals("-") ? "stdin" : new File(source).getName()
            : inputs.stream()
                .map(input -> input.endsWith("/") ? input : input + "/")
                .flatMap(input -> Stream.of(input, input.substring(0, input.length() - 1) + "!/"))
                .filter(source::startsWith)
                .findFirst()
                .map(input -> source.substring(input.length()))
                .orElse(source);
    return Stream.of(within.split("!?/+"))
        .map(step -> step.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}\\\\:*?\"<>|]|^\\.*$", "_"))
        .toList();
  }
}
