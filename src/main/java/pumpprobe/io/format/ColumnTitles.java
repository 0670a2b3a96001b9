package pumpprobe.io.format;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pumpprobe.spectra.DelayUnit;
import pumpprobe.spectra.SpectralUnit;

/** What the lines above a table of curves say of its first column. */
public final class ColumnTitles {
  private final Hints hints = new Hints("columns");
  private final boolean namesDelay;

  /** Reads the lines, which are in the file's order. */
  public ColumnTitles(List<String> lines) {
    // The line nearest to the numbers names their columns, so it is heard first.
    for (int i = lines.size() - 1; i >= 0; i--) {
      hints.readUnits(lines.get(i).replaceAll("(?i)pump wavel.*", ""));
    }
    namesDelay = !lines.isEmpty() && Hints.axisNamed(lines.get(lines.size() - 1)) == AxisRole.DELAY;
  }

  /** Whether they call it time or delay. */
  public boolean namesDelay() {
    return namesDelay;
  }

  /** The unit of time that they give, or null. */
  public @Nullable DelayUnit delayUnit() {
    return hints.delayUnit;
  }

  /** The spectral unit that they give, or else the one that the values suggest. */
  public SpectralUnit spectralUnit(RawAxis values) {
    return Objects.requireNonNullElseGet(hints.spectralUnit, () -> Guesses.spectralUnit(values));
  }
}
