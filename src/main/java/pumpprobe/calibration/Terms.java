package pumpprobe.calibration;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import pumpprobe.fitting.Parameter;
import pumpprobe.pulse.Irf;
import pumpprobe.spectra.Units;

/**
 * What a {@link RiseModel} holds, with the values of its parameters. A channel's amplitudes come in
 * this order: the decays, each beat's cosine and sine, the artefact's terms, the precursor's, the
 * drift, and the baseline.
 *
 * @param byRole the parameters
 * @param artefact the number of the artefact's terms: a Gaussian and its derivatives
 * @param early whether beats may be over within a few σ, as only those of {@link EarlyBeats} may
 */
public record Terms(Map<Role, List<Parameter>> byRole, int artefact, boolean early) {
  /** No parameters. */
  public static final Terms NONE = new Terms(Map.of(), 0, false);

  public List<Parameter> of(Role role) {
    return byRole.getOrDefault(role, List.of());
  }

  public int count(Role role) {
    return of(role).size();
  }

  public double[] values(Role role) {
    return of(role).stream().mapToDouble(Parameter::value).toArray();
  }

  /** The value of a role with one parameter at most; 0 if it has none. */
  public double value(Role role) {
    return of(role).isEmpty() ? 0 : of(role).get(0).value();
  }

  /** The standard deviation of the IRF. */
  public double sigmaFs() {
    return Math.exp(value(Role.WIDTH));
  }

  /** By how many σ the tail delays the IRF's centroid. */
  double tailDelaySigmas() {
    return value(Role.TAIL_SHARE) * Math.exp(value(Role.TAIL));
  }

  /** The IRF that the parameters describe. */
  public Irf irf() {
    double fwhm = sigmaFs() * Units.FWHM_PER_SIGMA;
    return count(Role.TAIL) == 0
        ? Irf.winged(fwhm, value(Role.WINGS))
        : Irf.tailed(fwhm, value(Role.TAIL_SHARE), sigmaFs() * Math.exp(value(Role.TAIL)));
  }

  /** The artefact's standard deviation at a position from −1 to 1. */
  public double artefactSigmaFs(double position) {
    return sigmaFs() * Math.exp(value(Role.ARTEFACT_WIDTH) + position * value(Role.ARTEFACT_SLOPE));
  }

  /** How many amplitudes describe the sample: the decays' and the beats'. */
  public int causal() {
    return count(Role.LIFETIME) + 2 * count(Role.FREQUENCY);
  }

  public Terms with(Role role, List<Parameter> parameters) {
    Map<Role, List<Parameter>> changed = new EnumMap<>(Role.class);
    changed.putAll(byRole);
    changed.put(role, List.copyOf(parameters));
    return new Terms(changed, artefact, early);
  }

  /** With one more parameter in a role. */
  public Terms plus(Role role, Parameter parameter) {
    return with(role, Stream.concat(of(role).stream(), Stream.of(parameter)).toList());
  }

  Terms without(Role role, int index) {
    List<Parameter> rest = new ArrayList<>(of(role));
    rest.remove(index);
    return with(role, rest);
  }

  Terms withArtefact(int terms) {
    return new Terms(byRole, terms, early);
  }

  Terms withEarlyBeats() {
    return new Terms(byRole, artefact, true);
  }

  /** All parameters, in the order of their roles. */
  public List<Parameter> parameters() {
    return Stream.of(Role.values()).flatMap(role -> of(role).stream()).toList();
  }

  /** The place of a role's first parameter among all. */
  public int indexOf(Role role) {
    int index = 0;
    for (Map.Entry<Role, List<Parameter>> entry : byRole.entrySet()) {
      index += entry.getKey().compareTo(role) < 0 ? entry.getValue().size() : 0;
    }
    return index;
  }

  /** The same terms with other parameters, in the order of {@link #parameters}. */
  public Terms at(List<Parameter> parameters) {
    Map<Role, List<Parameter>> changed = new EnumMap<>(Role.class);
    for (Role role : Role.values()) {
      changed.put(role, parameters.subList(indexOf(role), indexOf(role) + count(role)));
    }
    return new Terms(changed, artefact, early);
  }
}
