package pumpprobe.fiji.view;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.measure.ResultsTable;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import pumpprobe.fiji.commands.FitDecays;
import pumpprobe.fiji.commands.MapBeats;
import pumpprobe.fiji.commands.PumpProbeCommand;
import pumpprobe.fiji.commands.ShowSvd;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.fiji.options.OptionSet;
import pumpprobe.fiji.options.OptionText;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.Units;
import pumpprobe.testing.Maps;

/** The analysis commands do not pass off an artefact of their window as a finding. */
class AnalysisCautionsTest {
  private static SpectralMap map(DoubleBinaryOperator function) {
    return Maps.withNoise(
        Maps.of(Axis.linear(0, 2000, 201), Axis.linear(500, 590, 10), function), 1e-4, 0, 1);
  }

  private static PumpProbeCommand run(
      Class<? extends PumpProbeCommand> type, SpectralMap map, String options) {
    PumpProbeCommand command =
        (PumpProbeCommand)
            new OptionSet(type).create(OptionText.parse(options), MapImages.toImage(map, "map"));
    command.run();
    return command;
  }

  private static boolean says(PumpProbeCommand command, String words) {
    return command.report().stream().anyMatch(line -> line.contains(words));
  }

  @Test
  void svdEndsWhereTheFirstChannelDoes() {
    SpectralMap ragged =
        Maps.plus(map((t, w) -> Math.exp(-t / w)), (x, y) -> x > 200 - y ? Double.NaN : 0);
    ResultsTable kinetics = run(ShowSvd.class, ragged, "").tables().get("SVD kinetics");
    assertEquals(1910, kinetics.getValue("delay_fs", kinetics.size() - 1), 1e-9);
  }

  @Test
  void lifetimeShorterThanTheFirstDelayIsFlagged() {
    SpectralMap decay = map((t, w) -> Math.exp(-t / 100));
    assertTrue(says(run(FitDecays.class, decay, "components=1 from=200"), "extrapolated"));
    assertFalse(says(run(FitDecays.class, decay, "components=1 from=50"), "extrapolated"));
  }

  @Test
  void leftoverDecayIsNotCalledABeat() {
    SpectralMap decay = map((t, w) -> Math.exp(-t / 500));
    SpectralMap beat = map((t, w) -> Math.cos(200 * Units.RAD_PER_FS * t));
    assertTrue(says(run(MapBeats.class, decay, "components=0"), "three periods"));
    assertFalse(says(run(MapBeats.class, beat, "components=0"), "three periods"));
  }
}
