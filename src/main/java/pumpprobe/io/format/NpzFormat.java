package pumpprobe.io.format;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import pumpprobe.spectra.PumpProbeException;

/** NumPy's {@code .npz}: a zip of arrays. */
final class NpzFormat implements MapFormat {
  @Override
  public boolean recognizes(InputFile file) {
    String start = file.start();
    return start.length() >= 4 && start.startsWith("PK") && (byte) start.charAt(2) < 8;
  }

  @Override
  public RawMatrix read(InputFile file) throws IOException {
    try (ZipFile zip = new ZipFile(file.path().toFile(), StandardCharsets.ISO_8859_1)) {
      return new NpzArchive(zip).matrix();
    } catch (ZipException | IllegalArgumentException e) {
      throw new PumpProbeException(
          "The zip archive is truncated or damaged (" + e.getMessage() + ").", e);
    }
  }
}
