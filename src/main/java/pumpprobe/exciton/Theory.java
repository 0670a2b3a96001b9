package pumpprobe.exciton;

import java.util.List;
import pumpprobe.internal.Check;
import pumpprobe.internal.SparseMatrix;

/**
 * How a {@link Simulation} treats a model's bath. Under every theory the model's {@link Mode}s are
 * followed by a hierarchy of auxiliary matrices, so they keep their memory and their wave packets.
 *
 * <pre>{@code
 * Simulation exact = Simulation.run(ensemble, experiment, Theory.heom().withDepth(8), progress);
 * }</pre>
 *
 * <p>A theory splits the bath in two: exponentials of its correlation function that join the
 * hierarchy, and a rest without memory.
 */
public abstract sealed class Theory permits RedfieldTheory, HeomTheory {
  /** Converges a dimer with a reorganization energy of 35 cm⁻¹ at room temperature. */
  static final int USUAL_DEPTH = 6;

  private final int depth;

  Theory(int depth) {
    this.depth = Check.between("depth", depth, 1, 50);
  }

  /** Redfield theory without transfer to, from or between coherences, as tomography assumes. */
  public static Theory secular() {
    return new RedfieldTheory(true, USUAL_DEPTH);
  }

  /** Redfield theory with the whole tensor, and without the Lamb shift. */
  public static Theory redfield() {
    return new RedfieldTheory(false, USUAL_DEPTH);
  }

  /** The hierarchical equations of motion of a Debye bath; the model sets the Matsubara terms. */
  public static Theory heom() {
    return new HeomTheory(null, USUAL_DEPTH);
  }

  /** The same with this many Matsubara terms for each site. */
  public static Theory heom(int matsubara) {
    return new HeomTheory(Check.between("matsubara", matsubara, 0, 100), USUAL_DEPTH);
  }

  /** The most quanta, of bath and modes together, that the hierarchy follows. */
  public final int depth() {
    return depth;
  }

  /** This theory with another depth. */
  public abstract Theory withDepth(int other);

  /** Whether populations and coherences evolve apart, so that closed forms hold without modes. */
  abstract boolean isSecular();

  /** Whether {@link #relaxation} wants eigenstates; on sites the hierarchy is sparser. */
  abstract boolean needsEigenstates();

  /** The part of the bath that joins the hierarchy. */
  abstract List<BathTerm> memory(ExcitonModel model);

  /** What the rest does to a matrix with rows in one sector and columns in another, in cm⁻¹. */
  abstract SparseMatrix relaxation(ExcitonModel model, Sector rows, Sector columns);
}
