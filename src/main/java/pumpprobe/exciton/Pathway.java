package pumpprobe.exciton;

import java.util.Locale;
import java.util.Set;
import pumpprobe.spectra.Labelled;

/** A contribution to the pump-probe operator. */
public enum Pathway implements Labelled {
  /** Ground-state bleach. */
  BLEACH,
  /** Stimulated emission. */
  EMISSION,
  /** Excited-state absorption. */
  ABSORPTION;

  /** The whole operator. */
  public static final Set<Pathway> ALL = Set.of(values());

  @Override
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
