package pumpprobe.spectra;

import java.util.Locale;

/** The largest input that is accepted. Each check comes before the allocation that it guards. */
public final class Limits {
  private static final long FILE_BYTES = 512L << 20;
  private static final long PIXELS = 50_000_000;
  private static final int SITES = 32;

  private Limits() {}

  /** Refuses a file of more than 512 MB. */
  public static void checkFileSize(long bytes) {
    if (bytes > FILE_BYTES) {
      throw new PumpProbeException("The file holds " + bytes + " bytes; the limit is 512 MB.");
    }
  }

  /** Refuses a map of more than 50 million pixels, counted over all channels and slices. */
  public static void checkPixels(double pixels) {
    if (pixels > PIXELS) {
      throw new PumpProbeException(
          String.format(
              Locale.ROOT, "The map has at least %.0f pixels; the limit is 50 million.", pixels));
    }
  }

  /** Refuses a model of more than 32 sites. */
  public static void checkSites(int sites) {
    if (sites > SITES) {
      throw new PumpProbeException(
          "hamiltonian has " + sites + " sites; the limit is " + SITES + " sites.");
    }
  }
}
