package pumpprobe.fiji.commands;

import java.io.File;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.fiji.view.SchemeDiagram;
import pumpprobe.scheme.Scheme;
import pumpprobe.scheme.SchemeFile;
import pumpprobe.scheme.SchemeText;
import pumpprobe.spectra.Progress;

/** The command Make Kinetic Scheme. */
@Plugin(
    type = Command.class,
    label = "Make Kinetic Scheme",
    description = "Writes a scheme for Global Fit from a line of text, and draws it.",
    visible = false,
    headless = true)
public final class MakeScheme extends PumpProbeCommand {
  @Parameter(
      label = "Start from scheme",
      description = "A JSON scheme, which gives what the other options leave empty.",
      required = false,
      persist = false)
  private @Nullable File scheme;

  @Parameter(
      label = "Steps (A -> B 1 ps; B -> 20 ps)",
      description =
          "Such as: A -> B 300 fs; A -> C 900 fs fixed; B -> 20 ps; C -> 20 ps tied 3. A step"
              + " without an end is a loss; 10ps..30ps after it bounds it.",
      required = false,
      persist = false)
  private String steps = "";

  @Parameter(
      label = "Initial populations",
      description =
          "Such as A=1 B=0.3?, where ? marks what is fitted; after ; those of a further map. Empty:"
              + " the first species.",
      required = false,
      persist = false)
  private String initial = "";

  @Parameter(
      label = "Spectra",
      description =
          "Such as: C = B; D = 0.5 B; B = 0 in 500..600; A = file PATH; A = scaled file PATH. With"
              + " free, none is constrained.",
      required = false,
      persist = false)
  private String spectra = "";

  @Parameter(
      label = "Save scheme (.json)",
      description = "Where to write it.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File path;

  @Override
  void execute(Progress progress) {
    Scheme made =
        new SchemeText(steps, initial, spectra)
            .toScheme(scheme == null ? null : SchemeFile.read(scheme.toPath()));
    if (path != null) {
      SchemeFile.save(path.toPath(), made);
    }
    SchemeText text = SchemeText.of(made);
    report().add("Steps: " + text.steps());
    report().add("Initial populations: " + text.initial());
    report().add("Spectra: " + (text.spectra().isEmpty() ? "free" : text.spectra()));
    if (!made.lasting().isEmpty()) {
      report()
          .add("No way leads to the ground state from " + String.join(", ", made.lasting()) + ".");
    }
    setResult(new SchemeDiagram(made, step -> false).image("Kinetic scheme"));
  }
}
