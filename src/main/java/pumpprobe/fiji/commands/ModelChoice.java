package pumpprobe.fiji.commands;

import java.io.File;
import java.util.ArrayList;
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

  /** Lines for the log of a command that uses neither a model's modes nor its uncertainties. */
  static List<String> unusedParts(ExcitonModel model) {
    List<String> lines = new ArrayList<>();
    if (!model.modes().isEmpty()) {
      lines.add(
          "Warning: this command leaves out the model's modes, so its line shapes lack them and a"
              + " vibrational beat can pass for an electronic coherence. To see how much that"
              + " matters, analyse a Simulate Pump-Probe of this model, which includes them.");
    }
    if (!model.uncertainty().isNone()) {
      lines.add(
          "Warning: this command leaves out the model's uncertainty, so its errors may be too"
              + " small. Repeat it with the model's values moved by their uncertainties.");
    }
    return lines;
  }

  /** The name for titles. */
  String title() {
    return new File(name).getName().replaceFirst("(?i)\\.json$", "");
  }
}
