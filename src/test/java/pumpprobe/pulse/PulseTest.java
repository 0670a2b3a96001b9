package pumpprobe.pulse;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.internal.Vectors;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.testing.Scene;
import pumpprobe.tikhonov.Kernel;
import pumpprobe.tikhonov.Samples;

class PulseTest {
  private static final double RAD_PER_FS = 2 * Math.PI * 2.99792458e-5;

  private static Complex transform(Pulse pulse, double wavenumber) {
    Complex sum = Complex.ZERO;
    for (double t = -1000; t <= 1000; t++) {
      sum =
          sum.add(
              pulse
                  .envelope(t)
                  .multiply(new Complex(0, (wavenumber - pulse.carrier()) * RAD_PER_FS * t).exp()));
    }
    return sum;
  }

  private static double intensity(Pulse pulse, double time) {
    return Math.pow(pulse.envelope(time).abs() / pulse.envelope(0).abs(), 2);
  }

  private static Complex centroid(Kernel kernel) {
    Samples weights = kernel.weights();
    double[] offsets = Vectors.of(weights.size(), j -> kernel.firstOffset() + j * kernel.step());
    return new Complex(
        Vectors.dot(offsets, weights.re()), Vectors.dot(offsets, weights.imOrZero()));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 500, -1200})
  void gaussianHasTheTextbookDurationAndBandwidth(double gdd) {
    Pulse pulse = new GaussianPulse(30, 12_500, gdd);
    double duration = 30 * Math.hypot(1, 4 * Math.log(2) * gdd / 900);
    assertEquals(0.5, intensity(pulse, duration / 2), 1e-12);
    double bandwidth = 2 * Math.log(2) / Math.PI / 30 / 2.99792458e-5;
    assertEquals(0.5, Math.pow(pulse.spectrum(12_500 + bandwidth / 2).abs(), 2), 1e-12);
    for (double wavenumber : new double[] {12_200, 12_500, 12_900}) {
      assertEquals(
          0, transform(pulse, wavenumber).subtract(pulse.spectrum(wavenumber)).abs(), 1e-9);
    }
  }

  @Test
  void positiveDispersionDelaysTheBlueByTheGroupDelay() {
    Kernel kernel = Probe.of(new GaussianPulse(30, 12_500, 500)).kernel(12_700, 2);
    double detuning = 200 * RAD_PER_FS;
    assertEquals(1, Arrays.stream(kernel.weights().re()).sum(), 1e-12);
    assertEquals(500 * detuning, centroid(kernel).getReal(), 0.01);
    assertEquals(900 / (4 * Math.log(2)) * detuning, centroid(kernel).getImaginary(), 0.01);
  }

  @Test
  void gainKeepsOnlyThePhaseThatTheOscillatorLacks() {
    Pulse chirped = new GaussianPulse(30, 12_500, 500);
    assertEquals(0, Probe.of(chirped).gain(12_700).getArgument(), 1e-12);
    assertEquals(
        250 * Math.pow(200 * RAD_PER_FS, 2),
        new Probe(chirped, new GaussianPulse(30, 12_500, 0)).gain(12_700).getArgument(),
        1e-12);
  }

  @Test
  void sampledSpectrumWithADelayIsTheCentredGaussian() {
    Axis wavenumbers = Axis.linear(10_500, 14_500, 301);
    double variance = 900 / (4 * Math.log(2));
    List<Complex> field =
        Arrays.stream(wavenumbers.toArray())
            .map(w -> (w - 12_500) * RAD_PER_FS)
            .mapToObj(
                d -> new Complex(-variance * d * d / 2, 250 * d * d + 300 * d).exp().multiply(7))
            .toList();
    Pulse pulse =
        SampledPulse.ofSpectrum(
            wavenumbers,
            new Samples(
                Vectors.of(301, i -> field.get(i).getReal()),
                Vectors.of(301, i -> field.get(i).getImaginary())));
    Pulse exact = new GaussianPulse(30, 12_500, 500);
    assertEquals(Math.sqrt(variance), pulse.resolutionFs(), 0.3);
    for (double t = -80; t <= 80; t += 7) {
      assertEquals(
          0, pulse.envelope(t).subtract(exact.envelope(t)).abs() / exact.envelope(0).abs(), 2e-3);
    }
  }

  @Test
  void gaussianIrfHasItsWidthAndUnitArea() {
    Irf irf = Irf.gaussian(120);
    assertArrayEquals(new double[] {0.5, 1, 0.0625}, irf.at(new double[] {-60, 0, 120}), 1e-12);
    assertEquals(1, Arrays.stream(irf.kernel(0, 10).weights().re()).sum(), 1e-12);
    assertEquals(0, centroid(irf.kernel(0, 10)).abs(), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, -3})
  void measuredIrfLosesItsSignOffsetAndDelay(double height) {
    Axis times = Axis.linear(-500, 900, 281);
    Irf irf =
        Irf.measured(
            times,
            Vectors.of(
                281, i -> 1 + height * Math.pow(2, -Math.pow((times.get(i) - 200) / 50, 2))));
    assertEquals(100, irf.fwhmFs(), 1e-6);
    assertArrayEquals(new double[] {1.5, 3, 0.1875}, irf.at(new double[] {-50, 0, 100}), 1e-6);
  }

  @Test
  void irfWithASatelliteIsCentredOnItsPeakAndLooksBackInTime() {
    Axis times = Axis.linear(-600, 1000, 321);
    Irf irf =
        Irf.measured(
            times,
            Vectors.of(
                321,
                i -> Scene.band(times.get(i), 70, 30) + 0.25 * Scene.band(times.get(i), 370, 30)));
    assertArrayEquals(new double[] {0, 1, 0.25}, irf.at(new double[] {-300, 0, 300}), 1e-4);
    assertEquals(-300 * 0.25 / 1.25, centroid(irf.kernel(0, 5)).getReal(), 0.01);
  }

  @Test
  void unusablePulsesAreRefused() {
    assertThrows(PumpProbeException.class, () -> new GaussianPulse(0, 12_500, 0));
    assertThrows(PumpProbeException.class, () -> Irf.gaussian(Double.NaN));
    assertThrows(
        PumpProbeException.class,
        () -> Irf.measured(Axis.linear(0, 5, 6), new double[] {0, 1, 2, 3, 4, 5}));
    assertThrows(
        PumpProbeException.class,
        () -> Probe.of(new GaussianPulse(5, 12_500, 1e6)).kernel(12_500, 1));
  }
}
