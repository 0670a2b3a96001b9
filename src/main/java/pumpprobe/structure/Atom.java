package pumpprobe.structure;

import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * An atom in one of its locations.
 *
 * @param location the label of an alternate location; empty if there is only one
 */
record Atom(String name, String location, double occupancy, Vector3D position) {}
