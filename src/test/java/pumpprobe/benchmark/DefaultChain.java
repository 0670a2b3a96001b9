package pumpprobe.benchmark;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Times Find Time Zero and the deconvolution of the measured maps, in any release's jar. */
final class DefaultChain {
  private static final String FIRST_RELEASE = "974efd7";

  /** Each map with an onset, and the options that it needs to open and to be deconvolved. */
  private static final List<String> MAPS =
      List.of(
          "lab-data/4TT_PBS.ascii]|",
          "lab-data/synWTred670_700nm_exc2RPnocycle1nm_reva.ascii]|",
          "lab-data/PCP1.-50000fs.PP.txt] spectral_unit=pixel|",
          "lab-data/cp8b.txt]|",
          "lab-data/exp03_20180103 -t0 -chirp.csv]|",
          "lab-data/Prueba_medida_csv.csv]|",
          "lab-data/ACN_001.SIA]|",
          "lab-data/te_data_file.csv]|fwhm=100",
          "lab-data/test.npz] delay_unit=ns|",
          "lab-data/NIR800_tcorr] delay_file=[@lab-data/NIR800_tatime]"
              + " spectral_file=[@lab-data/NIR800_tawavelength]|",
          "field-data/hippius.ascii]|",
          "field-data/streak_ps1.ascii]|",
          "field-data/flups.txt] delay_file=[@field-data/flups_time.txt]"
              + " spectral_file=[@field-data/flups_wl.txt]|",
          "field-data/Sample_2.SIA]|",
          "field-data/2008Polli_betacar_chex_sim.ascii]|");

  private DefaultChain() {}

  /** The first release's standalone jar, built once from the repository's history. */
  static Path firstRelease(Path folder) throws Exception {
    Path source = folder.resolve(FIRST_RELEASE).toAbsolutePath();
    Path jar = source.resolve("target/pump-probe.jar");
    if (!Files.exists(jar)) {
      Report.output(
          new ProcessBuilder("git", "clone", "--quiet", "--no-checkout", ".", source.toString()));
      Report.output(
          new ProcessBuilder("git", "checkout", "--quiet", FIRST_RELEASE)
              .directory(source.toFile()));
      Report.output(
          new ProcessBuilder(
                  File.separatorChar == '/' ? "mvn" : "mvn.cmd",
                  "--quiet",
                  "package",
                  "-DskipTests")
              .directory(source.toFile()));
    }
    return jar;
  }

  /** The seconds that each map takes, in one run of a jar that starts cold. */
  static double[] seconds(Path jar, Path data, Path folder) throws Exception {
    StringBuilder macro = new StringBuilder();
    for (String map : MAPS) {
      String[] options =
          ("path=[@" + map)
              .replace("@", data.toAbsolutePath().toString().replace('\\', '/') + "/")
              .split("\\|", -1);
      macro.append(
          String.join(
              "\n",
              "run(\"Open Pump-Probe Data\", \"" + options[0] + "\");",
              "begin = getTime();",
              "run(\"Find Time Zero\");",
              "run(\"Deconvolve Pump-Probe\", \"" + options[1] + "\");",
              "print(\"took \" + (getTime() - begin));",
              "close(\"*\");\n"));
    }
    Path file = Files.writeString(folder.resolve("chain.ijm"), macro);
    return Report.output(
            new ProcessBuilder(Report.JAVA, "-Xmx2g", "-jar", jar.toString(), file.toString()))
        .lines()
        .filter(line -> line.startsWith("took "))
        .mapToDouble(line -> Double.parseDouble(line.substring(5)) / 1000)
        .toArray();
  }
}
