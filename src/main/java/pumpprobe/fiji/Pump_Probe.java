package pumpprobe.fiji;

import ij.IJ;
import ij.plugin.PlugIn;

/**
 * The way from ImageJ's menu into the plugin; its argument is a command's class name. This class
 * alone is compiled for Java 8, so that an old installation is told what it lacks.
 *
 * <p>A failure stops the macro. ImageJ's own batch mode would still exit with 0, or wait in a
 * dialog, so with {@code -Dpumpprobe.exitOnError=true} the message is printed and the JVM exits
 * with 1.
 */
public final class Pump_Probe implements PlugIn {
  static final String EXIT_ON_ERROR = "pumpprobe.exitOnError";
  private static final int JAVA = 17;
  private static final String IMAGEJ = "1.54m";

  /** ImageJ makes one for each call. */
  public Pump_Probe() {}

  /** What an installation lacks; empty if it will do. */
  static String lacking(String java, String imageJ) {
    if (Integer.parseInt(java.replaceFirst("^1\\.", "").replaceFirst("\\D.*", "")) < JAVA) {
      return "Pump-Probe needs Java "
          + JAVA
          + " or later, but this is Java "
          + java
          + ".\n"
          + "Use Fiji's Latest download, or an ImageJ that runs on a newer Java.";
    }
    return imageJ.compareTo(IMAGEJ) < 0
        ? "Pump-Probe needs ImageJ "
            + IMAGEJ
            + " or later, but this is "
            + imageJ
            + ".\nChoose Help > Update ImageJ."
        : "";
  }

  @Override
  public void run(String commandName) {
    String lack =
        lacking(
            System.getProperty("java.specification.version"),
            IJ.getVersion().replaceFirst(".*/", ""));
    if (lack.isEmpty()) {
      try {
        Adapter.run(commandName);
        return;
      } catch (NoClassDefFoundError e) {
        lack =
            "Pump-Probe lacks a library ("
                + e.getMessage()
                + ").\nInstall it again as its README says, with the folder jars.";
      }
    }
    if (Boolean.getBoolean(EXIT_ON_ERROR)) {
      System.err.println(lack);
      System.exit(1);
    }
    IJ.error("Pump-Probe", lack);
  }
}
