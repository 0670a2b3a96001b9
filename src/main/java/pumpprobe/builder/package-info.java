/**
 * Exciton models from what a person types. {@link pumpprobe.builder.ModelEntries} holds the
 * entries, and {@link pumpprobe.builder.BuiltModel} is the way in. Messages name the entries as the
 * command Make Exciton Model spells them. This package may change.
 */
@NullMarked
package pumpprobe.builder;

import org.jspecify.annotations.NullMarked;
