package pumpprobe.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pumpprobe.fitting.Parameter;
import pumpprobe.internal.Dense;
import pumpprobe.internal.Format;
import pumpprobe.internal.Vectors;

/**
 * The terms of a calibration as one line of a map's metadata. They are only starting values for the
 * deconvolution, so a line that cannot be read is passed over.
 */
final class TermText {
  private static final String NUMBER = " -?\\d+(\\.\\d+)?(e[-+]\\d\\d)?";
  private static final String POSITIVE = " (?=[0.]*[1-9])\\d+(\\.\\d+)?(e[-+]\\d\\d)?";

  /** What stands before each rival. */
  static final String RIVAL = " or ";

  private TermText() {}

  /**
   * A fit's terms, and after each "or" a rival with its weight, its shift of time zero and its IRF.
   * Such as "decay 310; artefact 3 0.1 0 or 0.4 -12 42 0 0.3 85: decay 330; artefact 0 0 0".
   */
  static String of(RiseFit fit) {
    double[] strengths = fit.strengths();
    double[] shape =
        Dense.combine(
            Vectors.scaled(1 / Math.max(1e-100, Arrays.stream(strengths).sum()), strengths),
            fit.set().bands().stream().map(Band::zeroShape).toArray(double[][]::new));
    StringBuilder text = new StringBuilder(of(fit.terms()));
    for (Rival rival : fit.leadingRivals()) {
      Terms terms = rival.terms();
      double shift =
          Vectors.dot(shape, terms.values(Role.ZERO))
              - Vectors.dot(shape, fit.terms().values(Role.ZERO));
      text.append(
              part(
                  RIVAL.stripTrailing(),
                  rival.weight(),
                  shift,
                  terms.sigmaFs(),
                  terms.value(Role.WINGS),
                  terms.value(Role.TAIL_SHARE),
                  terms.value(Role.TAIL)))
          .append(": ")
          .append(of(terms));
    }
    return text.toString();
  }

  /** The rivals in a text, for bands whose second parameter of time zero is a plain shift. */
  static List<Rival> rivals(String text, Moves moves) {
    List<Rival> rivals = new ArrayList<>();
    for (String rival : Stream.of(text.split(RIVAL, -1)).skip(1).toList()) {
      String[] halves = rival.split(": ", 2);
      if (halves.length < 2
          || !(" " + halves[0]).matches("#~#~~~".replace("#", POSITIVE).replace("~", NUMBER))) {
        continue;
      }
      double[] values =
          Stream.of(halves[0].split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
      Terms instrument = RiseFit.instrument(values[2], values[1]);
      Terms shaped =
          values[4] > 0
              ? Moves.withTail(instrument, values[4], Math.exp(values[5]))
              : values[3] > 0 ? Moves.withWings(instrument, values[3]) : instrument;
      parse(halves[1], shaped, moves)
          .ifPresent(terms -> rivals.add(new Rival(terms, Math.min(1, values[0]))));
    }
    return rivals;
  }

  private static String of(Terms terms) {
    List<String> parts = new ArrayList<>();
    Arrays.stream(terms.values(Role.LIFETIME))
        .forEach(log -> parts.add(part("decay", Math.exp(log))));
    for (int k = 0; k < terms.count(Role.FREQUENCY); k++) {
      parts.add(
          part(
              terms.early() ? "swing" : "beat",
              terms.values(Role.FREQUENCY)[k],
              Math.exp(terms.values(Role.DAMPING)[k])));
    }
    parts.add(
        part(
            "artefact",
            terms.artefact(),
            terms.value(Role.ARTEFACT_WIDTH),
            terms.value(Role.ARTEFACT_SLOPE)));
    Arrays.stream(terms.values(Role.DRIFT)).forEach(log -> parts.add(part("drift", Math.exp(log))));
    return String.join("; ", parts);
  }

  private static String part(String name, double... values) {
    return name
        + Arrays.stream(values)
            .mapToObj(v -> " " + Format.rounded(v, 5))
            .collect(Collectors.joining());
  }

  /** The terms of an instrument with those of the text added. */
  static Optional<Terms> parse(String whole, Terms instrument, Moves moves) {
    String text = whole.split(RIVAL, 2)[0];
    if (!text.matches(
        "(decay#; ){1,8}((beat|swing)##; ){0,8}artefact [0-5]~~(; drift#)?"
            .replace("#", POSITIVE)
            .replace("~", NUMBER))) {
      return Optional.empty();
    }
    Terms terms = instrument;
    for (String part : text.split("; ", -1)) {
      String[] words = part.split(" ", -1);
      double[] values = Stream.of(words).skip(1).mapToDouble(Double::parseDouble).toArray();
      terms =
          switch (words[0]) {
            case "decay" -> moves.withDecay(terms, values[0]);
            case "beat" -> moves.withBeat(terms, values[0], values[1]);
            case "swing" -> moves.withBeat(terms.withEarlyBeats(), values[0], values[1]);
            case "drift" -> moves.withDrift(terms, values[0]);
            default -> artefact(terms, values);
          };
    }
    return Optional.of(terms);
  }

  /**
   * The frequency in rad/fs of the briefest beat in a text, if its beats are {@link EarlyBeats}.
   */
  static OptionalDouble earlyBeat(String whole) {
    return Stream.of(whole.split(RIVAL, 2)[0].split("; ", -1))
        .filter(part -> part.matches("swing" + POSITIVE + POSITIVE))
        .map(part -> part.split(" ", -1))
        .sorted(Comparator.comparingDouble(words -> Double.parseDouble(words[2])))
        .mapToDouble(words -> Double.parseDouble(words[1]))
        .findFirst();
  }

  private static Terms artefact(Terms terms, double[] values) {
    if (values[0] == 0) {
      return terms;
    }
    Parameter width = Moves.artefactWidth(values[1]);
    Terms wide =
        terms
            .withArtefact((int) values[0])
            .with(
                Role.ARTEFACT_WIDTH,
                List.of(values[0] > Moves.PLAIN_ARTEFACT ? Parameter.fixed(width.value()) : width));
    return values[2] != 0 ? Moves.withArtefactSlope(wide, values[2]) : wide;
  }
}
