package pumpprobe.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pumpprobe.testing.Refusals.assertRefused;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.fiji.commands.FindTimeZero;
import pumpprobe.fiji.commands.OpenData;
import pumpprobe.fiji.commands.PumpProbeCommand;
import pumpprobe.fiji.commands.SubtractBackground;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.testing.Calls;
import pumpprobe.testing.Chain;
import pumpprobe.testing.Maps;
import pumpprobe.testing.Measured;

/** Synthetic maps that each stand for a trouble seen in measured ones, through the commands. */
class AwkwardMapsTest {
  private static final Path FOLDER = Path.of("src/test/resources/pumpprobe/faults");

  private static ImagePlus open(String name) {
    return Calls.run(OpenData.class, null, "path", FOLDER.resolve(name + ".csv")).result();
  }

  private static PumpProbeCommand zeroAtZero(String name) {
    return Calls.run(FindTimeZero.class, open(name), "source", "polynomial", "coefficients", "0");
  }

  @ParameterizedTest
  @CsvSource({
    "baseline_gap, false, 12, 0, 200",
    "drift, false, 27, 652, 30",
    "fast_emission, true, 5, 0, 100",
    "noisy_rise, false, 54, 0, 20",
    "offset, true, 0, -9750, 150",
    "early_zero, false, 8, -80000, 50"
  })
  void timeZeroIsFound(String name, boolean background, int row, double truth, double within) {
    ImagePlus image =
        background ? Calls.run(SubtractBackground.class, open(name)).result() : open(name);
    ResultsTable table = Calls.run(FindTimeZero.class, image).tables().get("Time zero");
    assertEquals(truth, table.getValue("time_zero_fs", row), within);
    assertEquals(
        truth, table.getValue("time_zero_fs", row), 3 * table.getValue("se_time_zero_fs", row));
  }

  @ParameterizedTest
  @CsvSource({"fast_emission, 3600, 100", "noisy_rise, 110, 15"})
  void theWidthIsFound(String name, double truth, double within) {
    assertEquals(
        truth,
        MapImages.toMap(Calls.run(FindTimeZero.class, open(name)).result())
            .metadata()
            .number(Metadata.IRF_FWHM),
        within);
  }

  @Test
  void aDriftingBaselineBendsNoCurveAndIsNamed() {
    Chain chain = Chain.after(Calls.run(FindTimeZero.class, open("drift")));
    double[] zero = chain.signal().timeZeroFs();
    assertTrue(IntStream.range(18, zero.length).allMatch(y -> zero[y] < zero[y - 1]));
    assertTrue(chain.warnsOf("baseline drifts"));
    assertTrue(chain.report().stream().anyMatch(line -> line.contains("too little signal")));
  }

  @Test
  void aScanThatStartsAfterThePumpHasNoOnset() {
    assertRefused(
        () -> Calls.run(FindTimeZero.class, open("no_baseline")),
        "No onset",
        "before the first delay");
  }

  @Test
  void theResponseReachesAsFarAsTheData() {
    Chain chain = Chain.after(Calls.run(FindTimeZero.class, open("early_zero")));
    Axis delays = chain.response().delaysFs();
    assertEquals(180_000, delays.last(), 1000);
    assertTrue(Double.isFinite(Maps.plane(chain.response()).get(delays.nearest(179_000), 8)));
    assertEquals(List.of(), chain.warnings());
  }

  private static double worstRelativeError(
      Chain chain, int row, double untilFs, DoubleUnaryOperator truth) {
    Axis delays = chain.response().delaysFs();
    double start = chain.response().metadata().number(Metadata.START);
    return Arrays.stream(delays.indicesBetween(start, untilFs))
        .mapToDouble(
            x ->
                Math.abs(
                    Maps.plane(chain.response()).get(x, row) / truth.applyAsDouble(delays.get(x))
                        - 1))
        .reduce(0, Math::max);
  }

  @Test
  void saturatedChannelsSpoilNoCleanOne() {
    Chain chain = Chain.after(zeroAtZero("bad_channels"), "fwhm", 430_000);
    Measured.atMost(
        0.01,
        worstRelativeError(
            chain, 10, 3e6, t -> 100_000 * Math.exp(-32 * 32 / 968.0) * Math.exp(-t / 2.3e6)),
        "a clean channel beside saturated ones");
    assertTrue(chain.warnsOf("saturated"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"joint", "two-stage"})
  void norDoTheyAfterAGivenStart(String method) {
    Chain chain =
        Chain.after(
            zeroAtZero("bad_channels"), "fwhm", 430_000, "start", 700_000, "method", method);
    assertEquals(
        0,
        worstRelativeError(
            chain, 10, 3e6, t -> 100_000 * Math.exp(-32 * 32 / 968.0) * Math.exp(-t / 2.3e6)),
        0.01);
    assertTrue(chain.warnsOf("saturated"));
  }

  @Test
  void aMeasuredIrfsSatelliteIsRemoved() {
    Chain chain =
        Chain.after(
            zeroAtZero("irf_tail"),
            "instrument",
            "irf",
            "pulse",
            FOLDER.resolve("irf_tail_pulse.txt"));
    Measured.atMost(
        0.015,
        worstRelativeError(
            chain, 8, 1000, t -> 8.953 * Math.exp(-t / 2000) - 1.124 * Math.exp(-t / 50_000)),
        "under an IRF with a satellite");
    assertEquals(List.of(), chain.warnings());
  }

  @Test
  void aSignalAsShortAsThePulseIsWarnedOf() {
    Chain chain = Chain.after(Calls.run(FindTimeZero.class, open("short_emission")));
    assertTrue(chain.warnsOf("hardly longer than the pulse"));
    // Three digits make a plateau of its peak.
    assertFalse(chain.warnsOf("saturated"));
  }

  @Test
  void coarseStepsAskForAWidthAndThenWork() {
    PumpProbeCommand found = Calls.run(FindTimeZero.class, open("coarse"));
    String message = assertThrows(PumpProbeException.class, () -> Chain.after(found)).getMessage();
    assertTrue(
        message.contains("too coarse")
            && message.contains("fwhm")
            && !message.contains("Find Time Zero"),
        message);
    Chain chain = Chain.after(found, "fwhm", 100);
    assertTrue(chain.report().stream().anyMatch(line -> line.contains("no sharper")));
    assertEquals(List.of(), chain.warnings());
  }
}
