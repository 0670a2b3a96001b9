package pumpprobe.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import java.awt.event.KeyEvent;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scijava.Context;
import org.scijava.command.Command;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;
import org.scijava.convert.AbstractConverter;
import org.scijava.convert.ConvertService;
import org.scijava.convert.Converter;
import org.scijava.io.IOService;
import org.scijava.plugin.PluginIndex;
import org.scijava.plugin.PluginInfo;
import pumpprobe.fiji.commands.FindTimeZero;
import pumpprobe.fiji.commands.FitDecays;
import pumpprobe.fiji.commands.OpenSample;
import pumpprobe.fiji.commands.SaveData;
import pumpprobe.fiji.commands.SubtractBackground;
import pumpprobe.fiji.image.MapImages;

/** What SciJava's services, as Fiji uses them, make of the commands. */
class InFijiTest {
  private static Context context;

  /** Stands in for a Dataset, whose library cannot be had here. */
  record Foreign(ImagePlus content) {}

  /** Does for it what Fiji's legacy layer does for a Dataset. */
  public static final class Unwrap extends AbstractConverter<Foreign, ImagePlus> {
    @Override
    public <T> T convert(Object source, Class<T> type) {
      return type.cast(((Foreign) source).content);
    }

    @Override
    public Class<ImagePlus> getOutputType() {
      return ImagePlus.class;
    }

    @Override
    public Class<Foreign> getInputType() {
      return Foreign.class;
    }
  }

  @BeforeAll
  static void start() {
    PluginIndex index = new PluginIndex();
    index.add(new PluginInfo<>(Unwrap.class, Converter.class));
    context =
        new Context(List.of(CommandService.class, IOService.class, ConvertService.class), index);
  }

  @AfterAll
  static void stop() {
    context.dispose();
  }

  private static CommandModule run(
      Class<? extends Command> type, boolean processed, Object... inputs) throws Exception {
    return context.service(CommandService.class).run(type, processed, inputs).get();
  }

  private static ImagePlus sample() throws Exception {
    return (ImagePlus) run(OpenSample.class, false).getOutput("result");
  }

  @Test
  void theSearchBarListsNoCommandTwice() {
    List<CommandInfo> ours =
        context.service(CommandService.class).getCommands().stream()
            .filter(info -> info.getClassName().matches("pumpprobe\\.fiji\\.commands\\.\\w+"))
            .toList();
    assertEquals(Commands.entries().size(), ours.size());
    assertEquals(List.of(), ours.stream().filter(CommandInfo::isVisible).toList());
  }

  @Test
  void preprocessingLeavesAnOmittedNumberAutomatic() throws Exception {
    CommandModule done = run(SubtractBackground.class, true, "image", sample());
    assertNull(done.getInput("before"));
    assertEquals(
        run(SubtractBackground.class, false, "image", sample()).getOutput("report"),
        done.getOutput("report"));
  }

  @Test
  void aConvertedImageGivesColumnsThatAnyScriptReads() throws Exception {
    Map<?, ?> tables =
        (Map<?, ?>) run(FitDecays.class, false, "image", new Foreign(sample())).getOutput("arrays");
    double[] lifetimes = (double[]) ((Map<?, ?>) tables.get("Lifetimes")).get("lifetime_fs");
    assertEquals(6000, lifetimes[1], 200);
  }

  @Test
  void anEarlierEscCancelsNothing() throws Exception {
    ImagePlus sample = sample();
    IJ.setKeyDown(KeyEvent.VK_ESCAPE);
    assertNotNull(run(FindTimeZero.class, false, "image", sample).getOutput("result"));
  }

  @Test
  void instrumentFilesHaveAnEagerOpenerAndOthersDoNot(@TempDir Path folder) throws Exception {
    IOService files = context.service(IOService.class);
    Path ascii = folder.resolve("a.ASCII");
    Path csv = folder.resolve("a.csv");
    run(SaveData.class, false, "image", sample(), "path", ascii.toFile());
    run(SaveData.class, false, "image", sample(), "path", csv.toFile());
    assertTrue(files.getOpener(ascii.toString()).getInfo().is("eager"));
    assertEquals(730, MapImages.toMap((ImagePlus) files.open(ascii.toString())).spectral().last());
    assertFalse(files.getOpener(csv.toString()) instanceof InstrumentFiles);
  }

  @ParameterizedTest
  @CsvSource({
    "1.8, 1.54p, Java 17",
    "11, 1.54p, Java 17",
    "17, 1.54f, ImageJ 1.54m",
    "21, 1.53t, ImageJ 1.54m"
  })
  void anOldInstallationIsToldWhatItLacks(String java, String imageJ, String needed) {
    assertTrue(Pump_Probe.lacking(java, imageJ).contains("needs " + needed));
    assertEquals("", Pump_Probe.lacking("25", "1.55a"));
  }
}
