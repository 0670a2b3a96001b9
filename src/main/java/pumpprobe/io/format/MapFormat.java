package pumpprobe.io.format;

import java.io.IOException;
import java.io.OutputStream;
import pumpprobe.spectra.Plane;
import pumpprobe.spectra.SpectralMap;

/**
 * One way of storing a map in a file. To add one, implement this and list it in {@link Formats}.
 *
 * <p>A format checks a size against {@link pumpprobe.spectra.Limits} before it allocates, and
 * leaves orientation, units and order to {@link Interpretation}.
 */
interface MapFormat {
  /**
   * Whether the file is meant to be in this format, damaged or not. A binary format looks only at
   * {@link InputFile#start}.
   */
  boolean recognizes(InputFile file) throws IOException;

  /** The numbers of a recognized file. Damage is an error that says where it is. */
  RawMatrix read(InputFile file) throws IOException;

  /** A format that can be saved too, so that it opens with the same axes, values and header. */
  interface Writable extends MapFormat {
    /** The extension that asks for it, in lower case and without the dot. */
    String extension();

    /** Writes one of the map's planes, and leaves the stream open. */
    void write(OutputStream out, SpectralMap map, Plane plane, SavedHeader header)
        throws IOException;
  }
}
