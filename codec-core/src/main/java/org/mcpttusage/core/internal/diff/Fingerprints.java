package org.mcpttusage.core.internal.diff;

/**
 * Hashes by which an alignment finds likely partners. They may be added up where order has no
 * meaning. Equal fingerprints prove nothing, so partners are still compared.
 */
public final class Fingerprints {
  private Fingerprints() {}

  public static long of(String path, String value) {
    return mix(of(path), of(value));
  }

  public static long of(String text) {
    long hash = text.length();
    for (int i = 0; i < text.length(); i++) {
      hash = (hash ^ text.charAt(i)) * 0x100000001B3L;
    }
    return hash;
  }

  public static long mix(long first, long second) {
    long hash = (first * 31 + second + 1) * 0x9E3779B97F4A7C15L;
    return (hash ^ (hash >>> 29)) * 0xBF58476D1CE4E5B9L;
  }
}
