package pumpprobe.fiji.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pumpprobe.io.SafeFile;
import pumpprobe.io.TableFile;
import pumpprobe.spectra.Metadata;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.Table;

/**
 * What a batch has done, kept in a hidden folder of its output. A file's results are written there
 * first and moved out when all are whole; its entry is written last. A killed run therefore leaves
 * no partial result, and shards never write to the same file but the summary, which is replaced
 * whole. The results of earlier settings are removed when new ones arrive, so the two never mix.
 */
final class Journal {
  private final Path output;
  private final Path hidden;
  private final Recipe recipe;
  private final String build;

  Journal(Path input, Path output, Recipe recipe, String build) {
    this.output = output;
    this.recipe = recipe;
    this.build = build;
    hidden = output.resolve(".pump-probe");
    attempt(
        () -> {
          if (Files.exists(output) && Files.isSameFile(input, output)) {
            throw new PumpProbeException(
                "output must be another folder than input, or a second run would take the results"
                    + " for data.");
          }
          Files.createDirectories(hidden);
        });
  }

  @FunctionalInterface
  private interface Action {
    void run() throws IOException;
  }

  private void attempt(Action action) {
    try {
      action.run();
    } catch (IOException e) {
      throw new PumpProbeException("Cannot write to the output folder " + output + ": " + e, e);
    }
  }

  private Path entryFile(Path file) {
    return hidden.resolve(file.getFileName() + ".json");
  }

  private Path stage(Path file) {
    return hidden.resolve(file.getFileName() + ".work");
  }

  /** What an entry must match to count: the settings, and the size and date of every source. */
  String stamp(Path file) {
    return recipe.settings()
        + recipe.sources(file).stream()
            .map(Path::toFile)
            .map(source -> " " + source.length() + "@" + source.lastModified())
            .collect(Collectors.joining());
  }

  private Optional<Entry> stored(Path file) {
    try {
      return Entry.parse(Files.readString(entryFile(file)));
    } catch (IOException e) {
      // An entry that is missing or unreadable only means that the file is done again.
      return Optional.empty();
    }
  }

  /** A file's entry if it still counts, and otherwise a pending one. */
  Entry entry(Path file) {
    return stored(file)
        .filter(entry -> entry.build().equals(build) && entry.stamp().equals(stamp(file)))
        .orElse(Entry.PENDING);
  }

  boolean isDone(Path file) {
    Entry entry = entry(file);
    return entry.status().equals(Entry.DONE)
        && entry.results().stream().map(output::resolve).allMatch(Files::isRegularFile);
  }

  boolean wasDoneByAnotherBuild(Path file) {
    return stored(file)
        .filter(entry -> entry.status().equals(Entry.DONE) && !entry.build().equals(build))
        .isPresent();
  }

  /** An empty place for a file's results. */
  ResultFiles begin(Path file) {
    attempt(
        () -> {
          Files.deleteIfExists(entryFile(file));
          clear(stage(file));
          Files.createDirectory(stage(file));
        });
    return new ResultFiles(stage(file), file);
  }

  private static List<Path> contents(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  private static void clear(Path folder) throws IOException {
    for (Path file : Files.isDirectory(folder) ? contents(folder) : List.<Path>of()) {
      Files.delete(file);
    }
    Files.deleteIfExists(folder);
  }

  /** Publishes the results, under the stamp that was taken before the sources were read. */
  void finish(Path file, String stamp, Recipe.Outcome outcome) {
    List<String> report = outcome.report();
    List<String> names = new ArrayList<>();
    attempt(
        () -> {
          List<Path> earlier = new ResultFiles(output, file).existing();
          // From the last slice down, so that a killed run leaves no gap in their numbers.
          for (int i = earlier.size() - 1; i >= 0; i--) {
            Files.delete(earlier.get(i));
          }
          for (Path result : contents(stage(file))) {
            names.add(String.valueOf(result.getFileName()));
            Files.move(
                result, output.resolve(result.getFileName()), StandardCopyOption.ATOMIC_MOVE);
          }
        });
    List<String> warnings =
        report.stream().filter(line -> line.startsWith(Metadata.WARNING)).distinct().toList();
    write(
        file,
        new Entry(
            build,
            stamp,
            Entry.DONE,
            String.join(" ", report),
            warnings,
            names,
            outcome.lifetimes().stream()
                .map(lifetime -> lifetime.value() + " " + lifetime.error())
                .toList()));
  }

  /** A failed file is tried again whatever its stamp, so this takes the present one. */
  void fail(Path file, String cause) {
    boolean stale = !new ResultFiles(output, file).existing().isEmpty();
    String message = cause + (stale ? " The results under this name are from an earlier run." : "");
    write(
        file,
        new Entry(build, stamp(file), Entry.FAILED, message, List.of(), List.of(), List.of()));
  }

  private void write(Path file, Entry entry) {
    attempt(() -> clear(stage(file)));
    SafeFile.writeText(entryFile(file), out -> out.write(entry.toJson()));
  }

  /**
   * Writes the state of all files, those of other shards too, until no shard has added to it
   * meanwhile.
   */
  Table writeSummary(List<Path> files) {
    List<Entry> entries = files.stream().map(this::entry).toList();
    Function<Function<Entry, String>, List<String>> column =
        value -> entries.stream().map(value).toList();
    Table summary =
        new Table()
            .withText(
                "file", files.stream().map(file -> String.valueOf(file.getFileName())).toList())
            .withText("status", column.apply(Entry::status))
            .withText("message", column.apply(Entry::message))
            .withText("results", column.apply(entry -> String.join(" | ", entry.results())))
            .withText("settings", Collections.nCopies(files.size(), recipe.settings()))
            .with(
                "warning_count",
                entries.stream().mapToDouble(entry -> entry.warnings().size()).toArray())
            .withText("warnings", column.apply(entry -> String.join(" | ", entry.warnings())));
    summary = withLifetimes(summary, entries);
    TableFile.save(output.resolve("summary.csv"), summary);
    return entries.equals(files.stream().map(this::entry).toList()) ? summary : writeSummary(files);
  }

  /** The summary with each file's finite lifetimes and their standard errors, if it has any. */
  private static Table withLifetimes(Table summary, List<Entry> entries) {
    Table all = summary;
    for (int k = 0;
        k < entries.stream().mapToInt(entry -> entry.lifetimes().size()).max().orElse(0);
        k++) {
      for (int part = 0; part < 2; part++) {
        int row = k;
        int column = part;
        all =
            all.with(
                (part == 0 ? "" : "se_") + "lifetime_" + (k + 1) + "_fs",
                entries.stream()
                    .mapToDouble(
                        entry ->
                            row < entry.lifetimes().size()
                                ? Double.parseDouble(
                                    entry.lifetimes().get(row).split(" ", 2)[column])
                                : Double.NaN)
                    .toArray());
      }
    }
    return all;
  }
}
