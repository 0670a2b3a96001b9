package pumpprobe.calibration;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pumpprobe.fitting.Parameter;
import pumpprobe.fitting.SeparableModel;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Vectors;

/** The model's derivatives against differences of its values. */
class RiseModelTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everySlopeIsTheChangeOfTheSignal(boolean tail) {
    double[] delays = Vectors.of(150, x -> -500 + 17.0 * x);
    Band band = new Band(Vectors.of(150, Math::sin), 500, 0.4, 20, new double[] {1, 0.4});
    BandSet set =
        BandSet.of(
            delays,
            List.of(band),
            BandSet.Circumstances.PLAIN.with(new Precursor(new double[2], 300)));
    Moves moves = new Moves(45, 17, 2000, 150);
    Terms plain =
        moves.withDrift(
            moves.withBeat(
                moves.withDecay(moves.withDecay(RiseFit.instrument(45, 12), 90), 900), 0.02, 600),
            30);
    Terms shaped = tail ? Moves.withTail(plain, 0.3, 2) : Moves.withWings(plain, 0.5);
    Terms terms = Moves.withArtefactSlope(Moves.withArtefact(shaped, 3), 0.2);
    RiseModel model = new RiseModel(set, terms);
    double[] amplitudes = Vectors.of(model.size(), k -> Math.cos(2 * k));
    double[] values = terms.parameters().stream().mapToDouble(Parameter::value).toArray();
    SeparableModel.Slopes slopes = model.at(values).of(0).slopes(amplitudes);
    for (int p = 0; p < values.length; p++) {
      double step = p < 2 ? 0.5 : p == terms.indexOf(Role.FREQUENCY) ? 1e-6 : 5e-3;
      double[] change = new double[set.series().get(0).columns().length];
      for (int sign : new int[] {-1, 1}) {
        double[] moved = values.clone();
        moved[p] += sign * step;
        Vectors.add(
            change, sign / (2 * step), Dense.combine(amplitudes, model.at(moved).of(0).terms()));
      }
      assertArrayEquals(
          change,
          Vectors.scaled(slopes.factor()[p], slopes.columns()[slopes.column()[p]]),
          0.01 * Robust.peak(change),
          "parameter " + p);
    }
  }
}
