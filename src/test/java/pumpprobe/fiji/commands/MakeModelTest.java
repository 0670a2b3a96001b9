package pumpprobe.fiji.commands;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pumpprobe.testing.Refusals.assertRefused;
import static pumpprobe.testing.Structures.atom;
import static pumpprobe.testing.Structures.ring;

import ij.measure.ResultsTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pumpprobe.exciton.Bath;
import pumpprobe.exciton.ExcitonModel;
import pumpprobe.exciton.Mode;
import pumpprobe.fiji.options.OptionSet;
import pumpprobe.fiji.options.OptionText;
import pumpprobe.internal.Vectors;
import pumpprobe.io.ModelFile;
import pumpprobe.spectra.Progress;
import pumpprobe.testing.Calls;
import pumpprobe.testing.Structures;

/** Make Exciton Model, from its options to the file that it saves. */
class MakeModelTest {
  private static final String DIPOLES = " dipoles=[1 0 0; 0 2 0]";

  /** Two dipoles of 1 D side by side at 10 Å, in cm⁻¹, from the SI values of the constants. */
  private static final double SIDE_BY_SIDE =
      Math.pow(3.33564095e-30, 2)
          / (4 * Math.PI * 8.8541878128e-12 * 1e-27)
          / (6.62607015e-34 * 2.99792458e10);

  @TempDir Path folder;

  private Path file() {
    return folder.resolve("model.json");
  }

  private static MakeModel command(Map<String, String> options) {
    return (MakeModel) new OptionSet(MakeModel.class).create(options, null);
  }

  private MakeModel make(String options) {
    MakeModel command = command(OptionText.parse(options + " save_model=[" + file() + "]"));
    command.run();
    return command;
  }

  private static List<String> warnings(PumpProbeCommand command) {
    return command.report().stream().filter(line -> line.startsWith("Warning:")).toList();
  }

  /** The saved model, which must have drawn no warning. */
  private ExcitonModel sound(String options) {
    assertEquals(List.of(), warnings(make(options)));
    return ModelFile.read(file());
  }

  private static void assertWarned(PumpProbeCommand command, String... parts) {
    assertEquals(1, warnings(command).size(), command.report().toString());
    for (String part : parts) {
      assertTrue(warnings(command).get(0).contains(part), command.report().toString());
    }
  }

  private String structure(String text) throws IOException {
    return "structure=[" + Files.writeString(folder.resolve("s.pdb"), text) + "] ";
  }

  @Test
  void everyFieldReachesTheFile() {
    ExcitonModel model =
        sound(
            "energies=[12000, 12100; 12200] couplings=[10 –20 30] dipoles=[1 0 0; 0 2 0; 0 3 4]"
                + " disorder=[30 2:45] temperature=77 bath=debye reorganization=35 cutoff=106"
                + " modes=[200 0.1 1000 1 3; 90 0.02 500] energy_error=[20 3:5] coupling_error=8"
                + " dipole_error=0.1 disorder_error=4 temperature_error=2 reorganization_error=6"
                + " cutoff_error=7");
    assertArrayEquals(
        new double[][] {{12000, 10, -20}, {10, 12100, 30}, {-20, 30, 12200}}, model.hamiltonian());
    assertArrayEquals(new double[][] {{1, 0, 0}, {0, 2, 0}, {0, 3, 4}}, model.dipoles());
    assertArrayEquals(new double[] {30, 45, 30}, model.disorderSd());
    assertEquals(77, model.temperature());
    assertEquals(new Bath(Bath.Type.DEBYE, 35, 106), model.bath());
    assertEquals(4, model.modes().size());
    assertEquals(new Mode(200, 0.1, 1000, List.of(1, 3)), model.modes().get(0));
    assertEquals(new Mode(90, 0.02, 500, List.of(2)), model.modes().get(2));
    var errors = model.uncertainty();
    assertArrayEquals(new double[][] {{20, 8, 8}, {8, 20, 8}, {8, 8, 5}}, errors.hamiltonian());
    assertArrayEquals(new double[] {0.5, 0.5, 0.5}, errors.dipoles()[2]);
    assertArrayEquals(
        new double[] {4, 2, 6, 7},
        new double[] {
          errors.disorderSd()[1], errors.temperature(), errors.reorganization(), errors.cutoff()
        });
  }

  @Test
  void energiesAreConvertedAndAssumptionsNamed() {
    assertArrayEquals(
        new double[][] {{12500, 50}, {50, 16000}},
        sound("unit=nm energies=[800 625] couplings=50" + DIPOLES).hamiltonian());
    // The elementary charge over h c.
    assertEquals(
        1.5 * 1.602176634e-19 / (6.62607015e-34 * 2.99792458e10),
        sound("unit=eV energies=1.5").hamiltonian()[0][0],
        1e-5);
    assertTrue(
        make("energies=12500 cutoff=50 bath=debye")
            .report()
            .contains(
                "Assumed disorder=40 temperature=295 reorganization=9.5493. Give these options to"
                    + " override."));
    assertWarned(make("energies=[12000 12100] couplings=50"), "parallel");
  }

  @Test
  void startingModelKeepsWhatIsNotEntered() throws IOException {
    double[][] expected = ModelFile.load("fmo").hamiltonian();
    expected[2][2] = 12500;
    expected[0][1] = -95;
    expected[1][0] = -95;
    assertArrayEquals(
        expected,
        sound(
                "model=fmo unit=nm energies=3:800 couplings=2-1:-95 modes=[180 0.1 900 3]"
                    + " dipole_error=0.1")
            .hamiltonian());
    String first = Files.readString(file());
    String again = "model=[" + file() + "]";
    sound(again);
    assertEquals(first, Files.readString(file()));
    assertEquals(List.of(), sound(again + " modes=none").modes());
    // The dipoles go from a length of 1 to 6.1 D, and their errors with them.
    assertEquals(
        0.61, sound(structure(Structures.fmo()) + again).uncertainty().dipoles()[4][1], 1e-9);
  }

  @Test
  void filledFieldsGiveTheModelAgain() {
    Map<String, String> fields =
        command(Map.of("model", "fmo", "unit", "nm", "modes", "180 0.1 900 3 4"))
            .sketch(Progress.NONE);
    ExcitonModel copy = sound("unit=nm " + OptionText.format(fields));
    ExcitonModel fmo = ModelFile.load("fmo");
    for (int i = 0; i < 7; i++) {
      assertArrayEquals(fmo.hamiltonian()[i], copy.hamiltonian()[i], 0.01);
      assertArrayEquals(fmo.dipoles()[i], copy.dipoles()[i], 1e-6);
    }
    assertArrayEquals(fmo.disorderSd(), copy.disorderSd());
    assertEquals(77, copy.temperature());
    assertEquals(List.of(new Mode(180, 0.1, 900, List.of(3, 4))), copy.modes());
  }

  @Test
  void crystalStructureGivesThePublishedCouplingsOfFmo() throws IOException {
    ExcitonModel published = ModelFile.load("fmo");
    ExcitonModel model = sound(structure(Structures.fmo()) + "model=fmo");
    for (int i = 0; i < 7; i++) {
      assertArrayEquals(published.hamiltonian()[i], model.hamiltonian()[i], 7);
      // The bundled unit dipoles all point from ND to NB.
      assertArrayEquals(Vectors.scaled(-6.1, published.dipoles()[i]), model.dipoles()[i], 1e-6);
    }
  }

  @Test
  void couplingsFollowTheClosedForms() throws IOException {
    // Site 2 is beside site 1, site 3 in line with it, and site 4 at the magic angle.
    String text =
        ring(" BCL A   1", 0, 0, 0)
            + ring(" CLA A   2", 0, 0, 10)
            + ring(" PHO A   3", 20, 0, 0)
            + ring(" CHL A   4", -10, -10, -10);
    String options = structure(text) + "unit=nm energies=[2:625 CLA:500 800] dipole_length=pho:3";
    assertArrayEquals(
        new double[] {
          12500, 0.8 * 6.1 * 4.6 * SIDE_BY_SIDE, -2 * 0.8 * 6.1 * 3 * SIDE_BY_SIDE / 8, 0
        },
        sound(options).hamiltonian()[0],
        1e-5);
    Map<String, ResultsTable> tables = make(options + " screening=1").tables();
    assertEquals(
        6.1 * 4.6 * SIDE_BY_SIDE, tables.get("Couplings").getValue("coupling_cm-1", 0), 1e-5);
    assertEquals(20, tables.get("Couplings").getValue("distance_angstrom", 1));
    ResultsTable sites = tables.get("Sites");
    assertEquals("CLA A:2", sites.getStringValue("residue", 1));
    assertEquals(16000, sites.getValue("energy_cm-1", 1));
    assertEquals(10, sites.getValue("z_angstrom", 1));
    assertEquals(3.83, sites.getValue("dipole_x_debye", 3));
    assertRefused(() -> make(structure(text) + "energies=12000"), "dipole_length", "PHO:");
  }

  @Test
  void closePigmentsAndOpposedSignsAreWarnedOf() throws IOException {
    String pair =
        structure(ring(" BCL A   1", 0, 0, 0) + ring(" BCL A   2", 7, 0, 3.5)) + "energies=12000";
    assertWarned(make(pair), "1-2 (7.8 Å)", "too close", "couplings");
    assertEquals(-400, sound(pair + " couplings=1-2:-400").hamiltonian()[0][1]);
    assertTrue(make(pair + " couplings=-400").report().toString().contains("replace 1 of"));
    assertWarned(make(pair + " couplings=1-2:400"), "opposite sign", "1-2");
    assertWarned(make(pair + " couplings=-400 dipole_length=37.1"), "squared");
    assertWarned(make(pair + " couplings=-400 screening=2"), "dielectric");
    String rods =
        atom(" C1", " DYE A   1", 0, 0, 0)
            + atom(" C9", " DYE A   1", 12, 0, 0)
            + atom(" C1", " DYE A   2", 0, 20, 0)
            + atom(" C9", " DYE A   2", 12, 20, 0);
    assertWarned(
        make(structure(rods) + "energies=20000 atoms=[DYE C1 C9] dipole_length=10"), "too close");
    assertEquals(100 * 0.8 * SIDE_BY_SIDE / 8, ModelFile.read(file()).hamiltonian()[0][1], 1e-5);
  }

  @Test
  void energiesInAnotherUnitAreQuestioned() {
    assertWarned(make("energies=[800 810]" + DIPOLES), "energies look like nm", "Set unit");
    assertWarned(make("energies=[12500 810]" + DIPOLES), "site 2 looks like nm");
    assertWarned(make("energies=1.55"), "like eV");
    assertWarned(make("energies=1.55 unit=nm"), "like eV");
    assertWarned(make("energies=12500 unit=nm"), "like cm-1");
    assertWarned(make("energies=800 unit=eV"), "like nm");
    assertWarned(make("energies=[1.5 1.6] unit=eV couplings=0.01" + DIPOLES), "couplings", "80.66");
    assertWarned(make("energies=1.5 unit=eV disorder=0.005"), "disorder", "eV");
    assertRefused(
        () -> make("energies=[1.5 1.6] couplings=100" + DIPOLES), "like eV", "ground state");
    // Amide I and tryptophan.
    assertEquals(
        1650, sound("energies=[1650 1665] couplings=6 disorder=0" + DIPOLES).hamiltonian()[0][0]);
    assertEquals(40000, sound("energies=250 unit=nm").hamiltonian()[0][0]);
  }

  @Test
  void commandsQuestionAModelFileInNanometres() {
    make("energies=[800 810] couplings=50 disorder=0" + DIPOLES);
    Path model = file();
    for (PumpProbeCommand command :
        List.of(
            Calls.run(Simulate.class, null, "model", model, "delays", 5),
            Calls.run(TomographyFeasibility.class, null, "model", model, "survey", false),
            Calls.run(ShowSpeciesSpectra.class, null, "model", model, "draws", 0),
            make("model=[" + model + "]"))) {
      assertEquals(1, warnings(command).stream().filter(line -> line.contains("like nm")).count());
    }
    assertRefused(
        () -> Calls.run(Simulate.class, null, "model", model, "from", 12000, "to", 13000),
        "like nm",
        "Make Exciton Model",
        "far outside");
    assertRefused(
        () -> Calls.run(FindProcess.class, null, "model", model, "images", ";"), "like nm");
  }

  @Test
  void badEntriesAreRefusedAndSaveNothing() throws IOException {
    String fmo = structure(Structures.fmo());
    Map.ofEntries(
            Map.entry("", "Enter one of the energies"),
            Map.entry("energies=800,5", "one number or two"),
            Map.entry("energies=800nm", "'800nm' is not a number"),
            Map.entry("energies=[12000 NaN]", "not a number"),
            Map.entry("energies=[0 800] unit=nm", "site 1 must be above zero"),
            Map.entry("energies=[" + "12000 ".repeat(33) + "]", "limit is 32"),
            Map.entry("model=fmo energies=[1 2]", "7 sites"),
            Map.entry("model=dimer energies=3:12000", "from 1 to 2"),
            Map.entry("model=dimer energies=[1:12000 1:12100]", "twice"),
            Map.entry("model=dimer couplings=[1 2]", "1 pairs"),
            Map.entry("model=dimer couplings=1-1:5", "different"),
            Map.entry("model=dimer couplings=[1-2:5 2-1:6]", "twice"),
            Map.entry("model=dimer dipoles=[1 0; 0 1 0 0]", "x y z"),
            Map.entry("model=dimer modes=[200 0.1]", "damping"),
            Map.entry("model=dimer modes=[200 0.1 900 300 0.1 900]", "'300' is no site"),
            Map.entry("model=dimer dipole_error=10", "enter 0.1"),
            Map.entry("model=dimer coupling_error=-1", "coupling_error"),
            Map.entry("model=dimer chains=A", "without a structure"),
            Map.entry("model=dimer table=[" + file() + "]", "named twice"),
            Map.entry(fmo, "7 BCL A:377"),
            Map.entry(fmo + "model=dimer", "has 2 sites"),
            Map.entry(fmo + "energies=CLA:12000", "They are BCL"),
            Map.entry(fmo + "model=fmo dipoles=[1 0 0]", "with a structure"),
            Map.entry(fmo + "model=fmo atoms=NB", "two of its atoms"),
            Map.entry(fmo + "model=fmo table=[" + folder.resolve("./s.pdb") + "]", "overwritten"))
        .forEach((options, message) -> assertRefused(() -> make(options), message));
    assertFalse(Files.exists(file()));
    assertEquals(Structures.fmo(), Files.readString(folder.resolve("s.pdb")));
  }
}
