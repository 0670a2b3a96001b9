package pumpprobe.io;

import java.util.Locale;
import pumpprobe.spectra.Labelled;

/** What a file's rows are: one for each spectral channel, or one for each delay. */
public enum Rows implements Labelled {
  SPECTRAL,
  DELAY;

  @Override
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
