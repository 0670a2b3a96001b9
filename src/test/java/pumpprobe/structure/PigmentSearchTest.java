package pumpprobe.structure;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pumpprobe.testing.Refusals.assertRefused;
import static pumpprobe.testing.Structures.atom;
import static pumpprobe.testing.Structures.ring;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pumpprobe.spectra.Progress;
import pumpprobe.testing.Structures;

/** Reading structure files, and choosing their pigments. */
class PigmentSearchTest {
  private static final PigmentSearch ALL = search(List.of(), List.of());
  private static final String CIF =
      """
      # A remark with loop_ in it
      data_test
      _struct.title 'a dimer's "title" # loop_'
      _entity.details
      ;ATOM  is prose here
      loop_
      _atom_site.Cartn_x
      ;
      loop_
      _atom_sites_alt.id
      A B
      loop_
      _atom_site.Cartn_y
      _atom_site.CARTN_X
      _atom_site.Cartn_z
      _atom_site.label_atom_id
      _atom_site.label_alt_id
      _atom_site.label_comp_id
      _atom_site.label_asym_id
      _atom_site.label_seq_id
      _atom_site.occupancy
      _atom_site.auth_asym_id
      _atom_site.auth_seq_id
      _atom_site.pdbx_PDB_ins_code
      _atom_site.pdbx_PDB_model_num
      1 -2.0(3) 5 NB . BCL Z . 1 AA 7 ? 1
      1 2 5 'ND' . BCL Z . 1 AA 7 ? 1 # a remark
      0 0 20 "C1'" A DYE Y . 0.3 b 8 A 1
      0 0 21 "C1'" B DYE Y . 0.7
         b 8 A 1
      4 0 21 'O5'' . DYE Y . 1 b 8 A 1
      1 -2 9 NB . BCL Z . 1 AA 7 ? 2
      1 2 9 ND . BCL Z . 1 AA 7 ? 2
      #
      loop_
      _atom_site_anisotrop.id
      1
      """;

  @TempDir Path folder;

  private static PigmentSearch search(
      List<String> chains, List<String> residues, AtomPair... atoms) {
    return new PigmentSearch(chains, residues, List.of(atoms), null, null, false);
  }

  private static PigmentSearch variant(String model, String location, boolean onMagnesium) {
    return new PigmentSearch(List.of(), List.of(), List.of(), model, location, onMagnesium);
  }

  private PigmentSearch.Found read(PigmentSearch search, byte[] bytes) throws IOException {
    return search.in(Files.write(folder.resolve("file.txt"), bytes), Progress.NONE);
  }

  private PigmentSearch.Found read(PigmentSearch search, String text) throws IOException {
    return read(search, text.getBytes(UTF_8));
  }

  private String ids(PigmentSearch search, String text) throws IOException {
    return read(search, text).pigments().stream()
        .map(p -> p.id().toString())
        .collect(Collectors.joining(","));
  }

  private double[] heights(PigmentSearch search, String text) throws IOException {
    return read(search, text).pigments().stream().mapToDouble(p -> p.centre().getZ()).toArray();
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  @Test
  void qyRunsFromNbToNdThroughTheNitrogensOrTheMagnesium() throws IOException {
    String text =
        atom("MG", " CLA A   1", -100, -200, 3.4)
            + ring(" CLA A   1", -100, -200, 3)
            + ring(" PHO A   2", 0, 0, 7);
    Pigment first = read(ALL, text).pigments().get(0);
    assertArrayEquals(new double[] {4, 0, 0}, first.axis().toArray());
    assertArrayEquals(new double[] {-100, -200, 3}, first.centre().toArray());
    assertArrayEquals(new double[] {3.4, 7}, heights(variant(null, null, true), text));
    assertRefused(
        () -> read(variant(null, null, true), text.replace("3.400", "9.000")), "magnesium", "6 Å");
  }

  @Test
  void encodingsLineEndsAndGzipChangeNothing() throws IOException {
    for (String text : List.of(Structures.fmo(), CIF)) {
      PigmentSearch.Found plain = read(ALL, text);
      assertEquals(plain, read(ALL, "\ufeff" + text.replace("\n", "\r\n")));
      assertEquals(plain, read(ALL, text.replace('\n', '\r').getBytes(UTF_16)));
      assertEquals(plain, read(ALL, gzip(text)));
    }
    assertRefused(() -> read(ALL, Arrays.copyOf(gzip(Structures.fmo()), 400)), "truncated");
  }

  @Test
  void sitesFollowTheSelectionThenTheChainsThenTheNumbers() throws IOException {
    String text =
        ring(" CLA B  12", 0, 0, 0)
            + ring(" CHL B   9", 0, 0, 20)
            + ring(" CLA b   9", 0, 0, 40)
            + ring(" HEM b  10", 0, 0, 60);
    assertEquals("CHL B:9,CLA B:12,CLA b:9", ids(ALL, text));
    assertEquals("CLA b:9,CHL B:9,CLA B:12", ids(search(List.of("b", "B"), List.of()), text));
    assertEquals("CLA B:12,CLA b:9", ids(search(List.of(), List.of("cla")), text));
    assertEquals("CLA B:12,CHL B:9", ids(search(List.of(), List.of("12", "B:1-12")), text));
    assertTrue(read(ALL, text).report().get(0).contains("HEM"));
    assertRefused(() -> read(search(List.of("C"), List.of()), text), "'C'", "B, b");
    assertRefused(() -> read(search(List.of(), List.of("9", "10")), text), "'10'", "CHL B:9");
  }

  @Test
  void modelsAndFramesAreKeptApart() throws IOException {
    String low = ring(" BCL A   1", 0, 0, 0);
    String high = ring(" BCL A   1", 0, 0, 30);
    for (String text :
        List.of(
            "MODEL        1\n" + low + "ENDMDL\nMODEL        2\n" + high + "ENDMDL\nEND\n",
            low + "END\n" + high + "END\n")) {
      assertArrayEquals(new double[] {0}, heights(ALL, text));
      assertTrue(read(ALL, text).report().get(0).contains("2 models"));
      assertArrayEquals(new double[] {30}, heights(variant("2", null, false), text));
      assertArrayEquals(new double[] {0, 30}, heights(variant("all", null, false), text));
      assertRefused(() -> read(variant("3", null, false), text), "structure_model", "1, 2");
    }
    assertArrayEquals(new double[] {0, 30}, heights(ALL, low + high));
    assertRefused(() -> read(ALL, low + ring(" CHL A   1", 0, 0, 0.2)), "one place");
  }

  @Test
  void oneConformerIsTakenWhole() throws IOException {
    String text =
        ring("ABCL A   1", 0, 0, 0).replace("  1.00 ", "  0.45 ")
            + ring("BBCL A   1", 0, 0, 1)
                .replace("  1.00 ", "  0.55 ")
                .replaceFirst("0.55", "0.40");
    assertArrayEquals(new double[] {1}, heights(ALL, text));
    assertArrayEquals(new double[] {0}, heights(variant(null, "a", false), text));
    assertRefused(() -> read(variant(null, "C", false), text), "location", "'C'");
  }

  @Test
  void forceFieldNamesAreKnownByTheirMagnesium() throws IOException {
    String text =
        (atom("MG", " CHLA    5", 0, 0, 0) + ring(" CHLA    5", 0, 0, 0))
            .replaceAll(" N([A-D]) ", " N1$1")
            .replace("10.00\n", "10.00      PIGA\n");
    assertEquals("CHLA PIGA:5", ids(ALL, text));
    // It is chlorophyll a there, and must not pass for the archive's CHL.
    assertEquals(Double.NaN, Chlorins.usualDipole("CHLA"));
  }

  @Test
  void mmcifGivesTheAuthorsNamesAndQuotedAtoms() throws IOException {
    PigmentSearch both = search(List.of(), List.of(), new AtomPair("dye", "c1'", "O5'"));
    assertEquals("BCL AA:7,DYE b:8A", ids(both, CIF));
    List<Pigment> pigments = read(both, CIF).pigments();
    assertArrayEquals(new double[] {0, 1, 5}, pigments.get(0).centre().toArray());
    assertArrayEquals(new double[] {0, 2, 21}, pigments.get(1).centre().toArray());
    assertArrayEquals(new double[] {0, 4, 0}, pigments.get(1).axis().toArray());
    assertArrayEquals(new double[] {9}, heights(variant("2", null, false), CIF));
    assertEquals("BCL Z:7", ids(ALL, CIF.replace("auth_asym_id", "other")));
  }

  @Test
  void namedPairsMustFit() throws IOException {
    String text = ring(" BCL A   1", 0, 0, 0);
    assertArrayEquals(
        new double[] {0, 4, 0},
        read(search(List.of(), List.of(), new AtomPair(null, "NA", "NC")), text)
            .pigments()
            .get(0)
            .axis()
            .toArray());
    assertRefused(
        () -> read(search(List.of(), List.of(), new AtomPair("BCL", "NA", "C9")), text),
        "no atom C9");
    assertRefused(
        () -> read(search(List.of(), List.of(), new AtomPair("CYC", "NA", "NC")), text),
        "CYC",
        "BCL");
    assertRefused(
        () -> read(search(List.of(), List.of(), new AtomPair(null, "NA", "NA")), text),
        "different");
  }

  @Test
  void damagedPdbFilesAreRefused() {
    String fmo = Structures.fmo();
    assertRefused(
        () -> read(ALL, fmo.substring(0, fmo.indexOf("-5.821") + 4)), "Line 6", "cut off");
    assertRefused(() -> read(ALL, fmo.replaceAll(" +", " ")), "Line 4", "columns");
    assertRefused(() -> read(ALL, fmo.replace("5464  NB", "5464   NB")), "Line 6");
    assertRefused(() -> read(ALL, fmo.replace("5464  NB", "5464 NB")), "Line 6");
    assertRefused(() -> read(ALL, fmo.replace("8.483", "8.4x3")), "Line 6", "8.4x3");
    assertRefused(() -> read(ALL, fmo.replace("5464  NB", "5464  XX")), "BCL A:374 has no atom NB");
    assertRefused(() -> read(ALL, fmo.replace("   8.483", "  88.483")), "BCL A:374", "whole");
    assertRefused(() -> read(ALL, "{\"hamiltonian\": []}"), "file.txt", "no atoms");
    assertRefused(() -> read(ALL, atom(" CA", " GLY A   1", 0, 0, 0)), "no chlorophyll", "GLY");
  }

  @Test
  void damagedMmcifFilesAreRefused() {
    assertRefused(() -> read(ALL, CIF.substring(0, CIF.indexOf("'ND'"))), "Line 27", "13 values");
    assertRefused(() -> read(ALL, CIF.replace("5 NB . ", "5 NB ")), "Line 26", "13 values");
    assertRefused(() -> read(ALL, CIF.replace("'ND'", "'ND")), "Line 27", "quote");
    assertRefused(() -> read(ALL, CIF.replace("\n;\n", "\n")), "Line 5", "not closed");
    assertRefused(() -> read(ALL, CIF.replace("Cartn_z", "other")), "cartn_z", "missing");
    assertRefused(() -> read(ALL, CIF.replace("-2.0(3)", "?")), "Line 26", "not a number");
    assertRefused(() -> read(ALL, "data_x\nloop_\n_atom_site_fract_x\n0.1\n"), "fractional");
  }

  @Test
  void largeComplexAsksForAChoiceAndCanBeCancelled() throws IOException {
    String text =
        IntStream.range(1000, 3000)
            .mapToObj(i -> ring(" CLA A" + i, 0, 0, 4 * i - 4000))
            .collect(Collectors.joining());
    assertRefused(() -> read(ALL, text), "2000", "32", "chains (A)");
    assertEquals(32, read(search(List.of(), List.of("1000-1031")), text).pigments().size());
    assertThrows(
        CancellationException.class,
        () ->
            ALL.in(
                folder.resolve("file.txt"),
                fraction -> {
                  throw new CancellationException();
                }));
  }
}
