package pumpprobe.fiji.batch;

import ij.ImagePlus;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import pumpprobe.fiji.image.ImageFiles;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.io.MapWriter;
import pumpprobe.spectra.SpectralMap;

/**
 * The results of one input in a folder.
 *
 * @param folder where they are
 * @param input the file that they are named after
 */
public record ResultFiles(Path folder, Path input) {
  private Path named(String suffix) {
    return folder.resolve(input.getFileName() + "." + suffix);
  }

  /** The table of the density matrix. */
  public Path state() {
    return named("state.csv");
  }

  /** The table of a global fit's lifetimes. */
  public Path lifetimes() {
    return named("lifetimes.csv");
  }

  /** The table of all its parameters. */
  public Path parameters() {
    return named("parameters.csv");
  }

  /** The table of its spectra. */
  public Path spectra() {
    return named("spectra.csv");
  }

  /** The figure of the response. */
  public Path figure() {
    return named("response.png");
  }

  private Path tiff() {
    return named("response.tif");
  }

  /** One plane's table; the only slice of a map has the number 0. */
  private Path plane(int slice, boolean dispersive) {
    return named(
        "response" + (slice > 0 ? "_" + slice : "") + (dispersive ? "_dispersive" : "") + ".csv");
  }

  /** Saves a response as TIFF, and each of its planes as CSV. */
  public void saveResponse(ImagePlus response) {
    ImageFiles.saveTiff(response, tiff());
    SpectralMap map = MapImages.toMap(response);
    for (int z = 0; z < map.slices().size(); z++) {
      for (int part = 0; part < map.slice(z).planes().size(); part++) {
        MapWriter.save(plane(map.slices().size() > 1 ? z + 1 : 0, part == 1), map, z, part == 1);
      }
    }
  }

  /** Those that exist, whichever run wrote them, with the slices in order. */
  List<Path> existing() {
    Stream<Path> planes =
        Stream.iterate(0, z -> z == 0 || Files.exists(plane(z, false)), z -> z + 1)
            .flatMap(z -> Stream.of(plane(z, false), plane(z, true)));
    return Stream.concat(
            Stream.of(state(), lifetimes(), parameters(), spectra(), tiff(), figure()), planes)
        .filter(Files::isRegularFile)
        .toList();
  }
}
