package org.renderrds.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.renderrds.core.InputException;
import org.renderrds.core.Later;
import org.renderrds.core.Monitor;
import org.renderrds.core.Note;
import org.renderrds.core.Workers;
import org.renderrds.operation.Option;
import org.renderrds.operation.Reply;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.report.ReportOptions;
import org.renderrds.report.ReportPage;
import org.renderrds.result.AtomicFile;
import org.renderrds.result.CellText;
import org.renderrds.result.CsvFile;
import org.renderrds.result.FitWriter;
import org.renderrds.result.Frame;
import org.renderrds.result.GraphMlFile;
import org.renderrds.result.Result;
import org.renderrds.result.Structure;
import org.renderrds.result.TextLayout;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** What each subcommand prints and writes. */
final class Outputs {
  static final String PAGE = "report.html";

  private static final String FIT = "fit.json";
  private static final String GRAPH = "network.graphml";
  private static final String STRUCTURE = "structure.csv";
  private static final String PLANS = "plans.csv";
  private static final String CHART = "forecast.svg";
  private static final String TRUE_EDGES = "true_edges.csv";

  private final Command command;
  private final Map<String, Object> arguments;
  private final Reply reply;

  /** Two files hold it, and it is found once. */
  private final Later<Structure> structure;

  private final ReportOptions pageOptions;
  private final Workers workers;

  /** Known once the page is written. */
  private volatile List<String> pageWarnings = List.of();

  private volatile boolean pageRefused;

  Outputs(
      Command command,
      Map<String, Object> arguments,
      Reply reply,
      ReportOptions pageOptions,
      Workers workers) {
    this.pageOptions = pageOptions;
    this.arguments = arguments;
    this.workers = workers;
    this.command = command;
    this.reply = reply;
    structure = new Later<>(() -> Structure.of(fit(), workers));
  }

  /** As many as --threads allows. The operation has checked the number. */
  static Workers workers(Map<String, Object> arguments) {
    return arguments.get(Option.THREADS.key()) instanceof Double threads
        ? Workers.upTo(threads.intValue(), new Monitor())
        : Workers.all(new Monitor());
  }

  Structure structure() {
    return structure.get();
  }

  List<String> warnings() {
    return reply.warnings();
  }

  List<String> pageWarnings() {
    return pageWarnings;
  }

  /** The files of a subcommand, known before it runs. */
  static List<String> files(Command command) {
    return switch (command) {
      case RECONSTRUCT ->
          List.of(
              "edges.csv",
              "pairs.csv",
              "nodes.csv",
              "parameters.csv",
              "diagnostics.csv",
              "checks.csv",
              STRUCTURE,
              "notes.csv",
              GRAPH,
              FIT,
              PAGE);
      case REPORT -> List.of(PAGE);
      case ESTIMATE -> List.of("estimates.csv");
      case CHOOSE_PEERS -> List.of("peers.csv");
      case FORECAST -> List.of("forecast.csv", PLANS, CHART);
      case CHECK -> List.of("notes.csv");
      case COMPARE -> List.of("distributions.csv");
      case SIMULATE, EXAMPLE -> List.of("table.csv", TRUE_EDGES);
    };
  }

  String text() {
    return switch (command) {
      case RECONSTRUCT -> fit().summary();
      case CHECK -> listNotes();
      case REPORT -> "";
      case COMPARE ->
          "Waiting-time distributions, best first (seed "
              + reply.get("seed", Long.class)
              + ")\n"
              + TextLayout.table(table("table"));
      case SIMULATE, ESTIMATE, CHOOSE_PEERS, FORECAST ->
          reply.get("summary", String.class).stripTrailing();
      case EXAMPLE -> "A simulated study of " + table("table").nRows() + " respondents.";
    };
  }

  /** Whether {@code check} found what would stop a fit, or the page's options could not be met. */
  boolean foundErrors() {
    return pageRefused
        || (command == Command.CHECK && notes().stream().anyMatch(NoteCode::isError));
  }

  /** Writes the files side by side, the last and slowest first. */
  void write(List<String> names, OutputFolder folder) {
    List<Path> paths = names.stream().map(folder::file).toList();
    workers.forEach(
        names.size(), i -> write(names.get(names.size() - 1 - i), paths.get(names.size() - 1 - i)));
  }

  private void write(String name, Path path) {
    String stem = name.substring(0, name.indexOf('.'));
    if (name.equals(FIT)) {
      FitWriter.write(fit(), path, new Monitor());
    } else if (name.equals(GRAPH)) {
      GraphMlFile.write(fit(), path);
    } else if (name.equals(STRUCTURE)) {
      CsvFile.write(structure.get().table().resolve(fit().ids()), path);
    } else if (name.equals(PAGE)) {
      page().write(path);
    } else if (command == Command.RECONSTRUCT) {
      CsvFile.write(fit().table(stem), path);
    } else if (name.equals(CHART)) {
      AtomicFile.write(path, out -> out.write(reply.get("chart", String.class)));
    } else if (name.equals(PLANS)) {
      CsvFile.write(table(stem), path);
    } else if (name.equals(TRUE_EDGES)) {
      CsvFile.write(table("edges"), path);
    } else {
      CsvFile.write(table(command == Command.CHECK ? "notes" : "table"), path);
    }
  }

  /** A slip in the page's options must not cost the fit. */
  private ReportPage page() {
    try {
      ReportPage page = new ReportPage(fit(), structure.get(), pageOptions, workers);
      pageWarnings = page.warnings();
      return page;
    } catch (InputException e) {
      pageRefused = true;
      pageWarnings =
          List.of(
              "The report was written without its options. "
                  + e.getMessage()
                  + " To write it again with no new fit, run render-rds report on fit.json.");
      return new ReportPage(fit(), structure.get(), ReportOptions.PLAIN, workers);
    }
  }

  private String listNotes() {
    List<Note> notes = notes();
    String reading = reply.get("reading", String.class);
    if (notes.isEmpty()) {
      return reading + "\nNo problems found.";
    }
    List<String> lines = new ArrayList<>(reading.isEmpty() ? List.of() : List.of(reading));
    for (Note note : notes) {
      String who = note.id() == null ? "" : " (id " + note.id() + ")";
      lines.add(TextLayout.wrap(note.code() + who + ": " + note.message()));
    }
    long nErrors = notes.stream().filter(NoteCode::isError).count();
    lines.add(
        CellText.count(nErrors, "error")
            + " that would stop a fit; "
            + CellText.count(notes.size() - nErrors, "other note")
            + ".");
    return String.join("\n", lines);
  }

  private List<Note> notes() {
    List<Column> columns = table("notes").columns();
    return IntStream.range(0, table("notes").nRows())
        .mapToObj(
            row ->
                new Note(
                    CellText.of(columns.get(0), row),
                    columns.get(1).text(row),
                    CellText.of(columns.get(2), row)))
        .toList();
  }

  /** The saved fit that the subcommand was given, or else the one that it made. */
  private Result fit() {
    return arguments.get("fit") instanceof Result given ? given : reply.get("fit", Result.class);
  }

  private Table table(String name) {
    return reply.values().get(name) instanceof Frame frame
        ? frame.resolve(fit().ids())
        : reply.get(name, Table.class);
  }
}
