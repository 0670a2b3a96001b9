package pumpprobe.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static pumpprobe.io.Specimens.join;
import static pumpprobe.io.Specimens.lines;
import static pumpprobe.testing.Refusals.assertRefused;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.BiFunction;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import pumpprobe.pulse.Pulse;
import pumpprobe.pulse.SampledPulse;
import pumpprobe.spectra.DelayUnit;

class PulseFileTest extends FileCase {
  private static final double CARRIER = 12_500;
  private static final double RAD_PER_FS = 2 * Math.PI * 2.99792458e-5;

  /** The standard deviation of the field whose intensity has a FWHM of 30 fs. */
  private static final double SIGMA = 30 / (2 * Math.sqrt(Math.log(2)));

  private static final double GDD = 400;
  private static final double STRETCHED = 30 * Math.hypot(1, GDD / (SIGMA * SIGMA));

  private static Complex spectrum(double wavenumber, double gdd) {
    double detuning = (wavenumber - CARRIER) * RAD_PER_FS;
    return new Complex(-SIGMA * SIGMA, gdd).multiply(detuning * detuning / 2).exp();
  }

  private static String frogRow(double axis, double intensity, Complex field) {
    return join("  ", axis, intensity, field.getArgument(), field.getReal(), field.getImaginary());
  }

  private static void assertChirped(Pulse pulse, double gdd) {
    assertEquals(STRETCHED, pulse.fwhmFs(), 0.2);
    assertEquals(CARRIER, pulse.carrier(), 0.1);
    for (double wavenumber : new double[] {12_100, 12_350, 12_800}) {
      Complex found = pulse.spectrum(wavenumber).divide(pulse.spectrum(CARRIER));
      assertEquals(0, found.subtract(spectrum(wavenumber, gdd)).abs(), 2e-3);
    }
  }

  @Test
  void frogFieldOverTimeIsCentredAndCanBeFlipped() throws IOException {
    Path path =
        file(
            "Ek.dat",
            lines(
                256,
                i -> {
                  double time = 2.0 * i - 256;
                  Complex field =
                      new Complex(-Math.pow(time + 53, 2) / 2)
                          .divide(new Complex(SIGMA * SIGMA, -GDD))
                          .exp();
                  return frogRow(time, Math.pow(field.abs(), 2), field);
                }));
    SampledPulse pulse = PulseFile.readField(path, CARRIER, null);
    assertChirped(pulse, GDD);
    assertChirped(pulse.flipped(), -GDD);
    assertRefused(() -> PulseFile.readField(path, null, null), "carrier");
    assertRefused(() -> PulseFile.readIrf(path, null), "two columns");
  }

  /** Rows that are even in frequency, so descending in wavelength. */
  private Path spectrumFile(BiFunction<Double, Complex, String> row) throws IOException {
    return file(
        "spectrum",
        lines(201, i -> row.apply(1e7 / (10_500 + 20 * i), spectrum(10_500 + 20 * i, GDD))));
  }

  @Test
  void frogSpectrumIsBuiltFromItsField() throws IOException {
    Path path =
        spectrumFile((nm, field) -> frogRow(nm, Math.pow(field.abs() * 800 / nm, 2), field));
    assertChirped(PulseFile.readField(path, null, null), GDD);
  }

  @Test
  void intensityPerWavelengthWithAPhase() throws IOException {
    Path path =
        spectrumFile(
            (nm, field) ->
                join("\t", nm, Math.pow(field.abs() * 800 / nm, 2), field.getArgument()));
    assertChirped(PulseFile.readField(path, null, null), GDD);
  }

  @Test
  void detectorBackgroundDoesNotShortenThePulse() throws IOException {
    Random random = new Random(1);
    Path path =
        file(
            "spectrum",
            lines(
                601,
                i ->
                    join(
                        ",",
                        9500 + 10 * i,
                        Math.pow(spectrum(9500 + 10 * i, 0).abs(), 2)
                            + 0.02
                            + 0.001 * random.nextGaussian())));
    Pulse pulse = PulseFile.readField(path, null, null);
    assertEquals(30, pulse.fwhmFs(), 1.5);
    assertEquals(CARRIER, pulse.carrier(), 5);
  }

  @Test
  void timeUnitComesFromTheTitleOrTheOptionAndIsNeverAssumedForAShortAxis() throws IOException {
    String rows =
        lines(121, i -> join(",", (i - 60) / 200.0, Math.pow(2, -Math.pow((i - 60) / 10.0, 2))));
    assertEquals(
        100, PulseFile.readIrf(file("a", "time (ps),signal\n" + rows), null).fwhmFs(), 1e-6);
    assertEquals(100, PulseFile.readIrf(file("b", rows), DelayUnit.PICOSECOND).fwhmFs(), 1e-6);
    assertRefused(() -> PulseFile.readIrf(file("c", rows), null), "pulse_unit");
  }

  @Test
  void brokenPulseNamesItsLine() {
    assertRefused(
        () ->
            PulseFile.readIrf(file("a", Specimens.pulse().replace("\n0.0,1.0", "\n0.0,nan")), null),
        "Line 61",
        "missing");
    assertRefused(
        () -> PulseFile.readIrf(file("a", Specimens.pulse().replace("\n0.0,", "\n-9.0,")), null),
        "line 61",
        "turns back");
  }
}
