package org.mcpttusage.cli.command.encode;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.UsageCodec;
import org.mcpttusage.json.JsonBody;
import org.mcpttusage.subchannel.Subchannel;
import org.mcpttusage.subchannel.SubchannelCodec;
import org.mcpttusage.subchannel.SubchannelMessage;

/** Makes the bytes of each body and packet for {@code encode}, with the faults that are allowed. */
final class BodyEncoder {
  private final UsageCodec<UsageBody> writer;
  private final Dialect dialect;
  private final Set<Code> allowed;
  private final Consumer<List<Finding>> report;
  private final Set<Code> met = new HashSet<>();

  BodyEncoder(
      UsageCodec<UsageBody> codec,
      Dialect dialect,
      Set<Code> allowed,
      Consumer<List<Finding>> report) {
    this.writer = codec.withAllowed(allowed).withDialect(dialect);
    this.dialect = dialect;
    this.allowed = allowed;
    this.report = report;
  }

  /** Its faults are reported, and none stops it. */
  EncodedBody verbatim(byte[] xml) {
    report.accept(notAllowed(writer.decode(xml).findings()));
    return new EncodedBody(xml, null);
  }

  List<EncodedBody> encode(JsonBody document, boolean split) {
    List<Finding> findings = document.findings();
    List<Finding> errors =
        findings.stream()
            .filter(f -> f.severity() == Severity.ERROR && !allowed.contains(f.code()))
            .toList();
    if (!errors.isEmpty()) {
      boolean writable = errors.stream().noneMatch(f -> f.code().stage() == Code.Stage.XML);
      throw new RefusedException(
          Wording.count(errors.size(), "error")
              + (writable ? "; --allow CODE writes a negative test" : ""),
          errors);
    }
    report.accept(
        notAllowed(
            findings.stream().filter(f -> !split || f.code() != Code.SCHEMA_CONFLICT).toList()));
    UsageBody model = document.value().orElse(null);
    byte[] inKeyOrder = allowed.contains(Code.ELEMENT_ORDER) ? document.toXml(writer) : null;
    boolean reordered =
        inKeyOrder != null
            && writer.decode(inKeyOrder).findings().stream()
                .anyMatch(f -> f.code() == Code.ELEMENT_ORDER);
    if (reordered) {
      met(Code.ELEMENT_ORDER);
    }
    boolean negative =
        reordered
            || findings.stream()
                .anyMatch(
                    f ->
                        allowed.contains(f.code())
                            && (f.severity() == Severity.ERROR
                                || f.code() == Code.SCHEMA_CONFLICT));
    if (model == null || negative) {
      if (split) {
        throw new RefusedException(
            "a body with allowed faults is written as given, so it cannot be split", List.of());
      }
      // A model would mend a wrong count or status word, so a negative test bypasses it.
      return List.of(new EncodedBody(document.toXml(writer), null));
    }
    return (split ? writer.split(model) : List.of(model))
        .stream().map(body -> new EncodedBody(writer.encode(body), body)).toList();
  }

  byte[] encode(SubchannelMessage packet) {
    report.accept(
        notAllowed(
            SubchannelCodec.standard().validate(packet).stream()
                .filter(f -> f.severity() == Severity.WARNING)
                .toList()));
    return SubchannelCodec.standard().withDialect(dialect).encode(packet);
  }

  /** Why the MCOP client would not act on a packet that is written for it. */
  Optional<String> mcopAdvice(SubchannelMessage packet) {
    if (dialect != Dialect.MCOP) {
      return Optional.empty();
    }
    return switch (packet.kind()) {
      case PAGING -> Optional.of("MCOP ignores Application Paging");
      case ANNOUNCEMENT -> Optional.of("MCOP ignores a Bearer Announcement");
      case MAP ->
          packet
              .subchannel()
              .flatMap(BodyEncoder::unmetByMcop)
              .map(why -> "MCOP will not report the call of this Map: " + why);
      case UNMAP -> Optional.empty();
    };
  }

  private static Optional<String> unmetByMcop(Subchannel call) {
    List<String> needs = new ArrayList<>();
    if (call.floorPort().isEmpty()) {
      needs.add("a floor line with a port");
    }
    int highest = Math.max(call.mediaPort(), call.floorPort().orElse(0));
    if (highest > Short.MAX_VALUE) {
      needs.add("ports below 32768, not " + highest);
    }
    return needs.isEmpty()
        ? Optional.empty()
        : Optional.of("it needs " + String.join(", and ", needs));
  }

  List<Finding> notAllowed(List<Finding> findings) {
    findings.forEach(finding -> met.add(finding.code()));
    return findings.stream().filter(finding -> !allowed.contains(finding.code())).toList();
  }

  void met(Code code) {
    met.add(code);
  }

  /** Refuses a negative test of the XML's form that would come out as a valid body. */
  void requireFaultsOfForm() {
    for (Code code : unmet()) {
      if (code == Code.ELEMENT_ORDER) {
        throw new RefusedException(
            "--allow element-order writes the elements in the order of their keys, which gives no such fault here; move a key, or send XML with --sip --verbatim",
            List.of());
      } else if (code.stage() == Code.Stage.XML
          || code == Code.PROSE_NAME
          || code == Code.REPEATED_ELEMENT) {
        throw new RefusedException(
            "this JSON does not give the fault " + code.id() + "; send XML with --sip --verbatim",
            List.of());
      }
    }
  }

  /** The allowed codes that nothing has had so far. */
  List<Code> unmet() {
    return allowed.stream().filter(code -> !met.contains(code)).sorted().toList();
  }
}
