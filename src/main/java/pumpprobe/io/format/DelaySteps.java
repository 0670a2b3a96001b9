package pumpprobe.io.format;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Check;
import pumpprobe.internal.Times;
import pumpprobe.internal.Vectors;
import pumpprobe.io.text.Numbers;
import pumpprobe.spectra.DelayUnit;
import pumpprobe.spectra.Labelled;
import pumpprobe.spectra.PumpProbeException;

/** The delays of a table that has none, from the step between its rows. */
final class DelaySteps {
  private static final String AMOUNT = "(\\d+(?:[.,]\\d+)?(?:e[-+]?\\d+)?)";
  private static final String UNIT = "([fpnum]?s)(?![a-z])";
  private static final String STEP =
      "(?:(?:time|delay)[ _]?(?:step|calibration|increment|interval|per"
          + " (?:channel|bin|point|row))|^[#% ]*(?:step|dt)|(?:bin|channel) ?width|sampling"
          + " interval)";
  private static final String GAP = "[\\s:=,;\"]*";

  /** "Step: 25 ps", "0.025 ns/ch" and "Time step (ns), 0.025"; the amount is group 1, 3 or 6. */
  private static final Pattern STATED =
      Pattern.compile(
          STEP
              + GAP
              + AMOUNT
              + GAP
              + UNIT
              + "|"
              + AMOUNT
              + " ?"
              + UNIT
              + " ?(?:/|per )(?:ch|bin|point|row)|"
              + STEP
              + " ?(?:[(\\[/]|in )"
              + UNIT
              + "[)\\]]?"
              + GAP
              + AMOUNT);

  private static final Pattern START =
      Pattern.compile(
          "[#% ]*(?:(?:time|delay)[ _])?start(?:[ _](?:time|delay))?"
              + GAP
              + "(-?)"
              + AMOUNT
              + GAP
              + UNIT);

  private DelaySteps() {}

  /** The step in fs that the user gives, or else the file; null if neither does. */
  static @Nullable Double of(InputFile file) throws IOException {
    if (file.overrides().delayStepFs() != null) {
      return file.overrides().delayStepFs();
    }
    for (String line :
        Stream.concat(file.sheet().titles().stream(), file.sheet().footer().stream()).toList()) {
      Matcher stated = STATED.matcher(Hints.normalized(line));
      if (stated.find()) {
        int amount = stated.group(1) != null ? 1 : stated.group(3) != null ? 3 : 6;
        return Labelled.parse(DelayUnit.class, "unit", stated.group(amount == 6 ? 5 : amount + 1))
            .toFs(Numbers.parse(stated.group(amount)));
      }
    }
    return null;
  }

  /**
   * The table with steps in place of rows that are only numbered, as photon counters write them.
   */
  static RawMatrix inPlaceOfCounter(InputFile file, RawMatrix table) throws IOException {
    double[] rows = table.rowAxis().values();
    Hints hints = table.hints();
    if (hints.stepped
        || hints.header != null
        || hints.rows == AxisRole.SPECTRAL
        || file.overrides().rows() == AxisRole.SPECTRAL
        || file.overrides().delayUnit() != null
        || file.axisFiles().axis(AxisRole.DELAY) != null
        || rows[0] < 0
        || rows[0] > 1
        || !IntStream.range(0, rows.length).allMatch(i -> rows[i] == (int) rows[0] + i)
        || of(file) == null
        || Guesses.delayLikeness(table.columnAxis()) > 1) {
      return table;
    }
    hints.rows = AxisRole.DELAY;
    return new RawMatrix(axis(file, rows.length, hints), table.columnAxis(), table.layers(), hints);
  }

  /** Delays from a file, or from 0 in steps. */
  static RawAxis axis(InputFile file, int count, Hints hints) throws IOException {
    RawAxis given = file.axisFiles().axis(AxisRole.DELAY);
    Double step = of(file);
    if (given != null && given.size() == count) {
      hints.readText(file.axisFiles().titles());
      return given;
    }
    if (step == null || given != null) {
      throw new PumpProbeException(
          "The table has "
              + count
              + " rows but no delays. Give the time between rows as delay_step, such as"
              + " delay_step=25ps, or a delay_file of that length.");
    }
    if (file.overrides().delayUnit() != null) {
      throw new PumpProbeException(
          "delay_unit has no effect on delays that come from a step, which has its own unit. Give"
              + " delay_step.");
    }
    Check.positive("delay_step", step);
    hints.delayUnit = DelayUnit.FEMTOSECOND;
    hints.stepped = true;
    double start =
        file.sheet().titles().stream()
            .map(line -> START.matcher(Hints.normalized(line)))
            .filter(Matcher::lookingAt)
            .mapToDouble(
                found ->
                    Labelled.parse(DelayUnit.class, "unit", found.group(3))
                        .toFs(Numbers.parse(found.group(1) + found.group(2))))
            .findFirst()
            .orElse(0);
    hints.remarks.add(
        "The delays count from "
            + Times.format(start, 6)
            + " in steps of "
            + Times.format(step, 6)
            + ".");
    return RawAxis.of(Vectors.of(count, i -> start + i * step), "the steps");
  }
}
