package pumpprobe.fiji.commands;

import java.nio.file.InvalidPathException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pumpprobe.spectra.PumpProbeException;

/** Failures in words for the user. It serves the plugin and may change. */
public final class Failures {
  private Failures() {}

  /** The message for a failure. One that the user's input did not cause says where it happened. */
  public static String describe(Throwable failure) {
    if (failure instanceof PumpProbeException || failure instanceof InvalidPathException) {
      return String.valueOf(failure.getMessage());
    }
    if (failure instanceof OutOfMemoryError) {
      return "Out of memory ("
          + (Runtime.getRuntime().maxMemory() >> 20)
          + " MB). Crop or bin the map, or give Java more: Edit > Options > Memory & Threads, or"
          + " -Xmx.";
    }
    return "Unexpected failure: "
        + failure
        + Stream.of(failure.getStackTrace())
            .limit(4)
            .map(frame -> " at " + frame)
            .collect(Collectors.joining());
  }
}
