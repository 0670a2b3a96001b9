/**
 * The forward model: Frenkel excitons in a bath, in cm⁻¹, fs and K.
 *
 * <p>An {@link pumpprobe.exciton.ExcitonModel} with its static disorder is an {@link
 * pumpprobe.exciton.Ensemble}. Each member has a {@link pumpprobe.exciton.ResponseOperator}, which
 * turns a density matrix into a spectrum, and is excited by a {@link pumpprobe.exciton.Pump}.
 * {@link pumpprobe.exciton.Simulation} joins the two, under secular Redfield theory or another
 * {@link pumpprobe.exciton.Theory}. Excitons are in ascending energy, and {@link
 * pumpprobe.exciton.Elements} fixes how a density matrix is written as real numbers.
 */
@NullMarked
package pumpprobe.exciton;

import org.jspecify.annotations.NullMarked;
