package pumpprobe.fiji.commands;

import ij.gui.Line;
import ij.gui.Roi;
import ij.process.FloatPolygon;
import java.io.File;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import pumpprobe.calibration.StoredCalibration;
import pumpprobe.fiji.image.ImageFiles;
import pumpprobe.fiji.options.Option;
import pumpprobe.internal.Check;
import pumpprobe.internal.Format;
import pumpprobe.internal.Robust;
import pumpprobe.internal.Times;
import pumpprobe.internal.Vectors;
import pumpprobe.io.OpenOptions;
import pumpprobe.io.Opened;
import pumpprobe.io.TableFile;
import pumpprobe.preparation.ChirpCurve;
import pumpprobe.preparation.TimeZero;
import pumpprobe.spectra.DelayUnit;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Progress;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.spectra.SpectralUnit;
import pumpprobe.spectra.Table;

/** The command Find Time Zero. */
@Plugin(
    type = Command.class,
    label = "Find Time Zero",
    description =
        "Sets each channel's time zero and shows it as an overlay. The pixels stay as they are.",
    visible = false,
    headless = true)
public final class FindTimeZero extends MapCommand {
  @Parameter(
      label = "Source",
      description =
          "A fit of the whole map; a solvent run; points or a line clicked on the map; a"
              + " polynomial; or a table.",
      choices = {"data", "solvent", "points", "polynomial", "table"},
      required = false,
      persist = false)
  private String source = "data";

  @Parameter(
      label = "Solvent run, polynomial or table",
      description =
          "For solvent, a file (empty: this image is the solvent). For polynomial, one line of"
              + " coefficients. For table, columns spectral and time_zero_fs.",
      required = false,
      persist = false)
  private @Nullable File file;

  @Parameter(
      label = "Coefficients",
      description =
          "The polynomial in the spectral value, highest power first, separated by blanks or"
              + " commas.",
      required = false,
      persist = false)
  private @Nullable String coefficients;

  @Parameter(
      label = "Points",
      description =
          "For points: pairs of a spectral value and time zero, such as 450 120; 600 0.4ps. Empty:"
              + " those clicked on the image.",
      required = false,
      persist = false)
  private String points = "";

  @Parameter(
      label = "Estimate the IRF all the same",
      description =
          "With points, a polynomial or a table: also estimates the IRF's width from the rise.",
      required = false,
      persist = false)
  private Boolean findWidth = false;

  @Parameter(
      label = "Time unit",
      description =
          "Of the polynomial (auto: ps), of a table without time_zero_fs (fs), or of the solvent"
              + " file (as when opening).",
      choices = {"auto", "fs", "ps", "ns"},
      required = false,
      persist = false)
  private String unit = AUTO;

  @Parameter(
      label = "Polynomial order",
      description =
          "Of the fitted curve, 0 to 6. Empty: the lowest that will do, or 2 through points.",
      required = false,
      persist = false)
  private @Nullable Integer order;

  @Parameter(
      label = "IRF FWHM (fs), if known",
      description =
          "Steadies the fit and becomes the default for deconvolution. Empty: it is estimated.",
      required = false,
      persist = false)
  private @Nullable Double fwhm;

  @Parameter(
      label = "IRF shape",
      description = "auto adds an exponential tail or a sech²'s wings where the data show them.",
      choices = {"auto", "gaussian"},
      required = false,
      persist = false)
  private String irfShape = AUTO;

  @Parameter(
      label = "A time zero for each channel",
      description = "For a time zero that jumps between channels, so that no polynomial fits.",
      required = false,
      persist = false)
  private Boolean perChannel = false;

  @Parameter(
      label = "Save table (.csv)",
      description = "Where to write the columns spectral, time_zero_fs and se_time_zero_fs.",
      style = "save",
      required = false,
      persist = false)
  private @Nullable File table;

  @Override
  void execute(Progress progress) {
    SpectralMap map = map();
    refuse(
        file != null && Set.of("data", "points").contains(source), "file", "with source=" + source);
    refuse(
        coefficients != null && !source.equals("polynomial"),
        "coefficients",
        "without source=polynomial");
    refuse(
        (perChannel || !irfShape.equals(AUTO)) && !Set.of("data", "solvent").contains(source),
        "per_channel or irf_shape",
        "with source=" + source);
    refuse(!points.isBlank() && !source.equals("points"), "points", "without source=points");
    DelayUnit given = orAuto(DelayUnit.class, "unit", unit);
    boolean fitted = Set.of("data", "solvent").contains(source);
    SpectralMap result =
        switch (source) {
          case "points" -> TimeZero.set(map, throughPoints(map).over(map));
          case "polynomial" ->
              TimeZero.set(
                  map,
                  TimeZero.ofPolynomial(
                      polynomialVariable(map),
                      polynomial(),
                      Objects.requireNonNullElse(given, DelayUnit.PICOSECOND)));
          case "table" -> fromTable(map, given);
          default -> found(map, given, progress);
        };
    if (findWidth && !fitted && fwhm == null) {
      result = withEstimatedWidth(result, map, progress);
    } else if (fwhm != null) {
      result =
          result.withMetadata(
              StoredCalibration.withWidth(result.metadata(), Check.positive("fwhm", fwhm)));
    }
    double[] zero = result.timeZeroFs();
    report()
        .add(
            "Time zero runs from "
                + Times.format(zero[0], 5)
                + " at "
                + Format.brief(map.spectral().first())
                + " to "
                + Times.format(zero[zero.length - 1], 5)
                + " at "
                + Format.brief(map.spectral().last())
                + " "
                + map.metadata().unit().label()
                + ".");
    if (map.metadata().has(Metadata.CHIRP_CORRECTED)
        && Arrays.stream(zero).distinct().count() > 1) {
      report()
          .add(
              "Warning: the chirp of this image is already corrected, and this time zero would"
                  + " correct it again.");
    }
    if (map.delaysFs().first() < 0 && Robust.median(zero) < map.delaysFs().first()) {
      report().add("Warning: time zero lies before the first delay. Check the units.");
    }
    addTable("Time zero", TimeZero.toTable(result), table);
    setResult(result, titled("t0"));
  }

  private SpectralMap found(SpectralMap map, @Nullable DelayUnit given, Progress progress) {
    SpectralMap measured = map;
    if (file != null) {
      Opened solvent = ImageFiles.open(file.toPath(), new OpenOptions().delayUnit(given));
      report().addAll(solvent.report());
      measured = solvent.map();
    }
    Set<TimeZero.Freedom> freedoms = EnumSet.noneOf(TimeZero.Freedom.class);
    if (irfShape.equals(AUTO)) {
      freedoms.add(TimeZero.Freedom.IRF_SHAPE);
    }
    if (perChannel) {
      freedoms.add(TimeZero.Freedom.PER_CHANNEL);
    }
    TimeZero zero =
        TimeZero.find(measured, source.equals("solvent"), order, fwhm, freedoms, progress);
    report().addAll(zero.report());
    SpectralMap result = zero.applyTo(map);
    List<String> said =
        Stream.concat(report().stream(), map.metadata().warnings().stream()).toList();
    result.metadata().warnings().stream()
        .filter(line -> !said.contains(line))
        .forEach(report()::add);
    return result;
  }

  /** The width and its doubts come from a fit that has a time zero of its own. */
  private SpectralMap withEstimatedWidth(SpectralMap timed, SpectralMap map, Progress progress) {
    try {
      TimeZero own = TimeZero.find(map, false, null, null, progress);
      own.report().stream().filter(line -> line.contains("IRF's")).forEach(report()::add);
      return timed.withMetadata(
          StoredCalibration.withWidthOf(timed.metadata(), own.applyTo(map).metadata()));
    } catch (PumpProbeException noRise) {
      report()
          .add(
              Metadata.WARNING
                  + " the IRF's width could not be estimated. Give fwhm. "
                  + noRise.getMessage());
      return timed;
    }
  }

  private ChirpCurve throughPoints(SpectralMap map) {
    if (!points.isBlank()) {
      double[][] pairs =
          Option.entries(points).stream()
              .map(pair -> Option.times("points", pair))
              .toArray(double[][]::new);
      if (Stream.of(pairs).anyMatch(pair -> pair.length != 2)) {
        throw new PumpProbeException(
            "points must be pairs of a spectral value and a delay, separated by ;.");
      }
      return ChirpCurve.through(
          map,
          Vectors.transposed(pairs)[0],
          Vectors.transposed(pairs)[1],
          Objects.requireNonNullElse(order, 2));
    }
    Roi roi = image().getRoi();
    if (roi == null || roi.isArea()) {
      throw new PumpProbeException(
          "source=points needs points on the onset. Click them with the multi-point or the"
              + " segmented line tool.");
    }
    FloatPolygon clicked = roi instanceof Line line ? line.getFloatPoints() : roi.getFloatPolygon();
    return ChirpCurve.through(
        map,
        Vectors.of(clicked.npoints, i -> map.spectral().valueAt(clicked.ypoints[i])),
        Vectors.of(clicked.npoints, i -> map.delaysFs().valueAt(clicked.xpoints[i])),
        Objects.requireNonNullElse(order, 2));
  }

  /** A file of coefficients is KiMoPack's, in nm; typed ones are in the image's own unit. */
  private double[] polynomialVariable(SpectralMap map) {
    boolean convert =
        file != null
            && !Set.of(SpectralUnit.PIXEL, SpectralUnit.NANOMETRE).contains(map.metadata().unit());
    return convert
        ? Arrays.stream(map.wavenumbers()).map(SpectralUnit.NANOMETRE::fromWavenumber).toArray()
        : map.spectral().toArray();
  }

  private double[] polynomial() {
    double[] values =
        file != null
            ? TableFile.readVector(file.toPath())
            : Option.numbers("coefficients", coefficients);
    if (values.length == 0 || (file != null && coefficients != null)) {
      throw new PumpProbeException("source=polynomial needs either coefficients or a file.");
    }
    return values;
  }

  private SpectralMap fromTable(SpectralMap map, @Nullable DelayUnit given) {
    if (file == null) {
      throw new PumpProbeException(
          "source=table needs a file with the columns spectral and time_zero_fs.");
    }
    Table points = TableFile.readNumbers(file.toPath());
    if (points.names().contains("time_zero_fs") || points.names().size() != 2) {
      return TimeZero.fromTable(map, points);
    }
    String name = points.names().get(1);
    double largest = Robust.peak(points.numbers(name));
    if (given == null
        && (name.matches("(?i).*(\\b|_)[pn]s\\b.*")
            || (largest > 0 && largest < 20 && !name.contains("fs")))) {
      throw new PumpProbeException("The table's second column does not look like fs. Give unit.");
    }
    return TimeZero.set(
        map,
        TimeZero.ofPoints(
            map,
            points.numbers(points.names().get(0)),
            Arrays.stream(points.numbers(name))
                .map(Objects.requireNonNullElse(given, DelayUnit.FEMTOSECOND)::toFs)
                .toArray()));
  }
}
