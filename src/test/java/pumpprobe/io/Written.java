package pumpprobe.io;

import java.nio.file.Path;
import pumpprobe.fiji.options.OptionText;
import pumpprobe.internal.Times;
import pumpprobe.spectra.DelayUnit;
import pumpprobe.spectra.Labelled;

/** The files that src/test/python/write_arrays.py wrote. */
final class Written {
  private Written() {}

  static Path path(String name) {
    return Path.of("src/test/resources/pumpprobe/io/arrays", name);
  }

  /** Opens one with a macro's options. */
  static Opened open(String name, String options) {
    return open(path(name), options);
  }

  static Opened open(Path file, String options) {
    OpenOptions parsed = new OpenOptions();
    OptionText.parse(options == null ? "" : options)
        .forEach(
            (key, value) -> {
              switch (key) {
                case "array" -> parsed.array(value);
                case "delay_array" -> parsed.delayArray(value);
                case "index" -> parsed.index(value);
                case "rows" -> parsed.rows(Labelled.parse(Rows.class, key, value));
                case "delay_unit" -> parsed.delayUnit(Labelled.parse(DelayUnit.class, key, value));
                case "delay_step" -> parsed.delayStepFs(Times.parse(key, value));
                default -> throw new IllegalArgumentException(key);
              }
            });
    return MapReader.open(file, parsed);
  }
}
