package pumpprobe.builder;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import pumpprobe.exciton.Bath;
import pumpprobe.spectra.SpectralUnit;

/**
 * What was entered for a model, with lists still as text. Null is an empty field. An entry goes
 * before the structure, and that before the starting model.
 *
 * @param start a bundled model or a file
 */
public record ModelEntries(
    @Nullable String start,
    @Nullable Structure structure,
    Sites sites,
    Surroundings surroundings,
    Errors errors) {
  /** A structure file, the pigments in it, and how strongly they couple. */
  public record Structure(
      Path file,
      @Nullable String chains,
      @Nullable String residues,
      @Nullable String atoms,
      @Nullable String model,
      @Nullable String location,
      boolean onMagnesium,
      @Nullable String debye,
      @Nullable Double screening) {}

  /** The electronic part. Only the energies are in the unit; couplings are in cm⁻¹. */
  public record Sites(
      SpectralUnit unit,
      @Nullable String energies,
      @Nullable String couplings,
      @Nullable String dipoles) {}

  /** What broadens the lines, in cm⁻¹ and K. */
  public record Surroundings(
      @Nullable String disorder,
      @Nullable Double temperature,
      Bath.@Nullable Type bath,
      @Nullable Double reorganization,
      @Nullable Double cutoff,
      @Nullable String modes) {}

  /**
   * Standard deviations, in cm⁻¹ and K.
   *
   * @param dipoleShare that of each component, as a share of the dipole's length
   */
  public record Errors(
      @Nullable String energies,
      @Nullable Double couplings,
      @Nullable Double dipoleShare,
      @Nullable Double disorder,
      @Nullable Double temperature,
      @Nullable Double reorganization,
      @Nullable Double cutoff) {}
}
