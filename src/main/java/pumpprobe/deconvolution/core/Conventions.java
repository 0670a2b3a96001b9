package pumpprobe.deconvolution.core;

import java.util.ArrayList;
import java.util.List;
import pumpprobe.internal.Times;
import pumpprobe.measurement.Measurement;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.SignalKind;
import pumpprobe.spectra.SpectralMap;

/**
 * How a response's delays, sign and scale relate to its signal's, where a user might not expect it.
 */
public final class Conventions {
  private Conventions() {}

  /** A line for each, given the signal with its instrument and the response's delays. */
  public static List<String> of(Measurement measurement, Axis delaysFs) {
    SpectralMap signal = measurement.map();
    List<String> lines = new ArrayList<>();
    if (!signal.hasTimeZero()
        && signal.delaysFs().first() < 0
        && !signal.metadata().has(Metadata.CHIRP_CORRECTED)) {
      lines.add(
          "No time zero is set, so it is taken as 0 in every channel. For chirped data, run Find"
              + " Time Zero first.");
    }
    Axis moved = signal.delaysFromTimeZero();
    if (!moved.equals(signal.delaysFs())) {
      lines.add(
          "The delay axis is moved by "
              + Times.format(moved.first() - signal.delaysFs().first(), 6)
              + ", so that its fine steps lie at time zero.");
    }
    if (delaysFs.size() > signal.width()) {
      lines.add(
          "The delay axis is extended to run from "
              + Times.format(delaysFs.first(), 6)
              + " to "
              + Times.format(delaysFs.last(), 6)
              + ", so that no data are lost.");
    }
    if (signal.metadata().kind() == SignalKind.DELTA_T) {
      lines.add("The signal is dT/T; the response has the opposite sign, with bleach negative.");
    }
    if (signal.metadata().kind() == SignalKind.HETERODYNE
        && !measurement.response().mixesQuadratures()) {
      lines.add(
          "With instrument=irf, a heterodyne signal stays multiplied by the probe's spectrum.");
    }
    return lines;
  }
}
