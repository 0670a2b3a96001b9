package pumpprobe.fiji.image;

import ij.process.ImageProcessor;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.internal.Vectors;

/**
 * A checksum and a sample of one plane's pixels. ImageJ copies stored axes unchanged through flips
 * and shifts, so the pixels themselves must tell whether they are still where they were.
 *
 * @param checksum of all pixels
 * @param samples the values at fixed, scattered places
 */
record Fingerprint(long checksum, float[] samples) {
  private static final int SAMPLES = 768;

  /**
   * A move counts if it leaves less than this share of what staying in place leaves unexplained.
   */
  private static final double CLEARLY_BETTER = 0.7;

  /** It must also explain at least this share of the sample. */
  private static final double LIKE = 0.3;

  /** Where a pixel would be now: x ↦ xx x + xy y + dx about the centre, and y likewise. */
  private record Move(
      String name, double xx, double xy, double yx, double yy, double dx, double dy) {
    static final Move NONE = new Move("", 1, 0, 0, 1, 0, 0);
  }

  static Fingerprint of(ImageProcessor pixels) {
    double[] values = sample(pixels, Move.NONE);
    float[] samples = new float[SAMPLES];
    IntStream.range(0, SAMPLES).forEach(i -> samples[i] = (float) values[i]);
    return new Fingerprint(checksum(pixels), samples);
  }

  static long checksum(ImageProcessor pixels) {
    long hash = 1;
    for (int i = 0; i < pixels.getPixelCount(); i++) {
      hash = (hash ^ Float.floatToIntBits(pixels.getf(i))) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 29;
    }
    return hash;
  }

  String encode() {
    ByteBuffer bytes = ByteBuffer.allocate(8 + 4 * SAMPLES).putLong(checksum);
    bytes.asFloatBuffer().put(samples);
    return Base64.getEncoder().encodeToString(bytes.array());
  }

  static Fingerprint decode(String text) {
    ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(text));
    long checksum = bytes.getLong();
    float[] samples = new float[SAMPLES];
    bytes.asFloatBuffer().get(samples);
    return new Fingerprint(checksum, samples);
  }

  /** Of several fingerprints, the one that these pixels resemble most, flipped or not. */
  static Fingerprint likest(List<Fingerprint> prints, ImageProcessor pixels) {
    List<Move> flips = moves(pixels).subList(0, 3);
    return Collections.min(
        prints,
        Comparator.comparingDouble(
            print ->
                Stream.concat(Stream.of(Move.NONE), flips.stream())
                    .mapToDouble(move -> print.unexplained(pixels, move))
                    .min()
                    .orElseThrow()));
  }

  /**
   * How the pixels were moved, if some move explains them clearly better than edits in place do.
   */
  Optional<String> movement(ImageProcessor pixels) {
    // Ranks cannot tell a flipped monotonic trace from a negated one, but the values can.
    Optional<Move> exact =
        Stream.concat(Stream.of(Move.NONE), moves(pixels).stream().limit(3))
            .filter(move -> isExactly(sample(pixels, move)))
            .findFirst();
    if (exact.isPresent()) {
      return exact.filter(move -> !move.equals(Move.NONE)).map(Move::name);
    }
    double inPlace = unexplained(pixels, Move.NONE);
    Move best =
        Collections.min(
            moves(pixels), Comparator.comparingDouble(move -> unexplained(pixels, move)));
    double left = unexplained(pixels, best);
    return inPlace > 1e-12 && left < CLEARLY_BETTER * inPlace && left < 1 - LIKE
        ? Optional.of(best.name)
        : Optional.empty();
  }

  private boolean isExactly(double[] values) {
    return IntStream.range(0, SAMPLES).allMatch(i -> Double.compare(values[i], samples[i]) == 0);
  }

  private static List<Move> moves(ImageProcessor pixels) {
    List<Move> moves =
        new ArrayList<>(
            List.of(
                new Move("flipped horizontally", -1, 0, 0, 1, 0, 0),
                new Move("flipped vertically", 1, 0, 0, -1, 0, 0),
                new Move("flipped both ways", -1, 0, 0, -1, 0, 0),
                new Move("transposed", 0, 1, 1, 0, 0, 0),
                new Move("transposed", 0, -1, -1, 0, 0, 0)));
    for (int degrees = 5; degrees < 360; degrees += 5) {
      double angle = Math.toRadians(degrees);
      moves.add(
          new Move(
              "rotated",
              Math.cos(angle),
              -Math.sin(angle),
              Math.sin(angle),
              Math.cos(angle),
              0,
              0));
    }
    for (double factor :
        new double[] {0.25, 0.5, 0.67, 0.75, 0.8, 0.9, 0.95, 1.05, 1.1, 1.2, 1.33, 1.5, 2, 3, 4}) {
      moves.addAll(
          List.of(
              new Move("scaled", factor, 0, 0, factor, 0, 0),
              new Move("scaled", factor, 0, 0, 1, 0, 0),
              new Move("scaled", 1, 0, 0, factor, 0, 0)));
    }
    for (int shift = 1;
        shift < Math.max(pixels.getWidth(), pixels.getHeight()) / 2;
        shift += 1 + shift / 10) {
      for (int direction = 0; direction < 9; direction++) {
        if (direction != 4) {
          moves.add(
              new Move(
                  "shifted", 1, 0, 0, 1, (direction / 3 - 1) * shift, (direction % 3 - 1) * shift));
        }
      }
    }
    return moves;
  }

  private static double[] sample(ImageProcessor pixels, Move move) {
    Random random = new Random(1);
    double centreX = (pixels.getWidth() - 1) / 2.0;
    double centreY = (pixels.getHeight() - 1) / 2.0;
    return Vectors.of(
        SAMPLES,
        i -> {
          double x = random.nextInt(pixels.getWidth()) - centreX;
          double y = random.nextInt(pixels.getHeight()) - centreY;
          int column = (int) Math.round(centreX + move.xx * x + move.xy * y + move.dx);
          int row = (int) Math.round(centreY + move.yx * x + move.yy * y + move.dy);
          return column < 0 || row < 0 || column >= pixels.getWidth() || row >= pixels.getHeight()
              ? Double.NaN
              : pixels.getf(column, row);
        });
  }

  /** One less the squared rank correlation, which no change of scale or sign affects. */
  private double unexplained(ImageProcessor pixels, Move move) {
    double[] now = sample(pixels, move);
    int[] both =
        IntStream.range(0, SAMPLES)
            .filter(i -> Double.isFinite(now[i]) && Float.isFinite(samples[i]))
            .toArray();
    long known = IntStream.range(0, SAMPLES).filter(i -> Float.isFinite(samples[i])).count();
    if (both.length < Math.max(3, move.equals(Move.NONE) ? 0 : known / 5)) {
      return 1;
    }
    double correlation =
        new org.apache.commons.math3.stat.correlation.SpearmansCorrelation()
            .correlation(Vectors.select(now, both), Vectors.of(both.length, i -> samples[both[i]]));
    return Double.isNaN(correlation) ? 1 : 1 - correlation * correlation;
  }
}
