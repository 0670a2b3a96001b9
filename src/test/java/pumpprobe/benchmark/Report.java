package pumpprobe.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import pumpprobe.deconvolution.Method;
import pumpprobe.io.MapWriter;
import pumpprobe.spectra.SpectralMap;

/**
 * Runs the benchmarks and NumPy's in one go, prints the ratios, and fails if a target is missed.
 */
public final class Report {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private boolean missed;

  private Report() {}

  /** Runs everything from the project's folder. */
  public static void main(String[] arguments) throws Exception {
    python("1", "benchmark/blas.py");
    Report report = new Report();
    report.cursor();
    report.globalFit();
    report.modelFits();
    report.againstNumPy();
    report.againstFirstRelease();
    for (Method method : List.of(Method.TWO_STAGE, Method.JOINT)) {
      report.scaling(method);
    }
    System.exit(report.missed ? 1 : 0);
  }

  private void againstNumPy() throws Exception {
    Path folder = Files.createDirectories(Path.of("target", "benchmark"));
    SpectralMap signal = Jobs.noisyDimer();
    MapWriter.save(folder.resolve("absorptive.csv"), signal, 0, false);
    MapWriter.save(folder.resolve("dispersive.csv"), signal, 0, true);
    Map<String, Double> numpy = new HashMap<>();
    for (String threads : List.of("1", "2")) {
      JsonParser.parseString(python(threads, "benchmark/timing.py", folder.toString()))
          .getAsJsonObject()
          .asMap()
          .forEach((job, seconds) -> numpy.merge(job, seconds.getAsDouble(), Math::min));
    }
    Map<String, Double> java = new HashMap<>();
    for (RunResult result :
        new Runner(
                new OptionsBuilder()
                    .include(Jobs.class.getName())
                    .mode(Mode.AverageTime)
                    .timeUnit(TimeUnit.SECONDS)
                    .forks(1)
                    .jvmArgs("-Xmx2g")
                    .warmupIterations(5)
                    .warmupTime(TimeValue.seconds(2))
                    .measurementIterations(5)
                    .measurementTime(TimeValue.seconds(1))
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .run()) {
      java.put(result.getPrimaryResult().getLabel(), result.getPrimaryResult().getScore());
    }
    compare("two-stage", java.get("twoStage"), numpy.get("two_stage"), 12);
    compare("joint, against NumPy's two-stage", java.get("joint"), numpy.get("two_stage"), 2);
    compare("FMO operator", java.get("fmoOperator"), numpy.get("fmo_operator"), 4);
  }

  private void cursor() {
    Cursor.seconds(200, 270);
    double large = Cursor.seconds(2048, 1000);
    double small = Cursor.seconds(200, 270);
    print(
        large < 2 * small,
        "the cursor's plots on 2048 x 1000 pixels: %.1f ms, %.2f times those on 200 x 270 (target"
            + " 2)",
        1e3 * large,
        large / small);
  }

  private void globalFit() throws Exception {
    Path data = Path.of(System.getProperty("pumpprobe.data", "data"));
    if (Files.isDirectory(data.resolve("field-data"))) {
      GlobalFits.Timing theirs = GlobalFits.numpy(data);
      GlobalFits.Timing ours = GlobalFits.hippius(false);
      compare("Global Fit of hippius", ours.seconds(), theirs.seconds(), 5);
      print(
          ours.rms() < 1.001 * theirs.rms(),
          "its rms residual: %.5f, NumPy %.5f",
          ours.rms(),
          theirs.rms());
      print(
          true,
          "the whole command with its defaults, Find Time Zero included: %.2f s",
          GlobalFits.hippius(true).seconds());
    } else {
      System.out.println("skipped the global fit of hippius: it is not in " + data);
    }
    double base = GlobalFits.simulated(200, 1);
    double channels = GlobalFits.simulated(2000, 1) / base;
    double delays = GlobalFits.simulated(200, 10) / base;
    print(
        Math.max(channels, delays) <= 15,
        "Global Fit, 10 x the channels: %.1f times the %.2f s; 10 x the delays: %.1f times (target"
            + " 15)",
        channels,
        base,
        delays);
  }

  private void modelFits() throws Exception {
    Path data = Path.of(System.getProperty("pumpprobe.data", "data"));
    Path folder = Files.createDirectories(Path.of("target", "benchmark"));
    if (Files.isDirectory(data.resolve("mismatch"))) {
      double ours = ModelFits.seconds("dimer", data, folder);
      double theirs = Double.POSITIVE_INFINITY;
      for (String threads : List.of("1", "2")) {
        String seconds =
            python(threads, "benchmark/fit_timing.py", data.toString(), folder.toString());
        theirs = Math.min(theirs, Double.parseDouble(seconds));
      }
      compare("Fit Exciton Model, dimer", ours, theirs, 3);
    } else {
      System.out.println("skipped the dimer's fit: there is no prototype in " + data);
    }
    double fmo = ModelFits.seconds("fmo", data, folder);
    print(fmo < 300, "Fit Exciton Model, FMO, cold in a 2 GB heap: %.0f s (target 300)", fmo);
  }

  private void againstFirstRelease() throws Exception {
    Path data = Path.of(System.getProperty("pumpprobe.data", "data"));
    if (!Files.isDirectory(data.resolve("field-data"))) {
      System.out.println("skipped the default chain: there are no measured maps in " + data);
      return;
    }
    Path folder = Files.createDirectories(Path.of("target", "benchmark"));
    double[] before = DefaultChain.seconds(DefaultChain.firstRelease(folder), data, folder);
    double[] now = DefaultChain.seconds(Path.of("target", "pump-probe.jar"), data, folder);
    double ratio = Arrays.stream(now).sum() / Arrays.stream(before).sum();
    print(
        ratio <= 0.5,
        "default chain on %d measured maps: %.1f s, first release %.1f s: %.2f of its time (target"
            + " 0.5); 4TT, cold: %.1f s against %.1f s",
        now.length,
        Arrays.stream(now).sum(),
        Arrays.stream(before).sum(),
        ratio,
        now[0],
        before[0]);
  }

  private void compare(String job, double ours, double theirs, double target) {
    print(
        theirs / ours >= target,
        "%s: %.3f s, NumPy %.3f s: %.1f times faster (target %.0f)",
        job,
        ours,
        theirs,
        theirs / ours,
        target);
  }

  private void scaling(Method method) throws Exception {
    double[] base = measure(method, 200, 400, 20);
    Map<String, double[]> larger = new LinkedHashMap<>();
    larger.put("10 x the channels", measure(method, 2000, 400, 20));
    larger.put("10 x the delays, longer", measure(method, 200, 4000, 20));
    larger.put("10 x the delays, denser", measure(method, 200, 4000, 2));
    larger.forEach(
        (name, cost) ->
            print(
                cost[0] / base[0] <= 15 && cost[1] / base[1] <= 15,
                "%s, %s: %.1f times the %.2f s, %.1f times the %.1f MB (target 15)",
                method.label(),
                name,
                cost[0] / base[0],
                base[0],
                cost[1] / base[1],
                base[1]));
    for (int[] size : new int[][] {{2048, 1000}, {256, 20_000}}) {
      double[] cost = measure(method, size[0], size[1], 20);
      print(
          cost[2] < 0.01,
          "%s, %d channels x %d delays in a 2 GB heap: %.0f s, %.0f MB, rms error %.1e at a noise"
              + " of 1e-2",
          method.label(),
          size[0],
          size[1],
          cost[0],
          cost[1],
          cost[2]);
    }
  }

  private static double[] measure(Method method, int channels, int delays, int stepFs)
      throws Exception {
    String line =
        output(
            new ProcessBuilder(
                JAVA,
                "-Xmx2g",
                "-cp",
                System.getProperty("java.class.path"),
                Scaling.class.getName(),
                method.name(),
                "" + channels,
                "" + delays,
                "" + stepFs));
    return Stream.of(line.strip().split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  static String output(ProcessBuilder builder) throws Exception {
    Process process = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String text = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(
          "This failed: "
              + builder.command().get(0)
              + " "
              + builder.command().subList(builder.command().size() - 3, builder.command().size()));
    }
    return text;
  }

  /** What a script prints with this many BLAS threads. */
  static String python(String threads, String script, String... arguments) throws Exception {
    ProcessBuilder python =
        new ProcessBuilder(System.getProperty("python", "python3"), "-B", script);
    python.command().addAll(List.of(arguments));
    python.environment().put("OPENBLAS_NUM_THREADS", threads);
    return output(python);
  }

  private void print(boolean met, String format, Object... values) {
    missed |= !met;
    System.out.println(
        (met ? "met     " : "MISSED  ") + String.format(Locale.ROOT, format, values));
  }
}
