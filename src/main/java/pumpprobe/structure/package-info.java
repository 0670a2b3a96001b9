/**
 * Pigments in PDB and mmCIF files. {@link pumpprobe.structure.PigmentSearch} is the way in: it has
 * {@code StructureFile} read the residues, picks the pigments among them, and gives each a centre
 * and an axis. Lengths are in Å. This package may change.
 */
@NullMarked
package pumpprobe.structure;

import org.jspecify.annotations.NullMarked;
