package pumpprobe.fiji.image;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pumpprobe.internal.Format;
import pumpprobe.io.MapHeader;
import pumpprobe.measurement.SignalCopy;
import pumpprobe.spectra.Axis;
import pumpprobe.spectra.DelayUnit;
import pumpprobe.spectra.Limits;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.Slice;
import pumpprobe.spectra.SpectralMap;

/**
 * Converts between maps and images. Exact axes and metadata are stored as image properties, which
 * survive TIFF, with a fingerprint of the pixels by which stale axes are noticed.
 */
public final class MapImages {
  private static final String HEADER = "PumpProbe.header";
  private static final String DELAYS = "PumpProbe.delays_fs";
  private static final String SPECTRAL = "PumpProbe.spectral";
  private static final String FINGERPRINTS = "PumpProbe.fingerprints";
  private static final String ERRORS = "PumpProbe.errors";
  private static final String SIGNAL = "PumpProbe.signal";
  private static final List<String> PARTS = List.of("absorptive", "dispersive");

  private MapImages() {}

  /** A 32-bit image of the map, with a diverging colour table centred on zero. */
  public static ImagePlus toImage(SpectralMap map, String title) {
    ImageStack stack = new ImageStack(map.width(), map.height());
    for (Slice slice : map.slices()) {
      for (int part = 0; part < slice.planes().size(); part++) {
        stack.addSlice(
            (slice.label() + " " + PARTS.get(part)).strip(), pixels(slice.planes().get(part)));
      }
    }
    ImagePlus plain = new ImagePlus(title, stack);
    plain.setDimensions(map.isComplex() ? 2 : 1, map.slices().size(), 1);
    ImagePlus image = map.isComplex() ? new CompositeImage(plain, IJ.COLOR) : plain;
    image.setOpenAsHyperStack(map.isComplex());
    describe(map, image);
    image.setProp(DELAYS, join(map.delaysFs()));
    image.setProp(SPECTRAL, join(map.spectral()));
    image.setProp(
        FINGERPRINTS,
        IntStream.rangeClosed(1, stack.size())
            .mapToObj(i -> Fingerprint.of(stack.getProcessor(i)).encode())
            .collect(Collectors.joining(" ")));
    image.setProp(ERRORS, StoredErrors.encode(map));
    image.setProp(SIGNAL, map.metadata().facts().get(SignalCopy.FACT));
    Calibrated.write(map, image.getCalibration());
    Colours.apply(map, image);
    Overlays.addMissing(map, image);
    if (map.hasTimeZero()) {
      Overlays.addTimeZero(map, image);
    }
    return image;
  }

  /** Stores a map's metadata with its image, and as the text of Show Info. */
  static void describe(SpectralMap map, ImagePlus image) {
    image.setProp(
        HEADER,
        String.join("\n", MapHeader.of(map, PARTS.get(0), "").lines(DelayUnit.FEMTOSECOND)));
    image.setProperty("Info", info(map));
  }

  /** A plane as 32-bit pixels. */
  public static FloatProcessor pixels(Plane plane) {
    FloatProcessor pixels = new FloatProcessor(plane.width(), plane.height());
    for (int y = 0; y < plane.height(); y++) {
      for (int x = 0; x < plane.width(); x++) {
        pixels.setf(x, y, (float) plane.get(x, y));
      }
    }
    return pixels;
  }

  private static String join(Axis axis) {
    return Arrays.stream(axis.toArray()).mapToObj(Format::exact).collect(Collectors.joining(" "));
  }

  private static String info(SpectralMap map) {
    Metadata metadata = map.metadata();
    List<String> lines = new ArrayList<>(metadata.warnings());
    lines.addAll(
        List.of(
            "Signal: " + metadata.kind().label(),
            metadata.horizontalTitle() + ": " + map.delaysFs(),
            "Spectral axis (" + metadata.unit().label() + "): " + map.spectral()));
    metadata
        .replacingWarnings(List.of())
        .withFact(SignalCopy.FACT, null)
        .facts()
        .forEach((name, value) -> lines.add(name + ": " + value));
    metadata.steps().forEach(step -> lines.add("Step: " + step));
    lines.add(metadata.notes());
    return String.join("\n", lines);
  }

  /** Whether the image carries a map's axes, rather than being an ordinary one. */
  public static boolean hasAxes(ImagePlus image) {
    return image.getProp(HEADER) != null;
  }

  /**
   * The map in an image: one that this class made, or an ordinary one whose x is calibrated in
   * time. Pixels that were cropped, scaled, flipped or moved since are refused. Edits in place are
   * accepted, but cost the image its standard errors.
   */
  public static SpectralMap toMap(ImagePlus image) {
    if (!hasAxes(image)) {
      return Calibrated.read(image, slices(image));
    }
    SpectralMap map = trustingAxes(image);
    ImageStack stack = image.getStack();
    List<Fingerprint> stored =
        parsed(
            image,
            () ->
                Stream.of(property(image, FINGERPRINTS).split(" "))
                    .map(Fingerprint::decode)
                    .toList());
    boolean untouched = stored.size() == stack.size();
    for (int i = 0; i < stack.size(); i++) {
      ImageProcessor pixels = stack.getProcessor(i + 1);
      long checksum = Fingerprint.checksum(pixels);
      untouched &= stored.size() == stack.size() && stored.get(i).checksum() == checksum;
      if (stored.stream().noneMatch(print -> print.checksum() == checksum)) {
        Fingerprint print =
            stored.size() == stack.size() ? stored.get(i) : Fingerprint.likest(stored, pixels);
        print
            .movement(pixels)
            .ifPresent(
                how -> {
                  throw stale(image, "its pixels were " + how);
                });
      }
    }
    String errors = image.getProp(ERRORS);
    return untouched && errors != null
        ? parsed(image, () -> StoredErrors.decode(errors, map))
            .withMetadata(map.metadata().withFact(SignalCopy.FACT, image.getProp(SIGNAL)))
        : map;
  }

  /**
   * Whether the pixels on display were cropped, scaled, flipped or moved since the axes were set.
   */
  static boolean hasMoved(ImagePlus image) {
    try {
      ImageProcessor pixels = image.getProcessor();
      List<Fingerprint> stored =
          parsed(
              image,
              () ->
                  Stream.of(property(image, FINGERPRINTS).split(" "))
                      .map(Fingerprint::decode)
                      .toList());
      if (axis(image, DELAYS).size() != image.getWidth()
          || axis(image, SPECTRAL).size() != image.getHeight()) {
        return true;
      }
      long checksum =
          image.getBitDepth() == 32 ? Fingerprint.checksum(pixels) : stored.get(0).checksum();
      return stored.stream().noneMatch(print -> print.checksum() == checksum)
          && Fingerprint.likest(stored, pixels).movement(pixels).isPresent();
    } catch (PumpProbeException damaged) {
      return true;
    }
  }

  /** The metadata stored with an image, whether or not its axes still fit. */
  public static Optional<Metadata> storedMetadata(ImagePlus image) {
    return Optional.ofNullable(MapHeader.find(property(image, HEADER).lines().toList()))
        .map(MapHeader::metadata);
  }

  /** The map with the stored axes, provided only that their lengths fit the image. */
  public static SpectralMap trustingAxes(ImagePlus image) {
    MapHeader header = MapHeader.find(property(image, HEADER).lines().toList());
    Axis delays = axis(image, DELAYS);
    Axis spectral = axis(image, SPECTRAL);
    if (header == null) {
      throw damaged(image);
    }
    if (delays.size() != image.getWidth() || spectral.size() != image.getHeight()) {
      throw stale(
          image,
          "it is "
              + image.getWidth()
              + " x "
              + image.getHeight()
              + " pixels, but has "
              + delays.size()
              + " delays and "
              + spectral.size()
              + " channels");
    }
    return header.restore(new SpectralMap(delays, spectral, slices(image), header.metadata()));
  }

  /** The pixels of any image as slices, channel 2 of two being dispersive. */
  public static List<Slice> slices(ImagePlus image) {
    int parts = image.getNChannels();
    if (parts > 2) {
      throw new PumpProbeException(
          "'"
              + image.getTitle()
              + "' has "
              + parts
              + " channels; a map has an absorptive and perhaps a dispersive one.");
    }
    List<Plane> planes = planes(image);
    List<Slice> slices = new ArrayList<>();
    for (int i = 0; i < planes.size(); i++) {
      String label =
          Objects.requireNonNullElse(image.getStack().getSliceLabel(i + 1), "")
              .lines()
              .findFirst()
              .orElse("");
      if (hasAxes(image) && label.endsWith(PARTS.get(1 - i % parts))) {
        throw new PumpProbeException(
            "Channel "
                + (i % parts + 1)
                + " of '"
                + image.getTitle()
                + "' holds the "
                + PARTS.get(1 - i % parts)
                + " part. Channel 1 must be absorptive, and channel 2 dispersive.");
      }
      if (i % parts == 0) {
        slices.add(Slice.of(label.replaceFirst(" ?absorptive$", ""), planes.subList(i, i + parts)));
      }
    }
    return slices;
  }

  /** Every plane of any grey image, in calibrated values. */
  public static List<Plane> planes(ImagePlus image) {
    if (image.getBitDepth() == 24 || (hasAxes(image) && image.getBitDepth() != 32)) {
      throw new PumpProbeException(
          "'"
              + image.getTitle()
              + "' is "
              + (image.getBitDepth() == 24 ? "a colour picture" : "no longer 32-bit")
              + ", so its pixels are not a signal. Select the map itself.");
    }
    Limits.checkPixels((double) image.getWidth() * image.getHeight() * image.getStackSize());
    Calibration calibration = image.getCalibration();
    return IntStream.rangeClosed(1, image.getStackSize())
        .mapToObj(image.getStack()::getProcessor)
        .map(
            pixels ->
                Plane.of(
                    image.getWidth(),
                    image.getHeight(),
                    (x, y) ->
                        image.getBitDepth() == 32
                            ? pixels.getf(x, y)
                            : calibration.getCValue(pixels.get(x, y))))
        .toList();
  }

  private static Axis axis(ImagePlus image, String key) {
    return parsed(
        image,
        () ->
            Axis.of(
                Stream.of(property(image, key).split(" "))
                    .mapToDouble(Double::parseDouble)
                    .toArray()));
  }

  private static String property(ImagePlus image, String key) {
    return Objects.requireNonNullElse(image.getProp(key), "");
  }

  private static <T> T parsed(ImagePlus image, Supplier<T> parser) {
    try {
      return parser.get();
    } catch (IllegalArgumentException | java.nio.BufferUnderflowException e) {
      throw damaged(image);
    }
  }

  private static PumpProbeException damaged(ImagePlus image) {
    return new PumpProbeException(
        "The axes stored with '"
            + image.getTitle()
            + "' are damaged. Open the original file again.");
  }

  private static PumpProbeException stale(ImagePlus image, String why) {
    return new PumpProbeException(
        "The axes of '"
            + image.getTitle()
            + "' no longer fit its pixels: "
            + why
            + ". ImageJ's own crop, scale and flip do not update them. Use Crop and Bin Pump-Probe"
            + " on the original, or give the right axes with Set Pump-Probe Axes.");
  }
}
