package pumpprobe.io.format;

import pumpprobe.spectra.Labelled;

/** Which of a map's two axes something runs along. */
public enum AxisRole implements Labelled {
  SPECTRAL,
  DELAY;

  @Override
  public String label() {
    return this == SPECTRAL ? "spectral" : "delay";
  }

  AxisRole other() {
    return this == SPECTRAL ? DELAY : SPECTRAL;
  }
}
