package pumpprobe.fiji;

import static java.nio.charset.StandardCharsets.UTF_8;

import ij.IJ;
import ij.Macro;
import ij.Menus;
import ij.macro.Interpreter;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pumpprobe.fiji.commands.Failures;
import pumpprobe.io.TextFile;

/**
 * Runs a macro in headless ImageJ: {@code java -jar pump-probe.jar MACRO.ijm [ARGUMENT]}. The exit
 * code is 0 on success, 1 on any failure, including {@code exit("message")}, and 2 for a wrong
 * call.
 */
public final class Launcher {
  private static final String USAGE = "Usage: java -jar pump-probe.jar MACRO.ijm [ARGUMENT]";

  /** ImageJ prints these failures and carries on; only who is printing tells them from output. */
  private static final Set<String> FAILING =
      Set.of(
          "ij.IJ.error", "ij.IJ.handleException", "ij.IJ.outOfMemory", "ij.macro.Functions.exit");

  private Launcher() {}

  /** Runs the macro and exits. */
  public static void main(String[] arguments) {
    boolean help = arguments.length == 1 && Set.of("-h", "--help").contains(arguments[0]);
    if (help || arguments.length < 1 || arguments.length > 2) {
      (help ? System.out : System.err).println(USAGE);
      System.exit(help ? 0 : 2);
    }
    System.setProperty("java.awt.headless", "true");
    System.setProperty(Pump_Probe.EXIT_ON_ERROR, "true");
    // ImageJ would otherwise load whatever lies in a plugins folder of the working directory.
    System.setProperty("plugins.dir", arguments[0]);
    watchOutput();
    Interpreter interpreter = new Interpreter();
    try {
      String macro = TextFile.read(Path.of(arguments[0]));
      registerCommands();
      interpreter.run(macro, arguments.length > 1 ? arguments[1] : "");
    } catch (RuntimeException | Error e) {
      if (interpreter.wasError()) {
        // ImageJ has printed the error with its line.
        System.exit(1);
      }
      if (!Macro.MACRO_CANCELED.equals(e.getMessage())
          || !e.getStackTrace()[0].getMethodName().equals("exit")) {
        fail(Failures.describe(e));
      }
    }
    System.exit(interpreter.wasError() ? 1 : 0);
  }

  @SuppressWarnings("unchecked") // ImageJ's table of commands is a raw Hashtable of strings.
  private static void registerCommands() {
    // The first command makes ImageJ build its table.
    IJ.run("Close All");
    Menus.getCommands().putAll(Commands.entries());
  }

  private static void watchOutput() {
    System.setOut(
        new PrintStream(System.out, true, UTF_8) {
          @Override
          public void println(@Nullable String line) {
            List<String> callers =
                StackWalker.getInstance()
                    .walk(
                        frames ->
                            frames
                                .map(frame -> frame.getClassName() + "." + frame.getMethodName())
                                .toList());
            int log = callers.indexOf("ij.IJ.log");
            if (callers.stream().anyMatch(FAILING::contains)
                || (log >= 0 && callers.get(log + 1).equals("ij.Executer.run"))) {
              fail(String.valueOf(line));
            }
            super.println(line);
          }
        });
  }

  private static void fail(String message) {
    System.out.flush();
    System.err.println(message);
    System.exit(1);
  }
}
