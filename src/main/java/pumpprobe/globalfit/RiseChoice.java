package pumpprobe.globalfit;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import pumpprobe.spectra.Progress;

/**
 * Chooses the artefact's terms and the IRF's shape, where the user has not. Whatever the data do
 * not need is left out, since its freedom would take the place of a fast decay.
 *
 * @param start the fit's starting values, with the stored shape and three terms
 */
record RiseChoice(Fit all, Fit few, FitSettings settings, Reach reach, Hypothesis start) {
  /** Two more terms of the artefact must take this share from χ². */
  private static final double RINGING_GAIN = 0.05;

  /** The minima of the chosen model. */
  Valleys from(Hypothesis rough, Progress progress) {
    Valleys best = withArtefact(rough, progress.part(0, 0.7));
    boolean shaped = start.knobs().stream().anyMatch(RiseChoice::isShape);
    if (shaped && !rough.knobs().stream().anyMatch(RiseChoice::isShape)) {
      // The shape has to do without an artefact that only stood in for it, if it can.
      for (int terms :
          settings.artefact().present() == null
              ? new TreeSet<>(List.of(0, best.best().hypothesis().artefact()))
              : Set.of(start.artefact() == 0 ? 0 : best.best().hypothesis().artefact())) {
        Hypothesis own =
            restarted(best.best().hypothesis(), start, terms, progress.part(0.7, 0.85));
        Fit.Found found = trial(own, progress.part(0.85, 1));
        Scatter scatter = Scatter.of(few, found.hypothesis());
        double saved =
            terms < best.best().hypothesis().artefact()
                ? scatter.price((double) start.artefact() * parts(few))
                : 0;
        if (found.misfit() + scatter.price(2) - saved < best.best().misfit()) {
          return Valleys.of(few, List.of(found));
        }
      }
    }
    return best;
  }

  private static boolean isShape(Knob knob) {
    return knob.kind().shapesIrf() && knob.kind() != Knob.Kind.WIDTH;
  }

  /** The start under a Gaussian IRF, unless the user has said something of its shape. */
  static Hypothesis plain(Hypothesis start, FitSettings settings) {
    return start.knobs().stream()
            .anyMatch(
                knob -> isShape(knob) && settings.constraints().touches(knob, settings.decays()))
        ? start
        : start.without(Knob.Kind.WINGS).without(Knob.Kind.TAIL_SHARE).without(Knob.Kind.TAIL);
  }

  private Fit.Found trial(Hypothesis from, Progress progress) {
    return few.descend(from, 0.5, Math.min(30, settings.iterations()), progress);
  }

  private Fit.Found better(Hypothesis known, int terms, Progress progress) {
    return Stream.of(
            withTerms(known, terms), restarted(known, plain(start, settings), terms, progress))
        .map(other -> trial(other, progress))
        .min(Comparator.comparingDouble(Fit.Found::misfit))
        .orElseThrow();
  }

  private Valleys withArtefact(Hypothesis rough, Progress progress) {
    FitSettings.Artefact asked = settings.artefact();
    Fit.Found first = trial(rough, progress.part(0, 0.1));
    if (rough.artefact() > 0 && asked.present() == null) {
      Fit.Found none = better(first.hypothesis(), 0, progress.part(0.1, 0.3));
      if (!isWorth(few, none, first, rough.artefact())
          || (few.isBanded()
              && !isWorth(few, none, first, 12)
              && !isReal(none, first, progress.part(0.3, 0.3)))) {
        return Valleys.of(few, List.of(none));
      }
    }
    Valleys three = Valleys.near(few, first, settings.iterations(), progress.part(0.3, 0.7));
    Fit.Found best = three.best();
    if (rough.artefact() <= 1 || asked.terms() != null) {
      return three;
    }
    // A decay faster than the IRF may stand in for terms that the artefact lacks.
    double width = few.runs.list.get(0).clock().irf().fwhmFs();
    double enough = (1 - RINGING_GAIN) * best.misfit();
    if (best.hypothesis().lifetimes().stream()
            .anyMatch(lifetime -> lifetime.isFree() && Math.exp(lifetime.value()) < width)
        || few.misfit(best.hypothesis().withArtefact(5)) < enough) {
      Fit.Found five = better(best.hypothesis(), 5, progress.part(0.7, 0.8));
      if (five.misfit() < enough && isWorth(few, best, five, 2)) {
        return Valleys.near(few, five, settings.iterations(), progress.part(0.8, 1));
      }
    }
    return three;
  }

  /** Bands that were lined up wrongly seem to have a small artefact, so they are made anew. */
  private boolean isReal(Fit.Found none, Fit.Found with, Progress progress) {
    Fit again = all.few(none.hypothesis());
    return isWorth(
        again,
        again.trial(none.hypothesis(), progress),
        again.trial(with.hypothesis(), progress),
        with.hypothesis().artefact());
  }

  static Hypothesis withTerms(Hypothesis hypothesis, int terms) {
    return (terms == 0
            ? hypothesis.without(Knob.Kind.ARTEFACT_WIDTH).without(Knob.Kind.ARTEFACT_SLOPE)
            : hypothesis)
        .withArtefact(terms);
  }

  /** A start again, with the modes of a later fit, whose artefact may have drawn the rest away. */
  private Hypothesis restarted(Hypothesis later, Hypothesis from, int terms, Progress progress) {
    Hypothesis reset =
        withTerms(
            later.withAll(
                from.without(Knob.Kind.FREQUENCY).without(Knob.Kind.DAMPING).parameters()),
            terms);
    Decays decays = settings.decays();
    return decays.areSearched()
        ? settings
            .constraints()
            .apply(new LifetimeSearch(few, reach).all(reset, decays.count(), progress))
        : reset;
  }

  private static long parts(Fit fit) {
    return fit.lines.stream()
        .flatMap(line -> line.parts().stream())
        .filter(part -> part.run().rise())
        .count();
  }

  /** Whether some more terms of the artefact gain more than chance would give them. */
  static boolean isWorth(Fit on, Fit.Found plain, Fit.Found richer, int terms) {
    return plain.misfit() - richer.misfit()
        > Scatter.of(on, richer.hypothesis()).price((double) terms * parts(on));
  }
}
