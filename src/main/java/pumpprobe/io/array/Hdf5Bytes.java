package pumpprobe.io.array;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.checksum.ChecksumUtils;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import pumpprobe.spectra.PumpProbeException;

/**
 * The pieces of HDF5 that a flat netCDF-4 file needs, by version 3 of the format's specification.
 */
final class Hdf5Bytes {
  static final long NOWHERE = -1;

  static final byte[] DOUBLE =
      new Hdf5Bytes()
          .u8(0x11, 0x20, 63, 0)
          .u32(8)
          .u16(0)
          .u16(64)
          .u8(52, 11, 0, 52)
          .u32(1023)
          .bytes();

  /** UTF-8 of any length, which lies in the heap. */
  static final byte[] TEXT =
      new Hdf5Bytes().u8(0x19, 1, 1, 0).u32(16).u8(0x10, 0, 0, 0).u32(1).u16(0).u16(8).bytes();

  /** A list of objects' addresses, likewise. */
  static final byte[] REFERENCES =
      new Hdf5Bytes().u8(0x19, 0, 0, 0).u32(16).u8(0x17, 0, 0, 0).u32(8).bytes();

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  Hdf5Bytes u8(int... values) {
    Arrays.stream(values).forEach(out::write);
    return this;
  }

  Hdf5Bytes u16(int value) {
    return u8(value, value >> 8);
  }

  Hdf5Bytes u32(int value) {
    return u16(value).u16(value >> 16);
  }

  Hdf5Bytes u64(long value) {
    return u32((int) value).u32((int) (value >> 32));
  }

  Hdf5Bytes put(byte[] bytes) {
    out.writeBytes(bytes);
    return this;
  }

  int size() {
    return out.size();
  }

  byte[] bytes() {
    return out.toByteArray();
  }

  private byte[] withChecksum() {
    return u32(ChecksumUtils.checksum(bytes())).bytes();
  }

  static byte[] superblock(long root, long end) {
    return new Hdf5Bytes()
        .put(Hdf5Files.SIGNATURE.getBytes(StandardCharsets.ISO_8859_1))
        .u8(2, 8, 8, 0)
        .u64(0)
        .u64(NOWHERE)
        .u64(end)
        .u64(root)
        .withChecksum();
  }

  /** The messages so far, as an object's header. */
  byte[] header() {
    return new Hdf5Bytes()
        .put("OHDR".getBytes(UTF_8))
        .u8(2, 2)
        .u32(size())
        .put(bytes())
        .withChecksum();
  }

  private Hdf5Bytes message(int type, Hdf5Bytes content) {
    return u8(type).u16(content.size()).u8(0).put(content.bytes());
  }

  private static Hdf5Bytes space(int... shape) {
    Hdf5Bytes space = new Hdf5Bytes().u8(2, shape.length, 0, shape.length == 0 ? 0 : 1);
    Arrays.stream(shape).forEach(space::u64);
    return space;
  }

  /** The messages that make an object a group. */
  static Hdf5Bytes group() {
    return new Hdf5Bytes()
        .message(2, new Hdf5Bytes().u8(0, 0).u64(NOWHERE).u64(NOWHERE))
        .message(10, new Hdf5Bytes().u8(0, 0));
  }

  Hdf5Bytes link(String name, long address) {
    byte[] letters = name.getBytes(UTF_8);
    return message(6, new Hdf5Bytes().u8(1, 0x11, 1).u16(letters.length).put(letters).u64(address));
  }

  /** The messages that make an object a dataset, whose values lie in one piece. */
  static Hdf5Bytes dataset(byte[] type, int[] shape, long address, long size) {
    return new Hdf5Bytes()
        .message(1, space(shape))
        .message(3, new Hdf5Bytes().put(type))
        .message(5, new Hdf5Bytes().u8(3, 10))
        .message(8, new Hdf5Bytes().u8(3, 1).u64(size == 0 ? NOWHERE : address).u64(size));
  }

  Hdf5Bytes attribute(String name, byte[] type, byte[] value, int... shape) {
    byte[] letters = (name + "\0").getBytes(UTF_8);
    Hdf5Bytes space = space(shape);
    return message(
        12,
        new Hdf5Bytes()
            .u8(3, 0)
            .u16(letters.length)
            .u16(type.length)
            .u16(space.size())
            .u8(0)
            .put(letters)
            .put(type)
            .put(space.bytes())
            .put(value));
  }

  /** An attribute of plain ASCII, as the rules for dimension scales want it. */
  Hdf5Bytes asciiAttribute(String name, String text) {
    byte[] letters = (text + "\0").getBytes(StandardCharsets.US_ASCII);
    return attribute(name, new Hdf5Bytes().u8(0x13, 0, 0, 0).u32(letters.length).bytes(), letters);
  }

  /** The place of all that has no fixed length. */
  static final class Heap {
    private static final int LEAST = 4096;

    private final long address;
    private final Hdf5Bytes objects = new Hdf5Bytes();
    private int count;

    Heap(long address) {
      this.address = address;
    }

    /** Stores some bytes, and gives what points to them. */
    byte[] add(byte[] bytes, int elements) {
      if (++count > 0xffff) {
        throw new PumpProbeException("There are too many texts for a netCDF file. Save as .csv.");
      }
      objects
          .u16(count)
          .u16(0)
          .u32(0)
          .u64(bytes.length)
          .put(bytes)
          .put(new byte[Math.floorMod(-bytes.length, 8)]);
      return new Hdf5Bytes().u32(elements).u64(address).u32(count).bytes();
    }

    byte[] add(String text) {
      byte[] letters = text.getBytes(UTF_8);
      return add(letters, letters.length);
    }

    byte[] bytes() {
      int size = Math.max(LEAST, objects.size() + 32);
      int free = size - 16 - objects.size();
      return new Hdf5Bytes()
          .put("GCOL".getBytes(UTF_8))
          .u32(1)
          .u64(size)
          .put(objects.bytes())
          .u64(0)
          .u64(free)
          .put(new byte[free - 16])
          .bytes();
    }
  }
}
