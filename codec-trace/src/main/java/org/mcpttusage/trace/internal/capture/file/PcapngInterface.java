package org.mcpttusage.trace.internal.capture.file;

import java.math.BigInteger;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a pcapng interface description says about its frames.
 *
 * @param resolution if_tsresol: a negative power of ten or, with the top bit set, of two
 * @param offsetSeconds if_tsoffset
 */
public record PcapngInterface(int linkType, long snapLength, int resolution, long offsetSeconds) {
  private static final BigInteger BILLION = BigInteger.valueOf(1_000_000_000);
  private static final long YEAR_10000 = 253_402_300_800L;

  /** The time of an unsigned timestamp, or null if it is no plausible date. */
  public @Nullable Instant time(long ticks) {
    long seconds;
    long nanos;
    if (resolution <= 9) {
      long perSecond = (long) Math.pow(10, resolution);
      seconds = Long.divideUnsigned(ticks, perSecond);
      nanos = Long.remainderUnsigned(ticks, perSecond) * (1_000_000_000 / perSecond);
    } else {
      BigInteger perSecond =
          (resolution < 128 ? BigInteger.TEN : BigInteger.TWO).pow(resolution & 127);
      BigInteger[] parts =
          new BigInteger(Long.toUnsignedString(ticks)).divideAndRemainder(perSecond);
      seconds = parts[0].longValue();
      nanos = parts[1].multiply(BILLION).divide(perSecond).longValue();
    }
    long sum = seconds + offsetSeconds;
    return seconds < 0 || sum <= -YEAR_10000 || sum >= YEAR_10000
        ? null
        : Instant.ofEpochSecond(sum, nanos);
  }
}
