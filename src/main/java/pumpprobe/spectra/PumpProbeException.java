package pumpprobe.spectra;

/** Input that cannot be used. The message is written for the user and names the cause. */
public final class PumpProbeException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public PumpProbeException(String message) {
    super(message);
  }

  public PumpProbeException(String message, Throwable cause) {
    super(message, cause);
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
