package org.mcpttusage.core.internal.codec;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.UsageCodec;
import org.mcpttusage.core.internal.check.PastedIndentation;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.finding.SourceText;
import org.mcpttusage.core.internal.finding.StopReadingException;
import org.mcpttusage.core.internal.tree.BodyVariant;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.Require;
import org.mcpttusage.core.internal.util.Streams;
import org.mcpttusage.core.internal.xml.BodyCharset;
import org.mcpttusage.core.internal.xml.ExtensionInserter;
import org.mcpttusage.core.internal.xml.XmlReader;

/** Runs the steps of decoding and encoding, for every type of body. */
public final class BodyCodec<T extends UsageBody> implements UsageCodec<T> {
  /**
   * Finds a body type's format, or null if the codec does not read that type. Called on demand, so
   * that only the bindings in use are loaded.
   */
  public interface Formats<T extends UsageBody> {
    @Nullable BodyFormat<? extends T> of(BodyType type);
  }

  private final Formats<T> formats;
  private final XmlReader reader;
  private final boolean compact;
  private final Dialect dialect;
  private final Set<Code> allowed;
  private final Set<Code> denied;
  private final Set<Service> services;

  public BodyCodec(Formats<T> formats) {
    this(
        formats,
        XmlReader.STANDARD,
        false,
        Dialect.CURRENT,
        Set.of(),
        Set.of(),
        Set.of(Service.MCPTT));
  }

  private BodyCodec(
      Formats<T> formats,
      XmlReader reader,
      boolean compact,
      Dialect dialect,
      Set<Code> allowed,
      Set<Code> denied,
      Set<Service> services) {
    this.denied = Set.copyOf(denied);
    this.services = Set.copyOf(services);
    this.formats = formats;
    this.reader = reader;
    this.compact = compact;
    this.dialect = requireNonNull(dialect, "dialect");
    this.allowed = Set.copyOf(allowed);
  }

  public boolean reads(Service service) {
    return services.contains(service);
  }

  public boolean allows(Code code) {
    return allowed.contains(code);
  }

  public XmlReader reader() {
    return reader;
  }

  @Override
  public DecodedBody<T> decode(byte[] body) {
    return decode(body, null, 1);
  }

  @Override
  public DecodedBody<T> decode(byte[] body, @Nullable String mimeCharset) {
    return decode(body, mimeCharset, 1);
  }

  /** Decodes a body that starts on the given line of a larger input. */
  public DecodedBody<T> decode(byte[] body, @Nullable String mimeCharset, int firstLine) {
    return read(findings -> BodyCharset.decode(body, mimeCharset, firstLine, findings));
  }

  @Override
  public DecodedBody<T> decode(InputStream body) throws IOException {
    return decode(body, null);
  }

  @Override
  public DecodedBody<T> decode(InputStream body, @Nullable String mimeCharset) throws IOException {
    return decode(
        Streams.readUpTo(requireNonNull(body, "body"), reader.limits().get(Limit.BODY_BYTES) + 1),
        mimeCharset);
  }

  @Override
  public DecodedBody<T> decode(String body) {
    return read(findings -> BodyCharset.accept(body, findings));
  }

  private DecodedBody<T> read(Function<FindingCollector, String> text) {
    FindingCollector findings = new FindingCollector(reader.limits());
    Node root = null;
    Dialect found = null;
    T model = null;
    try {
      Node parsed = reader.read(text.apply(findings), findings);
      BodyVariant variant = findings.variant();
      BodyFormat<? extends T> format = variant == null ? null : formats.of(variant.type());
      if (variant == null || format == null || !reads(variant.service())) {
        throw RootCheck.unknown(parsed, services);
      }
      RootCheck.checkNamespace(parsed, variant, findings);
      ServiceRenaming.otherSpellings(parsed, variant);
      PastedIndentation.check(parsed, findings);
      found = format.check(parsed, findings);
      root = parsed;
      if (findings.readable()) {
        ServiceRenaming.forBindings(parsed, variant);
        model = format.toModel(parsed, variant.service());
      }
    } catch (StopReadingException stop) {
      findings.stop(stop);
    }
    return new DecodedBody<>(
        Optional.ofNullable(model),
        DefaultFinding.denied(findings.toList(), denied),
        findings.schemaValid(),
        reads(findings.service()) ? findings.variant() : null,
        Optional.ofNullable(found),
        root,
        findings.source(),
        UnaryOperator.identity());
  }

  @Override
  public List<Finding> validate(T body) {
    return write(toTree(body), SourceText.NONE).findings();
  }

  @Override
  public byte[] encode(T body) {
    Written written = write(toTree(body), SourceText.NONE);
    byte[] bytes = written.bytes();
    List<Finding> refusals = refusals(written);
    if (bytes == null || !refusals.isEmpty()) {
      throw new RefusedException("cannot encode this " + body.type() + " body:", refusals);
    }
    return bytes;
  }

  /** The findings that forbid sending what was written. */
  public List<Finding> refusals(Written written) {
    List<Finding> refusals = new ArrayList<>();
    for (Finding finding : written.findings()) {
      if (finding.severity() == Severity.ERROR
          && (written.bytes() == null || !allowed.contains(finding.code()))) {
        refusals.add(finding);
      }
    }
    return refusals;
  }

  /**
   * A tree's bytes, null if it cannot be written at all, and the findings that a reader of them
   * would have.
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Written(byte @Nullable [] bytes, List<Finding> findings) {}

  /** Writes and checks a tree. The tree is changed, and cannot be used again. */
  public Written write(Node tree, SourceText source) {
    BodyVariant variant = requireNonNull(BodyVariant.withRoot(tree.name()));
    BodyFormat<T> format = format(variant.type());
    FindingCollector findings = new FindingCollector(reader.limits());
    findings.source(source);
    findings.variant(variant);
    byte[] bytes = null;
    try {
      Node root = dialect == Dialect.CURRENT ? tree : format.toEarly(tree, findings);
      ExtensionInserter.insert(root, variant.root().container(), findings);
      if (findings.readable()) {
        byte[] written = format.document(root, dialect, compact, findings);
        boolean writable = findings.readable();
        format.check(root, findings);
        bytes = writable ? written : null;
      }
    } catch (StopReadingException stop) {
      findings.stop(stop);
    }
    return new Written(bytes, DefaultFinding.denied(findings.toList(), denied));
  }

  @Override
  public List<T> split(T body) {
    List<T> parts = format(body.type()).split(body);
    List<Finding> conflicts =
        parts.stream()
            .flatMap(part -> validate(part).stream())
            .filter(
                f ->
                    f.code() == Code.SCHEMA_CONFLICT
                        || (f.severity() == Severity.ERROR
                            && f.code().stage() != Code.Stage.PROCEDURE
                            && !allowed.contains(f.code())))
            .distinct()
            .collect(Lists.toList());
    if (!conflicts.isEmpty()) {
      throw new RefusedException(
          "no division of this body satisfies the printed schema:", conflicts);
    }
    return List.copyOf(parts);
  }

  public Node toTree(T body) {
    return ServiceRenaming.into(
        format(body.type()).toTree(body), BodyVariant.of(body.service(), body.type()));
  }

  @SuppressWarnings("unchecked") // A format is only ever handed bodies of its own type.
  private BodyFormat<T> format(BodyType type) {
    return (BodyFormat<T>) requireNonNull(formats.of(type));
  }

  @Override
  public BodyCodec<T> withLimits(Limits limits) {
    // A reader pools its parsers, so the reader is replaced only if the limits change.
    return limits.equals(reader.limits())
        ? this
        : new BodyCodec<>(
            formats, new XmlReader(limits), compact, dialect, allowed, denied, services);
  }

  @Override
  public BodyCodec<T> withCompact(boolean compact) {
    return new BodyCodec<>(formats, reader, compact, dialect, allowed, denied, services);
  }

  @Override
  public BodyCodec<T> withDialect(Dialect dialect) {
    return new BodyCodec<>(formats, reader, compact, dialect, allowed, denied, services);
  }

  @Override
  public BodyCodec<T> withAllowed(Set<Code> codes) {
    return new BodyCodec<>(
        formats, reader, compact, dialect, requireNonNull(codes, "codes"), denied, services);
  }

  @Override
  public BodyCodec<T> withDenied(Set<Code> codes) {
    return new BodyCodec<>(
        formats, reader, compact, dialect, allowed, requireNonNull(codes, "codes"), services);
  }

  @Override
  public BodyCodec<T> withServices(Set<Service> services) {
    Require.oneOrMore(List.copyOf(requireNonNull(services, "services")), "service");
    return new BodyCodec<>(formats, reader, compact, dialect, allowed, denied, services);
  }
}
