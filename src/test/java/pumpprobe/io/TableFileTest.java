package pumpprobe.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static pumpprobe.testing.Refusals.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pumpprobe.spectra.Table;

/** Tables of numbers with named columns. */
class TableFileTest {
  @TempDir Path folder;

  @Test
  void namesWithDigitsAreNames() throws IOException {
    Table table =
        TableFile.readNumbers(
            Files.writeString(
                folder.resolve("state.csv"),
                "delay_fs,p1,p2,re1_2,im1_2\n50,0.4,0.6,0.1,-0.2\n60,0.5,0.5,0,0.3\n"));
    assertEquals(List.of("delay_fs", "p1", "p2", "re1_2", "im1_2"), table.names());
    assertArrayEquals(new double[] {-0.2, 0.3}, table.numbers("im1_2"));
  }

  @Test
  void suchATableIsNoMap() throws IOException {
    Path path =
        Files.writeString(
            folder.resolve("map.csv"),
            "nm,t1,t2,t3,t4\n400,1,2,3,4\n410,2,3,4,5\n420,3,4,5,6\n430,3,4,5,7\n");
    assertRefused(() -> MapReader.open(path, new OpenOptions()), "an axis needs plain numbers");
  }
}
