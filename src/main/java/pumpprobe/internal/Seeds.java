package pumpprobe.internal;

import java.util.Random;

/** Random numbers that are the same on every machine and Java version. */
public final class Seeds {
  private Seeds() {}

  /** A generator. The seed is scrambled, since Random's first values are alike for near seeds. */
  public static Random random(long seed) {
    long mixed = (seed + 1) * 0x9E3779B97F4A7C15L;
    return new Random(mixed ^ (mixed >>> 29));
  }
}
