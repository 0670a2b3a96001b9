package pumpprobe.fiji.commands;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pumpprobe.io.SafeFile;
import pumpprobe.io.TableFile;
import pumpprobe.spectra.PumpProbeException;
import pumpprobe.spectra.Table;

/**
 * What a batch has done, kept in a hidden folder of its output. A file's results are written there
 * first and moved out when all are whole; its record is written last. A killed run therefore leaves
 * no partial result, and shards never write to the same file but the summary, which is replaced
 * whole. The results of earlier settings are removed when new ones arrive, so the two never mix.
 */
final class BatchJournal {
  private static final int VERSION = 1;

  private final Path output;
  private final Path hidden;
  private final String settings;
  private final Function<Path, List<Path>> sources;

  BatchJournal(Path input, Path output, String settings, Function<Path, List<Path>> sources) {
    this.output = output;
    this.settings = settings;
    this.sources = sources;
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

  private Path record(Path file) {
    return hidden.resolve(file.getFileName() + ".json");
  }

  /** A file's results in the output folder, whichever run wrote them. */
  private List<Path> existingResults(Path file) {
    Function<String, Path> named = suffix -> output.resolve(file.getFileName() + "." + suffix);
    Stream<String> planes =
        Stream.concat(
                Stream.of("response"),
                Stream.iterate(1, z -> z + 1)
                    .map(z -> "response_" + z)
                    .takeWhile(stem -> Files.exists(named.apply(stem + ".csv"))))
            .flatMap(stem -> Stream.of(stem + ".csv", stem + "_dispersive.csv"));
    return Stream.concat(Stream.of("state.csv", "response.tif", "response.png"), planes)
        .map(named)
        .filter(Files::isRegularFile)
        .toList();
  }

  private Path stage(Path file) {
    return hidden.resolve(file.getFileName() + ".work");
  }

  /** What a record must match to count: the settings, and the size and date of every source. */
  private String stamp(Path file) {
    return VERSION
        + " "
        + settings
        + sources.apply(file).stream()
            .map(Path::toFile)
            .map(source -> " " + source.length() + "@" + source.lastModified())
            .collect(Collectors.joining());
  }

  private Optional<JsonObject> read(Path file) {
    try {
      return Optional.of(JsonParser.parseString(Files.readString(record(file))).getAsJsonObject())
          .filter(
              entry ->
                  Stream.of("stamp", "status", "message", "results").allMatch(entry::has)
                      && entry.get("stamp").getAsString().equals(stamp(file)));
    } catch (IOException | JsonParseException | IllegalStateException e) {
      // A record that is missing or unreadable only means that the file is done again.
      return Optional.empty();
    }
  }

  private static List<String> results(JsonObject entry) {
    return entry.getAsJsonArray("results").asList().stream().map(JsonElement::getAsString).toList();
  }

  boolean isDone(Path file) {
    return read(file)
        .filter(
            entry ->
                entry.get("status").getAsString().equals("done")
                    && results(entry).stream().map(output::resolve).allMatch(Files::isRegularFile))
        .isPresent();
  }

  /** An empty folder for a file's results. */
  Path begin(Path file) {
    attempt(
        () -> {
          Files.deleteIfExists(record(file));
          clear(stage(file));
          Files.createDirectory(stage(file));
        });
    return stage(file);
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

  void finish(Path file, List<String> report) {
    List<String> names = new ArrayList<>();
    attempt(
        () -> {
          List<Path> earlier = existingResults(file);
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
    write(file, "done", String.join(" ", report), names);
  }

  void fail(Path file, String cause) {
    boolean stale = !existingResults(file).isEmpty();
    write(
        file,
        "failed",
        cause + (stale ? " The results under this name are from an earlier run." : ""),
        List.of());
  }

  private void write(Path file, String status, String message, List<String> results) {
    attempt(() -> clear(stage(file)));
    SafeFile.writeText(
        record(file),
        out ->
            out.write(
                new Gson()
                    .toJson(
                        Map.of(
                            "stamp",
                            stamp(file),
                            "status",
                            status,
                            "message",
                            message,
                            "results",
                            results))));
  }

  /**
   * Writes the state of all files, those of other shards too, until no shard has added to it
   * meanwhile.
   */
  Table writeSummary(List<Path> files) {
    List<Optional<JsonObject>> entries = files.stream().map(this::read).toList();
    Function<Function<JsonObject, String>, List<String>> column =
        value -> entries.stream().map(entry -> entry.map(value).orElse("")).toList();
    Table summary =
        new Table()
            .withText(
                "file", files.stream().map(file -> String.valueOf(file.getFileName())).toList())
            .withText(
                "status",
                column.apply(entry -> entry.get("status").getAsString()).stream()
                    .map(status -> status.isEmpty() ? "pending" : status)
                    .toList())
            .withText("message", column.apply(entry -> entry.get("message").getAsString()))
            .withText("results", column.apply(entry -> String.join(" | ", results(entry))))
            .withText("settings", Collections.nCopies(files.size(), settings));
    TableFile.save(output.resolve("summary.csv"), summary);
    return entries.equals(files.stream().map(this::read).toList()) ? summary : writeSummary(files);
  }
}
