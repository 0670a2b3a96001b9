package pumpprobe.spectra;

import java.util.StringJoiner;

/** A choice with a fixed spelling in macros and files. */
public interface Labelled {
  /** The spelling. */
  String label();

  /** The constant with this label, in any case; an unknown label is an error that lists them. */
  static <E extends Enum<E> & Labelled> E parse(Class<E> type, String what, String label) {
    StringJoiner valid = new StringJoiner(", ");
    for (E constant : type.getEnumConstants()) {
      if (constant.label().equalsIgnoreCase(label.strip())) {
        return constant;
      }
      valid.add(constant.label());
    }
    throw new PumpProbeException(
        "Unknown " + what + " '" + label + "'. Valid choices: " + valid + ".");
  }
}
