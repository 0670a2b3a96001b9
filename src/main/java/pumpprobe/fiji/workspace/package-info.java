/**
 * The whole analysis in one window. An {@code Analysis} says what is wanted, {@code Pipeline} has a
 * {@link pumpprobe.fiji.workspace.Runner} run the menu's commands for it in the background, and the
 * tabs of {@link pumpprobe.fiji.workspace.Workspace} show each {@code Outcome}. All state belongs
 * to the event thread.
 */
@NullMarked
package pumpprobe.fiji.workspace;

import org.jspecify.annotations.NullMarked;
