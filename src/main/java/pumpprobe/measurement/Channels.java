package pumpprobe.measurement;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import pumpprobe.internal.Format;
import pumpprobe.spectra.SpectralMap;

/** Names channels in a message. */
public final class Channels {
  private static final int MOST_RANGES = 4;

  private Channels() {}

  /** Such as "7 channels (420 to 432, 518 nm)". */
  public static String describe(SpectralMap map, int[] rows) {
    int[] sorted = Arrays.stream(rows).sorted().distinct().toArray();
    int bridge = 1 + map.height() / 100;
    List<String> ranges = new ArrayList<>();
    int first = 0;
    for (int i = 0; i < sorted.length; i++) {
      if (i + 1 == sorted.length || sorted[i + 1] - sorted[i] > bridge) {
        ranges.add(value(map, sorted[first]) + (i > first ? " to " + value(map, sorted[i]) : ""));
        first = i + 1;
      }
    }
    return sorted.length
        + (sorted.length == 1 ? " channel (" : " channels (")
        + (ranges.size() > MOST_RANGES
            ? "scattered from "
                + value(map, sorted[0])
                + " to "
                + value(map, sorted[sorted.length - 1])
            : String.join(", ", ranges))
        + " "
        + map.metadata().unit().label()
        + ")";
  }

  private static String value(SpectralMap map, int row) {
    return Format.rounded(map.spectral().get(row), 4);
  }
}
