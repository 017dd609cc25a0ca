package org.mcpttusage.cli.command.map;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.mcpttusage.cli.command.Inputs;
import org.mcpttusage.cli.command.LimitOptions;
import org.mcpttusage.cli.command.ReadingCommand;
import org.mcpttusage.cli.output.Account;
import org.mcpttusage.cli.output.Exit;
import org.mcpttusage.cli.output.Locations;
import org.mcpttusage.cli.output.OutputFolder;
import org.mcpttusage.cli.output.Style;
import org.mcpttusage.cli.output.Terminal;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.cli.timeline.RecentMap;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.UsageCodec;
import org.mcpttusage.mbs.Mapped;
import org.mcpttusage.mbs.MbsMapping;
import org.mcpttusage.sip.MappedRequest;
import org.mcpttusage.sip.MessageMapping;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.subchannel.MappedMessage;
import org.mcpttusage.subchannel.Subchannel;
import org.mcpttusage.subchannel.SubchannelCodec;
import org.mcpttusage.subchannel.SubchannelMapping;
import org.mcpttusage.subchannel.SubchannelMessage;
import org.mcpttusage.trace.TraceEntry;

/** One run of {@code map}: it converts each entry, and accounts on stderr for what is left out. */
final class MapRun {

  private final MapCommand command;
  private final Terminal terminal;
  private final BodyType to;
  private final UsageCodec<UsageBody> codec;
  private final MbsMapping mapping;
  private final MessageMapping messages;
  private final MapOutput output;
  private final Account account;
  // An MBS Unmap repeats the subchannel that only the Map of its call has in MBMS.
  private final Map<List<?>, Subchannel> calls = new RecentMap<>(100_000);
  private boolean anyMapped;

  MapRun(MapCommand command, BodyType to) {
    LimitOptions limits = command.limitOptions();
    this.command = command;
    this.terminal = command.terminal;
    this.account = command.account;
    this.to = to;
    this.codec = limits.codec();
    this.mapping = command.options.mapping(limits.library(), terminal);
    this.messages = MessageMapping.of(mapping).withLimits(limits.library());
    this.output = new MapOutput(terminal, command.names, command.out);
  }

  int run() {
    Inputs inputs = command.inputs();
    Path out = command.out;
    if (out != null) {
      // The search can keep out of the folder only once that exists.
      inputs.avoiding(new OutputFolder(out).path());
    }
    account.strict(command.strict);
    command.readBodies(inputs, command.names, this::map);
    output.finish();
    if (account.hasUnreadUsage()) {
      account.lost();
    }
    if (anyMapped && account.hasOpened()) {
      terminal.note("loss: the protection, since what the keys have opened is written in clear");
      account.lost();
    }
    if (anyMapped) {
      command.options.unused(to).forEach(command::noteUnused);
    }
    return command.close();
  }

  private void map(TraceEntry found) {
    UsageMessage message = found.message().orElse(null);
    found.packet().ifPresent(packet -> mapPacket(found, packet));
    if (found.bodies().isEmpty()) {
      if (command.sip && message != null) {
        remark("left out: responses and other SIP messages with no usage body");
      }
    } else if (command.sip && message != null) {
      mapMessage(found, message);
    } else if (command.sip && command.out == null && found.bodies().get(0).value().isPresent()) {
      fail(
          found,
          " is a bare body, so --sip has no message to keep; use decode and encode --sip",
          Exit.TROUBLE);
    } else {
      found.bodies().forEach(body -> mapBody(found, body));
    }
  }

  private void remark(String what) {
    account.leftOut(what, 1);
  }

  private void mapPacket(TraceEntry found, DecodedMessage packet) {
    boolean captured = found.frame().isPresent();
    if (command.out == null && (captured || command.sip)) {
      remark(
          "lost, since hex would stand among the "
              + (command.sip ? "messages" : "XML")
              + ": packets, which --out writes");
      account.lost();
      return;
    }
    command.noteFindings(found, packet.findings());
    SubchannelMessage message = packet.value().orElse(null);
    if (message == null || message.system() == to) {
      refuse(found, message == null, "packet");
      return;
    }
    List<?> call = List.of(found.source(), message.service(), message.group());
    message.subchannel().ifPresent(subchannel -> calls.put(call, subchannel));
    SubchannelMapping packets = messages.packets();
    try {
      MappedMessage mapped =
          Optional.ofNullable(calls.get(call))
              .map(packets::withSubchannel)
              .orElse(packets)
              .to(to, packet);
      write(
          found,
          MapOutput.Form.HEX,
          Wording.hexLine(SubchannelCodec.standard().encode(mapped.value())).getBytes(UTF_8));
      message
          .id()
          .filter(id -> mapped.value().id().isPresent())
          .ifPresent(id -> command.options.observe(mapping, id));
      if (!found.isRetransmission()) {
        account(found, mapped.losses(), mapped.assumptions());
      }
    } catch (RefusedException refusal) {
      refuse(found, refusal);
    }
  }

  private void mapBody(TraceEntry found, Decoded<UsageBody> body) {
    command.noteFindings(found, body.findings());
    UsageBody model = body.value().orElse(null);
    if (model == null || model.type() == to) {
      refuse(found, model == null, "body");
      return;
    }
    try {
      Mapped<? extends UsageBody> mapped = mapping.toOtherType(body);
      UsageCodec<UsageBody> writer = codec.withAllowed(codes(body.findings()));
      write(found, MapOutput.Form.XML, writer.encode(mapped.value()));
      command.options.observe(mapping, model);
      account(found, mapped.losses(), withOptions(mapped.assumptions()));
      List<Finding> remaining = writer.validate(mapped.value());
      command.noteFindings(found, newFindings(body.findings(), remaining));
      noteErrors(found, List.of(body), remaining);
      if (found.message().isPresent()) {
        remark("left out: the header fields and other parts of messages, which --sip keeps");
      } else if (command.sip) {
        remark("written as XML: bodies that are in no message");
      }
    } catch (RefusedException refusal) {
      refuse(found, refusal);
    }
  }

  private void mapMessage(TraceEntry found, UsageMessage message) {
    command.noteFindings(found, message.findings());
    List<UsageBody> models =
        message.bodies().stream().flatMap(body -> body.value().stream()).toList();
    List<UsageBody> others = models.stream().filter(model -> model.type() != to).toList();
    if (models.size() < message.bodies().size() || others.isEmpty()) {
      refuse(found, models.size() < message.bodies().size(), "message");
      return;
    }
    try {
      MappedRequest mapped = messages.to(to, message);
      write(found, MapOutput.Form.SIP, mapped.toBytes());
      others.forEach(model -> command.options.observe(mapping, model));
      account(found, mapped.losses(), withOptions(mapped.assumptions()));
      noteErrors(found, message.bodies(), mapped.message().findings());
      newFindings(message.findings(), mapped.message().findings())
          .forEach(
              finding ->
                  terminal.note(
                      Style.PLAIN.unplaced(Locations.name(found) + " as mapped", finding)));
    } catch (RefusedException refusal) {
      refuse(found, refusal);
    }
  }

  /** A body's error that cannot be mended is written as it was sent, and fails the run. */
  private void noteErrors(
      TraceEntry found, List<Decoded<UsageBody>> originals, List<Finding> remaining) {
    originals.forEach(body -> command.noteMended(body, remaining));
    remaining.stream()
        .filter(ReadingCommand::isErrorOfBody)
        .map(Finding::code)
        .distinct()
        .forEach(
            code -> fail(found, " still has the error " + code.id() + " as mapped", Exit.FOUND));
  }

  private void write(TraceEntry found, MapOutput.Form form, byte[] content) {
    anyMapped = true;
    output.add(found, form, content);
  }

  private static Set<Code> codes(List<Finding> findings) {
    return findings.stream().map(Finding::code).collect(Collectors.toSet());
  }

  /** A missing id has been said as an assumption; this shows what an option has brought in. */
  private static List<Finding> newFindings(List<Finding> original, List<Finding> mapped) {
    Set<Code> own = codes(original);
    return mapped.stream()
        .filter(f -> !own.contains(f.code()))
        .filter(f -> f.code().stage() == Code.Stage.MESSAGE || !f.code().id().endsWith("-missing"))
        .toList();
  }

  private static List<String> withOptions(List<Mapped.Assumption> assumptions) {
    return assumptions.stream()
        .map(a -> a.message() + " (--" + Wording.word(a.setting()) + ")")
        .toList();
  }

  private void account(TraceEntry found, List<?> losses, List<?> assumptions) {
    losses.forEach(loss -> terminal.note(Locations.name(found) + ": loss: " + loss));
    assumptions.forEach(
        assumed -> terminal.note(Locations.name(found) + ": assumption: " + assumed));
    if (!losses.isEmpty()) {
      account.lost();
    }
  }

  private void refuse(TraceEntry found, boolean unreadable, String noun) {
    fail(
        found,
        unreadable ? " is unreadable" : " is an " + to + " " + noun + " already",
        unreadable ? Exit.FOUND : Exit.TROUBLE);
  }

  private void refuse(TraceEntry found, RefusedException refusal) {
    String why = String.valueOf(refusal.getMessage()).replace("(withAreas)", "(--areas)");
    // The input's own findings have been printed.
    boolean said = found.findings().containsAll(refusal.findings());
    fail(
        found,
        ": " + (said ? why.replaceFirst("(?s):\n.*", "") : why.replace("\n ", "")),
        Exit.FOUND);
  }

  private void fail(TraceEntry found, String why, int exit) {
    terminal.complain(Locations.name(found) + why);
    account.fail(exit);
  }
}
