package pumpprobe.deconvolution;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pumpprobe.internal.Gaps;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;
import pumpprobe.preparation.TimeZero;
import pumpprobe.pulse.Irf;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Data;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Measured;

/** Measured maps through time zero and deconvolution, with the defaults. */
class LaboratoryMapsTest {
  /** Long after time zero a pulse blurs nothing, so there the response's mean is the signal's. */
  @ParameterizedTest
  @CsvSource({"4TT, 20", "syn, 120", "PCP, 120", "ACN, 120", "test, 120"})
  void theLateResponseIsTheSignal(String file, double fwhm) throws IOException {
    SpectralMap whole = Data.lab(file);
    SpectralMap map =
        whole.select(
            IntStream.range(0, whole.width()).toArray(),
            IntStream.iterate(0, y -> y < whole.height(), y -> y + 1 + whole.height() / 130)
                .toArray());
    SpectralMap signal = TimeZero.find(map, false, null, null, Progress.NONE).applyTo(map);
    SpectralMap response =
        new Deconvolution(Irf.gaussian(fwhm), null)
            .run(signal, Method.JOINT, Tuning.DEFAULT, Progress.NONE)
            .result();
    double[] zero = signal.timeZeroFs();
    double from = response.delaysFs().get(response.width() * 7 / 10);
    double to = response.delaysFs().get(response.width() * 9 / 10);
    double[] measured =
        Vectors.of(map.height(), y -> mean(signal, y, from + zero[y], to + zero[y]));
    double[] errors =
        Vectors.of(map.height(), y -> Math.abs(mean(response, y, from, to) - measured[y]));
    double size = Robust.median(Vectors.of(map.height(), y -> Robust.peak(Maps.plane(map).row(y))));
    assertTrue(Gaps.present(errors).length > 0.7 * Gaps.present(measured).length);
    Measured.atMost(
        0.02, Robust.median(errors) / size, file + ", late response against the signal");
  }

  private static double mean(SpectralMap map, int row, double from, double to) {
    return Robust.mean(
        Vectors.select(Maps.plane(map).row(row), map.delaysFs().indicesBetween(from, to)));
  }
}
