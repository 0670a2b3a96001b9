package pumpprobe.structure;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import pumpprobe.io.text.Lines;
import pumpprobe.io.text.Source;
import pumpprobe.spectra.Limits;
import pumpprobe.spectra.Progress;

/**
 * Opens a PDB or mmCIF file, plain or gzipped. The content tells which; the name does not count.
 */
final class StructureFile {
  private static final String GZIP = "\u001f\u008b";
  private static final int LINES_PER_REPORT = 4096;

  private StructureFile() {}

  /** Gives the file's atoms to the residues. */
  static void read(Path path, Residues residues, Progress progress) throws IOException {
    boolean packed = Source.start(path, 2).equals(GZIP);
    // Coordinates pack to about a quarter.
    double size = Files.size(path) * (packed ? 4.0 : 1.0);
    PdbRecords pdb = new PdbRecords(residues);
    CifAtomSites sites = new CifAtomSites(residues);
    CifTokens tokens = new CifTokens(sites);
    try (InputStream bytes = Files.newInputStream(path);
        Lines lines = new Lines(packed ? new GZIPInputStream(bytes, 1 << 16) : bytes)) {
      boolean cif = false;
      long characters = 0;
      for (String line = lines.next(); line != null; line = lines.next()) {
        characters += line.length() + 1;
        Limits.checkFileSize(characters);
        if (lines.number() % LINES_PER_REPORT == 0) {
          progress.report(Math.min(1, characters / size));
        }
        // No PDB record starts like either, and an mmCIF file has both above its atoms.
        cif = cif || startsBlock(line.strip()) || line.strip().startsWith("loop_");
        if (cif) {
          tokens.read(line, lines.number());
        } else {
          pdb.read(line, lines.number());
        }
      }
    }
    tokens.finish();
    sites.finish();
  }

  /** Whether a text starts a data block of CIF. */
  static boolean startsBlock(String text) {
    return text.regionMatches(true, 0, "data_", 0, 5);
  }
}
