package pumpprobe.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static pumpprobe.testing.Refusals.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Absorption spectra as spectrometers and spreadsheets save them. */
class AbsorptionFileTest {
  @TempDir Path folder;

  private AbsorptionFile read(String text) throws IOException {
    return AbsorptionFile.read(Files.writeString(folder.resolve("spectrum.txt"), text), 12800);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "12500,0.2\n12800,1\n13000,0.5\n",
        "Wavelength (nm);Abs\r\n769,2307692;0,5\r\n781,25;1\r\n800;0,2\r\n",
        "# eV\tOD\n1.549802\t0.2\n1.586998\t1\n1.611795\t0.5\n1.7\t\n"
      })
  void anyUnitAndOrderGiveTheSame(String text) throws IOException {
    AbsorptionFile found = read(text);
    assertArrayEquals(new double[] {12500, 12800, 13000}, found.wavenumbers().toArray(), 0.01);
    assertArrayEquals(new double[] {0.2, 1, 0.5}, found.values());
  }

  @Test
  void otherTablesAreRefused() {
    assertRefused(() -> read("1,2,3\n4,5,6\n"), "two columns", "3");
    assertRefused(() -> read("0.1,12500\n0.2,12600\n"), "first column");
    assertRefused(() -> read("0.2,12500\n1.6,12800\n0.5,13000\n"), "first column");
    assertRefused(() -> read("-1,2\n-4,5\n"), "positive");
  }
}
