package pumpprobe.calibration;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Parallel;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Seeds;
import pumpprobe.internal.Vectors;
import pumpprobe.measurement.Screening;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;

/**
 * A first, rough time zero: the curve that most bands' onsets agree on.
 *
 * @param curve the curve
 * @param sigmaFs roughly the standard deviation of the rise
 * @param stepFs the delay step there
 * @param steepestFs how far after the curve the clearest bands are steepest
 */
public record Onsets(Dispersion curve, double sigmaFs, double stepFs, double steepestFs) {
  static final int HIGHEST_AUTOMATIC_ORDER = 4;

  private static final int BANDS = 64;
  private static final int TRIALS = 120;

  /** Onsets this far above their noise all count alike. */
  private static final double CLEAR = 20;

  /** Onsets that lie anywhere at random lose more than this share of their votes. */
  private static final double MOST_DISSENT = 0.78;

  /** Finds the curve of a map, if it has an onset. */
  public static Optional<Onsets> of(SpectralMap map) {
    return of(map, Screening.of(meanTraces(map), map.delaysFs()).lines(), null);
  }

  /** The absorptive traces, averaged over a map's slices with the sign of the first. */
  static double[][] meanTraces(SpectralMap map) {
    List<Slice> slices = map.slices();
    double[] signs =
        Vectors.of(
            slices.size(),
            z -> z > 0 && overlap(slices.get(0), slices.get(z), map.height()) < 0 ? -1 : 1);
    return Parallel.rows(
        map.height(),
        y ->
            slices.size() == 1
                ? slices.get(0).absorptive().row(y)
                : Vectors.of(
                    map.width(),
                    x ->
                        Robust.mean(
                            Vectors.of(
                                slices.size(),
                                z -> signs[z] * slices.get(z).absorptive().get(x, y)))));
  }

  private static double overlap(Slice a, Slice b, int height) {
    return IntStream.range(0, height)
        .mapToDouble(
            y -> Vectors.dot(centred(a.absorptive().row(y)), centred(b.absorptive().row(y))))
        .sum();
  }

  private static double[] centred(double[] trace) {
    double mean = Robust.mean(trace);
    return Gaps.zeroed(Vectors.of(trace.length, x -> trace[x] - mean));
  }

  /** Finds the curve of an order, or with null of the lowest order that will do. */
  static Optional<Onsets> of(SpectralMap map, double[][] traces, @Nullable Integer order) {
    double[] delays = map.delaysFs().toArray();
    List<Band> channels =
        IntStream.range(0, traces.length)
            .mapToObj(y -> new Band(traces[y], map.spectral().get(y), 0, 0, new double[0]))
            .toList();
    // A weak signal may show only in wide bands.
    for (int most = BANDS; most >= 4; most /= 4) {
      List<Band> bands = Band.averaged(channels, most, band -> 0, 0);
      List<Onset> onsets =
          Parallel.map(bands.size(), Progress.NONE, b -> Onset.of(bands.get(b), delays)).stream()
              .flatMap(Optional::stream)
              .toList();
      Optional<Onsets> found =
          onsets.size() < Math.min(3, 1 + bands.size() / 8)
              ? Optional.empty()
              : agreed(map, onsets, order);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private static Optional<Onsets> agreed(
      SpectralMap map, List<Onset> onsets, @Nullable Integer order) {
    // Noise cuts a rise short, so the width comes from the clearest third.
    List<Onset> clearest =
        onsets.stream()
            .sorted(Comparator.comparingDouble(onset -> -onset.height()))
            .limit(1 + onsets.size() / 3)
            .toList();
    double step = Robust.median(clearest.stream().mapToDouble(Onset::stepFs).toArray());
    double sigma =
        Math.max(step / 2, Robust.median(clearest.stream().mapToDouble(Onset::sigmaFs).toArray()));
    Votes votes =
        new Votes(
            onsets.stream().mapToDouble(Onset::spectral).toArray(),
            onsets.stream().mapToDouble(Onset::delayFs).toArray(),
            onsets.stream()
                .mapToDouble(
                    onset ->
                        Math.min(1, onset.height() / Math.min(CLEAR, clearest.get(0).height())))
                .toArray(),
            Math.max(2 * sigma, 1.5 * step));
    int highest =
        order == null
            ? Math.min(HIGHEST_AUTOMATIC_ORDER, (onsets.size() - 1) / 4)
            : Math.min(order, onsets.size() - 1);
    Dispersion best =
        IntStream.rangeClosed(order == null ? 0 : highest, highest)
            .mapToObj(trial -> votes.consensus(Dispersion.zero(map), trial))
            .min(Comparator.comparingDouble(curve -> votes.loss(curve) + 2 * curve.order()))
            .orElseThrow();
    if (votes.loss(best) > MOST_DISSENT * Arrays.stream(votes.weights).sum()) {
      return Optional.empty();
    }
    double[] agreeing =
        onsets.stream()
            .filter(
                onset -> Math.abs(best.at(onset.spectral()) - onset.delayFs()) < votes.tolerance)
            .mapToDouble(Onset::spectral)
            .toArray();
    Dispersion narrowed =
        best.between(agreeing[0], agreeing[agreeing.length - 1])
            .fitted(
                agreeing,
                Arrays.stream(agreeing).map(best::at).toArray(),
                Vectors.of(agreeing.length, i -> 1),
                Math.min(best.order(), agreeing.length - 1));
    return Optional.of(
        new Onsets(
            narrowed,
            sigma,
            step,
            Robust.median(
                clearest.stream()
                    .mapToDouble(onset -> onset.steepestFs() - narrowed.at(onset.spectral()))
                    .toArray())));
  }

  /** The same curve moved to the steepest change, and narrowed: a precursor widens the onsets. */
  Onsets sharpest() {
    double[] moved = curve.coefficients().clone();
    moved[0] += steepestFs;
    return new Onsets(curve.with(moved), Math.max(stepFs / 2, sigmaFs / 3), stepFs, 0);
  }

  /** The refusal of a map without one. */
  public static PumpProbeException missing() {
    return new PumpProbeException(
        "No onset was found: the traces need a flat stretch before time zero and a rise above their"
            + " noise. Either the pump came before the first delay, or the signal is too weak. Set"
            + " time zero from a solvent run, points, a polynomial or a table.");
  }

  private record Votes(double[] spectral, double[] delays, double[] weights, double tolerance) {
    double loss(Dispersion curve) {
      double loss = 0;
      for (int i = 0; i < delays.length; i++) {
        loss +=
            weights[i] * Math.min(1, Math.pow((curve.at(spectral[i]) - delays[i]) / tolerance, 2));
      }
      return loss;
    }

    /** Random sample consensus with a fixed seed, then least squares with Tukey's weights. */
    Dispersion consensus(Dispersion zero, int order) {
      Random random = Seeds.random(order);
      int n = spectral.length;
      Dispersion best = zero;
      double bestLoss = Double.POSITIVE_INFINITY;
      for (int trial = 0; trial < TRIALS; trial++) {
        int[] chosen = new int[order + 1];
        Arrays.setAll(chosen, k -> random.nextInt(k * n / (order + 1), (k + 1) * n / (order + 1)));
        Dispersion curve =
            zero.fitted(
                Vectors.select(spectral, chosen),
                Vectors.select(delays, chosen),
                Vectors.select(weights, chosen),
                order);
        double loss = loss(curve);
        if (loss < bestLoss) {
          best = curve;
          bestLoss = loss;
        }
      }
      for (int pass = 0; pass < 5; pass++) {
        Dispersion curve = best;
        double[] misses =
            Vectors.of(n, i -> (curve.at(spectral[i]) - delays[i]) / (1.5 * tolerance));
        best =
            zero.fitted(
                spectral,
                delays,
                Vectors.of(
                    n,
                    i -> 1e-12 + weights[i] * Math.pow(Math.max(0, 1 - misses[i] * misses[i]), 2)),
                order);
      }
      return best;
    }
  }
}
