package org.mcpttusage.core;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decodes, validates and encodes usage bodies (clauses F.2 and F.2A).
 *
 * <p>A codec is immutable and thread-safe; the {@code with} methods return a changed copy. Bad
 * input gives findings, never an exception, and never causes a file or a URL to be opened.
 *
 * @param <T> the model
 */
public interface UsageCodec<T extends UsageBody> {
  /** Decodes a body whose encoding is told by its byte-order mark or XML declaration. */
  Decoded<T> decode(byte[] body);

  /** Decodes a body that came with a MIME charset parameter, which outranks its declaration. */
  Decoded<T> decode(byte[] body, @Nullable String mimeCharset);

  /** Decodes a stream, reading no further than the size limit. The stream stays open. */
  Decoded<T> decode(InputStream body) throws IOException;

  /** Decodes a stream that came with a MIME charset parameter. The stream stays open. */
  Decoded<T> decode(InputStream body, @Nullable String mimeCharset) throws IOException;

  /** Decodes text; an encoding in its declaration is ignored. */
  Decoded<T> decode(String body);

  /** The findings that the model's XML would have in this codec's dialect. */
  List<Finding> validate(T body);

  /**
   * Writes canonical XML: UTF-8, schema order, a default namespace and upper-case hex.
   *
   * @throws RefusedException if the model has an error that is not allowed, text that XML cannot
   *     carry, or something that the dialect has no place for
   */
  byte[] encode(T body);

  /**
   * Divides a model into the fewest bodies that the printed schema accepts, for peers that
   * validate. MuSiK downloads and the root's extensions go in the first.
   *
   * @throws RefusedException if a conflict with the schema remains however the body is divided
   */
  List<T> split(T body);

  /** Reads and writes within other limits. */
  UsageCodec<T> withLimits(Limits limits);

  /** Writes without indentation and line breaks, or with them (the default). */
  UsageCodec<T> withCompact(boolean compact);

  /** Writes this dialect. Decoding reads either. */
  UsageCodec<T> withDialect(Dialect dialect);

  /**
   * Reads the bodies of these services, and gives any other {@link Code#UNKNOWN_ROOT}. A standard
   * codec reads MCPTT's alone. A model is written for its own service by any codec.
   */
  default UsageCodec<T> withServices(Set<Service> services) {
    requireNonNull(services, "services");
    throw new UnsupportedOperationException("this codec is not the library's");
  }

  /**
   * Takes these warnings for errors, so that {@link #encode} refuses them unless they are allowed.
   * {@link Code#SCHEMA_CONFLICT} makes an encoder that writes only what the printed schema accepts.
   */
  default UsageCodec<T> withDenied(Set<Code> codes) {
    requireNonNull(codes, "codes");
    throw new UnsupportedOperationException("this codec is not the library's");
  }

  /** Encodes models in spite of these errors, for negative tests. Decoding still reports them. */
  UsageCodec<T> withAllowed(Set<Code> codes);
}
