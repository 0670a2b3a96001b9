package pumpprobe.fiji.commands;

import java.io.File;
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

  /** The name for titles. */
  String title() {
    return new File(name).getName().replaceFirst("(?i)\\.json$", "");
  }
}
