package pumpprobe.testing;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.function.Executable;
import pumpprobe.spectra.PumpProbeException;

/** Checks that bad input is refused. */
public final class Refusals {
  private Refusals() {}

  /** The action must be refused with a message that holds all these parts. */
  public static void assertRefused(Executable action, String... parts) {
    String message = assertThrows(PumpProbeException.class, action).getMessage();
    for (String part : parts) {
      assertTrue(message.contains(part), () -> "'" + part + "' is not in: " + message);
    }
  }
}
