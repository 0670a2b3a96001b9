package pumpprobe.structure;

import pumpprobe.spectra.PumpProbeException;

/** Splits the lines of a CIF file into words, quoted values and text fields. */
final class CifTokens {
  /** Receives the tokens. */
  interface Listener {
    /** Only a bare token can be a tag, a keyword, or the mark of a missing value. */
    void token(String text, boolean bare, int line);
  }

  private final Listener listener;

  /** The line on which an open text field began, or 0. */
  private int textFrom;

  CifTokens(Listener listener) {
    this.listener = listener;
  }

  void read(String line, int number) {
    if (line.startsWith(";")) {
      textFrom = textFrom == 0 ? number : 0;
      if (textFrom == 0) {
        // Text fields hold prose and sequences, which nothing here needs.
        listener.token("", false, number);
        split(line, 1, number);
      }
    } else if (textFrom == 0) {
      split(line, 0, number);
    }
  }

  private void split(String line, int from, int number) {
    for (int at = from; at < line.length() && line.charAt(at) != '#'; at++) {
      char first = line.charAt(at);
      int start = at;
      if (first == '\'' || first == '"') {
        // A quote ends a value only before a blank, so 'O5'' needs no escape.
        do {
          at = line.indexOf(first, at + 1);
        } while (at >= 0 && !endsToken(line, at + 1));
        if (at < 0) {
          throw new PumpProbeException("Line " + number + ": a quote is not closed.");
        }
        listener.token(line.substring(start + 1, at), false, number);
      } else if (first > ' ') {
        while (!endsToken(line, at)) {
          at++;
        }
        listener.token(line.substring(start, at), true, number);
      }
    }
  }

  private static boolean endsToken(String line, int at) {
    return at >= line.length() || line.charAt(at) <= ' ';
  }

  void finish() {
    if (textFrom > 0) {
      throw new PumpProbeException(
          "Line " + textFrom + ": the text that starts with a semicolon here is not closed.");
    }
  }
}
