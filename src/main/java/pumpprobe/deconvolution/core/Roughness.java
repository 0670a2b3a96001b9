package pumpprobe.deconvolution.core;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.tikhonov.BandedOperator;

/**
 * The differences of each order along an axis that may be repeated in several runs, as the two
 * quadratures of a spectrum are.
 */
public final class Roughness {
  static final int LOWEST_ORDER = 2;
  private static final int HIGHEST_ORDER = 5;

  private final int runs;
  private final List<BandedOperator> byOrder = new ArrayList<>();

  public Roughness(Axis axis, int runs) {
    this.runs = runs;
    int n = axis.size();
    double span = 2 * (axis.last() - axis.first()) + 1;
    Axis repeated =
        Axis.of(Vectors.of(runs * n, i -> axis.get(i % n) + span * Math.floorDiv(i, n)));
    for (int order = 0; order <= HIGHEST_ORDER; order++) {
      BandedOperator all = BandedOperator.differences(repeated, order);
      int perRun = n - order;
      byOrder.add(
          all.selectRows(IntStream.range(0, all.rows()).filter(i -> i % n < perRun).toArray()));
    }
  }

  public BandedOperator differences(int order) {
    return byOrder.get(order);
  }

  /** The first difference of an order in each run. */
  BandedOperator openings(int order) {
    BandedOperator all = byOrder.get(order);
    return all.selectRows(IntStream.range(0, runs).map(run -> run * all.rows() / runs).toArray());
  }

  /** Whether an order is one to choose from, on an axis long enough to tell. */
  boolean offers(int order) {
    return order >= LOWEST_ORDER && order <= HIGHEST_ORDER && byOrder.get(order).rows() > 10 * runs;
  }
}
