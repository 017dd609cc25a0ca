package org.mcpttusage.testkit;

import org.jspecify.annotations.Nullable;

/** The codec that a {@link Qualification} tests. */
@FunctionalInterface
public interface CodecUnderTest {
  /**
   * Reads a body into the codec's own model, and writes that model again. A reader alone writes it
   * in the JSON form, and a writer alone gets that.
   *
   * @return the body as written; null or no bytes to refuse it
   * @throws Exception also to refuse it; an Error is a crash
   */
  byte @Nullable [] rewrite(byte[] body) throws Exception;
}
