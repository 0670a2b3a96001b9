package pumpprobe.fiji.figure;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.lowagie.text.pdf.PdfReader;
import com.lowagie.text.pdf.parser.PdfTextExtractor;
import ij.ImagePlus;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import pumpprobe.fiji.commands.MakeFigure;
import pumpprobe.fiji.commands.OpenSample;
import pumpprobe.fiji.image.Colours;
import pumpprobe.fiji.view.Chart;
import pumpprobe.fiji.view.SchemeDiagram;
import pumpprobe.internal.Vectors;
import pumpprobe.scheme.SchemeFile;
import pumpprobe.spectra.Axis;
import pumpprobe.testing.Calls;
import pumpprobe.testing.Fits;
import pumpprobe.testing.Scene;

/** Figures as other programs read them. */
class FigureFilesTest {
  private static final String AWKWARD = "<b>R&D's \"scan\"</b> 5 µs";

  @TempDir Path folder;

  private Path sheet(String name, Object... options) {
    ImagePlus sample = Calls.run(OpenSample.class, null).result();
    Path file = folder.resolve(name);
    Calls.run(
        MakeFigure.class,
        sample,
        Stream.concat(
                Stream.of(
                    "path",
                    file,
                    "width_mm",
                    85,
                    "height_mm",
                    60,
                    "font_size",
                    7.2,
                    "title",
                    AWKWARD),
                Stream.of(options))
            .toArray());
    return file;
  }

  private static Element svg(Path file) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(file.toFile())
        .getDocumentElement();
  }

  private static List<String> texts(Element svg) {
    NodeList texts = svg.getElementsByTagName("text");
    return IntStream.range(0, texts.getLength())
        .mapToObj(i -> texts.item(i).getTextContent())
        .toList();
  }

  @Test
  void svgHasItsSizeAndItsTextAsText() throws Exception {
    Element svg = svg(sheet("f.svg"));
    assertEquals(85, Double.parseDouble(svg.getAttribute("width").replace("mm", "")), 0.05);
    assertEquals(60, Double.parseDouble(svg.getAttribute("height").replace("mm", "")), 0.05);
    assertTrue(
        texts(svg)
            .containsAll(
                List.of(
                    AWKWARD,
                    "Wavelength (nm)",
                    "ΔA (mOD)",
                    "Delay (ps), logarithmic beyond 1",
                    "500")),
        texts(svg).toString());
    // 7.2 points are a tenth of an inch, of 300 units.
    assertTrue(Files.readString(folder.resolve("f.svg")).contains("font-size: 30px"));
  }

  @Test
  void rangesSetTheAxesAndTheirUnit() throws Exception {
    List<String> texts =
        texts(
            svg(
                sheet(
                    "f.svg",
                    "scale",
                    "linear",
                    "delay_from",
                    "-0.2 ps",
                    "delay_to",
                    "0.8ps",
                    "spectral_from",
                    520,
                    "spectral_to",
                    560)));
    assertTrue(
        texts.containsAll(List.of("Delay (fs)", "−200", "600", "530")) && !texts.contains("500"),
        texts.toString());
  }

  @Test
  void whatTheDataDoNotShowIsSaidAndNotDrawn() throws Exception {
    Path file = folder.resolve("f.svg");
    double[] x = {500, 510, 520};
    new Page(
            new Chart("", "Wavelength (nm)", "ΔA")
                .line("sure", x, new double[] {0, 1, 0}, new double[] {0.1, 0.1, 0.1})
                .line("vague", x, new double[] {1, 0, 1}, new double[] {9, 9, 9})
                .drawing(Ranges.NONE, ""),
            900,
            600,
            20)
        .save(file);
    assertTrue(texts(svg(file)).containsAll(List.of("sure", "vague (error off the scale)")));
    new Page(
            new SchemeDiagram(
                SchemeFile.read(Fits.scheme(folder, "A -> B 300 fs; B -> 2 ps", "", "")),
                step -> step == 0),
            900,
            600,
            20)
        .save(file);
    assertTrue(
        texts(svg(file)).containsAll(List.of("?", "2 ps")) && !texts(svg(file)).contains("300 fs"));
  }

  @Test
  void pdfHasItsSizeAndItsTextAsText() throws IOException {
    try (PdfReader pdf = new PdfReader(Files.readAllBytes(sheet("f.pdf")))) {
      assertEquals(85 * 72 / 25.4, pdf.getPageSize(1).getWidth(), 0.2);
      assertEquals(60 * 72 / 25.4, pdf.getPageSize(1).getHeight(), 0.2);
      String text = new PdfTextExtractor(pdf).getTextFromPage(1).replaceAll("\\s", "");
      assertTrue(text.contains(AWKWARD.replace(" ", "")) && text.contains("ΔA(mOD)"), text);
    }
  }

  @Test
  void pngHas300DotsAnInch() throws IOException {
    BufferedImage picture = ImageIO.read(sheet("f.png").toFile());
    assertEquals(List.of(1004, 709), List.of(picture.getWidth(), picture.getHeight()));
  }

  @Test
  void aDecadeIsAsLongAsTheLinearPart() {
    Scale scale = new Scale(-1000, 1e5, 1000);
    assertArrayEquals(
        new double[] {0.25, 0.375, 0.5, 0.75},
        DoubleStream.of(0, 500, 1000, 1e4).map(scale::fraction).toArray(),
        1e-12);
    assertEquals(1e4, scale.valueAt(0.75), 1e-6);
  }

  /** Lightness by the sRGB standard. */
  private static double luminance(Color colour) {
    DoubleUnaryOperator linear =
        c -> c <= 10 ? c / 255 / 12.92 : Math.pow((c / 255 + 0.055) / 1.055, 2.4);
    return 0.2126 * linear.applyAsDouble(colour.getRed())
        + 0.7152 * linear.applyAsDouble(colour.getGreen())
        + 0.0722 * linear.applyAsDouble(colour.getBlue());
  }

  @Test
  void coloursChangeSteadilyInLightnessAndZeroIsWhite() {
    assertEquals(Color.WHITE, Colours.diverging(0));
    for (int k = 0; k < 20; k++) {
      assertTrue(
          luminance(Colours.sequential(k / 20.0)) < luminance(Colours.sequential((k + 1) / 20.0)));
      assertTrue(
          luminance(Colours.diverging(k / 20.0)) > luminance(Colours.diverging((k + 1) / 20.0)));
      assertTrue(
          luminance(Colours.diverging(-k / 20.0)) > luminance(Colours.diverging(-(k + 1) / 20.0)));
    }
  }

  @Test
  void channelsWithoutLightDoNotSetASpectrumsAxis() throws Exception {
    Random random = new Random(1);
    double[] x = Axis.linear(300, 700, 401).toArray();
    Chart chart =
        new Chart("", "Wavelength (nm)", "ΔA")
            .line(
                "",
                x,
                Vectors.of(
                    401,
                    i ->
                        0.05 * Scene.band(x[i], 550, 40)
                            + (i < 40 ? 30 : 1e-4) * random.nextGaussian()),
                null);
    new Page(chart.drawing(Ranges.NONE, ""), 1000, 700, 30).save(folder.resolve("s.svg"));
    assertTrue(texts(svg(folder.resolve("s.svg"))).contains("0.04"));
    assertEquals(List.of("1: Wavelength (nm)", "1: ΔA"), chart.table().names());
  }
}
