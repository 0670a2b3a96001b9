package pumpprobe.fiji.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pumpprobe.fiji.image.MapImages;
import pumpprobe.fiji.options.DialogWords;
import pumpprobe.fiji.options.OptionSet;
import pumpprobe.fiji.options.OptionText;
import pumpprobe.internal.Times;
import pumpprobe.spectra.SpectralMap;
import pumpprobe.testing.Calls;
import pumpprobe.testing.Maps;

/** Units, the dialog's words, and files that must not be lost. */
class HabitsTest {
  @TempDir Path folder;

  private static ImagePlus sample() {
    return Calls.run(OpenSample.class, null).result();
  }

  @ParameterizedTest
  @CsvSource({
    "delay_to=1.5 ps, 1500",
    "delay_to=[0.002 ns] spectral_to=500, 2000",
    "delay_to=1e-6us, 1000",
    "delay_to=600, 600"
  })
  void timesTakeAUnit(String options, double lastFs) {
    CropAndBin crop =
        (CropAndBin) new OptionSet(CropAndBin.class).create(OptionText.parse(options), sample());
    crop.run();
    assertEquals(lastFs, MapImages.toMap(crop.result()).delaysFs().last());
  }

  @ParameterizedTest
  @CsvSource({
    "999, 999 fs",
    "999.9, 1 ps",
    "-2.5e6, -2.5 ns",
    "3e9, 3 µs",
    "4e12, 4 ms",
    "1.2e17, 120 s"
  })
  void timesAreWrittenInAUnitThatSuits(double fs, String text) {
    assertEquals(text, Times.format(fs, 3));
  }

  @Test
  void theSignalsUnitTravels() {
    Path file = folder.resolve("r.csv");
    Calls.run(
        SaveData.class,
        Calls.run(Deconvolve.class, Calls.run(FindTimeZero.class, sample()).result()).result(),
        "path",
        file);
    assertEquals(
        "Response (mOD)",
        MapImages.toMap(Calls.run(OpenData.class, null, "path", file).result())
            .metadata()
            .valueTitle());
  }

  @Test
  void messagesUseTheDialogsWordsButLeaveEnglishAndNamesAlone() {
    OptionSet fit = new OptionSet(FitDecays.class);
    assertEquals(
        "Fitted from 1 ps to 2 ps in 'my fwhm.csv'. Give \"IRF FWHM\", or \"Add a constant\""
            + " ticked.",
        DialogWords.of(
            "Fitted from 1 ps to 2 ps in 'my fwhm.csv'. Give fwhm, or offset=true.", fit));
  }

  @Test
  void aMacroKeepsACopyOfMeasuredDataButNotOfItsOwnFiles() throws IOException {
    Path raw = folder.resolve("raw.csv");
    String measured = "0,1,2,3,4,5,6,7,8,9\n".repeat(20);
    Files.writeString(raw, measured);
    assertEquals(
        List.of("Saved " + raw + ". The data that it held are kept as raw.csv.bak"),
        Calls.run(SaveData.class, sample(), "path", raw).report());
    assertEquals(
        List.of("Saved " + raw), Calls.run(SaveData.class, sample(), "path", raw).report());
    assertEquals(measured, Files.readString(folder.resolve("raw.csv.bak")));
    assertEquals(2, folder.toFile().list().length);
  }

  @Test
  void typedRegionsAreMasked() {
    SpectralMap map =
        MapImages.toMap(
            Calls.run(MaskSelection.class, sample(), "regions", "0..0.1 ps x 430..433; .. x 730..")
                .result());
    assertEquals(201 * 270 - 6 * 3 - 270, Maps.plane(map).present().count());
    assertTrue(Double.isNaN(Maps.plane(map).get(55, 2)));
  }

  @Test
  void aReopenedResponseStillKnowsItsSignal() {
    ImagePlus signal = Calls.run(FindTimeZero.class, sample()).result();
    Calls.run(SaveData.class, signal, "path", folder.resolve("s.tif"));
    Calls.run(
        SaveData.class,
        Calls.run(Deconvolve.class, signal).result(),
        "path",
        folder.resolve("r.tif"));
    ImagePlus response = Calls.run(OpenData.class, null, "path", folder.resolve("r.tif")).result();
    assertTrue(
        Explore.isMadeFrom(
            response, Calls.run(OpenData.class, null, "path", folder.resolve("s.tif")).result()));
    assertFalse(Explore.isMadeFrom(response, sample()));
  }
}
