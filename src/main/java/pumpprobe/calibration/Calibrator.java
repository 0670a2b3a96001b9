package pumpprobe.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pumpprobe.fitting.Parameter;
import pumpprobe.fitting.SeparableFit;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Units;

/** Takes a map from its rough onsets to a finished fit of time zero and the IRF. */
final class Calibrator {
  /** In dispersion curves, each Chebyshev coefficient is about this share of the one before. */
  private static final double FALL_OFF = 0.3;

  /** Below this share of a step, no width shows in the data. */
  static final double NARROWEST = 0.25;

  private final SpectralMap map;
  private final double[][] traces;
  private final Onsets onsets;
  private final Calibration.Request request;
  private final int order;

  Calibrator(SpectralMap map, double[][] traces, Onsets onsets, Calibration.Request request) {
    this.map = map;
    this.traces = traces;
    this.onsets = onsets;
    this.request = request;
    Integer given = request.order();
    order =
        Math.min(
            map.height() - 1,
            given != null
                ? given
                : Math.min(Onsets.HIGHEST_AUTOMATIC_ORDER, Math.max(1, map.height() / 4)));
  }

  /** The channels, with an offset of time zero for each beside the polynomial. */
  List<Band> channels(double[] offsetsFs) {
    Dispersion curve = onsets.curve();
    Dispersion whole = Dispersion.zero(map);
    return IntStream.range(0, map.height())
        .mapToObj(
            y -> {
              double spectral = map.spectral().get(y);
              return new Band(
                  traces[y],
                  spectral,
                  whole.position(spectral),
                  offsetsFs[y],
                  curve.basis(spectral, order));
            })
        .toList();
  }

  /** Time zero and the width as the onsets give them, with the width times a factor. */
  private Terms instrument(Onsets onsets, double widening) {
    double[] rough = Arrays.copyOf(onsets.curve().coefficients(), order + 1);
    double sigma = onsets.sigmaFs();
    double reach = 20 * sigma + 2 * Math.abs(order == 0 ? 0 : rough[1]);
    Terms terms = Terms.NONE;
    for (int k = 0; k <= order; k++) {
      Parameter coefficient =
          Parameter.between(rough[k] - reach, rough[k] + reach, rough[k], sigma);
      // The priors keep the curve from swinging out where the signal is too weak to hold it.
      terms =
          terms.plus(
              Role.ZERO,
              k < 2 || request.order() != null
                  ? coefficient.withPrior(rough[k], 2 * sigma)
                  : coefficient.withPrior(
                      0, Math.pow(FALL_OFF, k - 1) * Math.abs(rough[1]) + 0.1 * sigma));
    }
    Double fwhm = request.fwhmFs();
    double narrowest = Math.log(NARROWEST * onsets.stepFs());
    return terms.plus(
        Role.WIDTH,
        fwhm != null
            ? Parameter.fixed(Math.log(fwhm / Units.FWHM_PER_SIGMA))
            : Parameter.between(
                    Math.max(narrowest, Math.log(sigma / 10)),
                    Math.log(6 * sigma),
                    Math.log(widening * sigma),
                    0.3)
                .withPrior(Math.log(sigma), 0.5));
  }

  private TermSearch.Freedom freedom(@Nullable Precursor precursor) {
    return new TermSearch.Freedom(
        !request.solvent(), null, request.shape() && request.fwhmFs() == null && precursor == null);
  }

  /** Chooses and fits the terms. */
  RiseFit fit(List<Band> channels, Progress progress) {
    double[] delays = map.delaysFs().toArray();
    BandSet plain =
        BandSet.averaged(delays, channels, instrument(onsets, 1), BandSet.Circumstances.PLAIN);
    Precursor precursor =
        request.solvent() ? null : Precursor.find(plain, instrument(onsets.sharpest(), 1), map);
    Onsets rough = precursor == null ? onsets : onsets.sharpest();
    BandSet.Circumstances circumstances = BandSet.Circumstances.PLAIN.with(precursor);
    Terms start =
        start(
            BandSet.of(delays, plain.bands(), circumstances).thinned(instrument(rough, 1)), rough);
    BandSet whole = BandSet.averaged(delays, channels, start, circumstances);
    TermSearch search = new TermSearch(whole.thinned(start), start, freedom(precursor), progress);
    search.grow();
    search.revise(1);
    search.reconsider();
    search.revise(1);
    search.tryEarlyBeats();
    return search.finish(whole);
  }

  /**
   * The best of a few starts. A free artefact lets time zero slide, so one start settles without it
   * first; and an artefact's own lobes make the onsets too narrow, so another starts wider.
   */
  private Terms start(BandSet bands, Onsets rough) {
    Terms generous = RoughTerms.generous(bands, instrument(rough, 1), freedom(null));
    List<Terms> starts = new ArrayList<>(List.of(generous));
    if (request.fwhmFs() == null) {
      starts.add(generous.with(Role.WIDTH, instrument(rough, 1.7).of(Role.WIDTH)));
    }
    if (!request.solvent()) {
      Terms bare = Moves.withArtefact(generous, 0);
      starts.add(
          Moves.withArtefact(
              bare.at(RoughTerms.roughly(bands, bare).parameters()), generous.artefact()));
    }
    BandSet weighed = bands.reweighted(starts.get(starts.size() - 1));
    return generous.at(
        starts.stream()
            .map(terms -> RoughTerms.roughly(weighed, terms))
            .min(Comparator.comparingDouble(SeparableFit.State::misfit))
            .orElseThrow()
            .parameters());
  }
}
