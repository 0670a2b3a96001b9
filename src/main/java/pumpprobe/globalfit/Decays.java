package pumpprobe.globalfit;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Check;
import pumpprobe.scheme.Scheme;
import pumpprobe.spectra.PumpProbeException;

/**
 * The kinetics that are asked for.
 *
 * @param count how many lifetimes; it means nothing with a scheme
 * @param startFs a starting value for each; empty to search for them
 * @param offset whether a term that never decays follows
 * @param sequential whether the species follow each other, and do not decay side by side
 * @param scheme any first-order scheme, in place of all the above
 * @param backSweepFs the period of a synchroscan streak camera, or null
 */
public record Decays(
    int count,
    double[] startFs,
    boolean offset,
    boolean sequential,
    @Nullable Scheme scheme,
    @Nullable Double backSweepFs) {
  static final int MOST = 8;

  /** Refuses what cannot be fitted. */
  public Decays {
    if (scheme == null) {
      Check.between("components", count, offset ? 0 : 1, MOST);
      if (startFs.length != 0 && startFs.length != count) {
        throw new PumpProbeException(
            "lifetimes has " + startFs.length + " values, but components is " + count + ".");
      }
      Arrays.stream(startFs).forEach(start -> Check.positive("lifetimes", start));
    }
    if (backSweepFs != null) {
      Check.positive("back_sweep", backSweepFs);
      if (scheme == null ? offset : !scheme.lasting().isEmpty()) {
        throw new PumpProbeException(
            "With back_sweep, what never decays would pile up from pulse to pulse. Leave out"
                + " offset, and give every species a way to the ground state.");
      }
    }
  }

  /** Decays side by side. */
  public static Decays parallel(int count, double[] startFs, boolean offset) {
    return new Decays(count, startFs, offset, false, null, null);
  }

  /** Whether the lifetimes have no starting values. */
  boolean areSearched() {
    return scheme == null && startFs.length < count;
  }
}
