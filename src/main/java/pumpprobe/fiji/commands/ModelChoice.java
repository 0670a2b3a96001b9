package pumpprobe.fiji.commands;

import java.io.File;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pumpprobe.exciton.Ensemble;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.io.ModelFile;

/**
 * The options that pick a model and its ensemble.
 *
 * @param name a bundled model or a file
 */
record ModelChoice(
    String name,
    @Nullable Double temperature,
    @Nullable Double disorder,
    @Nullable Integer samples,
    int seed) {
  ExcitonModel model() {
    ExcitonModel model = ModelFile.load(name);
    model = temperature == null ? model : model.withTemperature(temperature);
    return disorder == null ? model : model.withDisorder(disorder);
  }

  Ensemble ensemble(ExcitonModel model) {
    return samples == null ? Ensemble.of(model, seed) : Ensemble.sampled(model, samples, seed);
  }

  Ensemble ensemble() {
    return ensemble(model());
  }

  /** A line for the log of a command that takes a model's numbers as exact. */
  static List<String> unusedParts(ExcitonModel model) {
    return model.uncertainty().isNone()
        ? List.of()
        : List.of("The model's values are used without their uncertainty.");
  }

  /** The name for titles. */
  String title() {
    return new File(name).getName().replaceFirst("(?i)\\.json$", "");
  }
}
