package pumpprobe.fiji.figure;

import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.Graphics2D;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import pumpprobe.internal.Format;

/** The font of all figures: Liberation Sans, which has Arial's widths and comes with OpenPDF. */
public final class Letters {
  private static final String FILE = "/font-fallback/LiberationSans-Regular.ttf";
  private static final Font FALLBACK = new Font(Font.SANS_SERIF, Font.PLAIN, 1);
  private static final Font OWN = load();

  private Letters() {}

  static byte @Nullable [] file() throws IOException {
    try (InputStream in = Letters.class.getResourceAsStream(FILE)) {
      return in == null ? null : in.readAllBytes();
    }
  }

  private static Font load() {
    try {
      byte[] bytes = file();
      return bytes == null
          ? FALLBACK
          : Font.createFont(Font.TRUETYPE_FONT, new ByteArrayInputStream(bytes));
    } catch (IOException | FontFormatException e) {
      // Without a temporary folder Java cannot load a font; the system's will do.
      return FALLBACK;
    }
  }

  /** The text in the font's letters. It has no raised minus, but a bar that looks like one. */
  public static String spelled(String text) {
    return text.replace("cm-1", "cm⁻¹").replace('⁻', '¯');
  }

  /** A font that has the letters of a text. Its size is whole, as SVG gets it. */
  public static Font of(String text, double size) {
    return (has(text) ? OWN : FALLBACK).deriveFont((float) Math.max(1, Math.rint(size)));
  }

  static boolean has(String text) {
    return OWN.canDisplayUpTo(text) < 0;
  }

  /** The same, made smaller if the text would be longer than this. */
  static Font fitted(String text, double size, double room, Graphics2D pen) {
    double width = width(text, size, pen);
    return of(text, width <= room ? size : Math.floor(size * room / width));
  }

  /** The length of a text. */
  public static double width(String text, double size, Graphics2D pen) {
    return of(spelled(text), size)
        .getStringBounds(spelled(text), pen.getFontRenderContext())
        .getWidth();
  }

  /** A tick's label. */
  public static String label(double value) {
    double size = Math.abs(value);
    String plain =
        size == 0 || (size >= 1e-4 && size < 1e7)
            ? Format.rounded(value, 7)
            : new BigDecimal(value).round(new MathContext(7)).stripTrailingZeros().toString();
    return plain.contains("E") || size >= 1e-4 || size == 0
        ? plain.replace("E+", "e").replace('E', 'e').replace('-', '−')
        : String.format(Locale.ROOT, "%.6e", value)
            .replaceFirst("\\.?0*e-0*", "e-")
            .replace('-', '−');
  }
}
