package org.renderrds.cli;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.renderrds.core.Monitor;
import org.renderrds.core.Workers;
import org.renderrds.operation.Language;
import org.renderrds.operation.Operation;
import org.renderrds.operation.Reply;
import org.renderrds.read.notes.Words;
import org.renderrds.report.ComparisonPage;
import org.renderrds.report.ReportOptions;
import org.renderrds.result.CsvFile;
import org.renderrds.result.Fits;
import org.renderrds.result.Result;
import org.renderrds.result.Structure;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/**
 * What {@code reconstruct --by} writes: a folder for each study, and the files that compare them.
 */
final class StudyFolders {
  private static final String STUDIES = "studies.csv";
  private static final String FAILURES = "failures.csv";
  private static final String PARAMETERS = "parameters.csv";
  private static final String STRUCTURE = "structure.csv";
  private static final String ESTIMATES = "estimates.csv";
  static final String PAGE = "comparison.html";
  static final List<String> FILES =
      List.of(STUDIES, FAILURES, PARAMETERS, STRUCTURE, ESTIMATES, PAGE);

  private static final int LONGEST_NAME = 60;

  private static final Pattern OTHER_SCRIPT = Pattern.compile("[\\p{L}&&\\P{IsLatin}]");

  /** Windows keeps these for devices. */
  private static final Pattern RESERVED = Pattern.compile("(?i)con|prn|aux|nul|(com|lpt)\\d");

  private final List<Reply> replies;
  private final ReportOptions pageOptions;
  private final Fits fits;
  private final List<String> names;

  /** From the reply of reconstruct_each. */
  StudyFolders(Reply reply, ReportOptions pageOptions) {
    this.pageOptions = pageOptions;
    replies = reply.replies("fits");
    fits =
        new Fits(
            reply.get("studies", Table.class),
            replies.stream().map(each -> each.get("fit", Result.class)).toList(),
            reply.get("failures", Table.class));
    names = safeNames(fits.labels());
  }

  boolean hasFailures() {
    return !fits.failedLabels().isEmpty();
  }

  /**
   * Only ASCII letters, digits and hyphens, so that no name leaves the folder, is one of our files,
   * or depends on the locale. They differ even where the system ignores case.
   */
  static List<String> safeNames(List<String> labels) {
    Set<String> taken = new HashSet<>();
    List<String> names = new ArrayList<>();
    for (String label : labels) {
      String plain = Normalizer.normalize(label, Normalizer.Form.NFKD).replaceAll("\\p{M}", "");
      // What is left of a name in another script, such as its year, would not tell it apart.
      boolean isNumbered = OTHER_SCRIPT.matcher(plain).find() || Words.key(plain).isEmpty();
      String joined =
          ((isNumbered ? "study-" + (names.size() + 1) + "-" : "") + plain)
              .replaceAll("[^A-Za-z0-9]+", "-");
      String stem =
          joined.substring(0, Math.min(joined.length(), LONGEST_NAME)).replaceAll("^-|-$", "");
      stem = stem.isEmpty() || RESERVED.matcher(stem).matches() ? "study-" + stem : stem;
      String name = stem;
      for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
        name = stem + "-" + copy;
      }
      names.add(name);
    }
    return names;
  }

  /** The stacked estimates, as the one value {@code table}. */
  Reply estimate() {
    return Operation.ESTIMATE_EACH.run(
        Map.of(
            "fits",
            fits.fits(),
            "studies",
            fits.keys(),
            "failures",
            fits.failures(),
            "outcomes",
            pageOptions.outcomes()),
        Language.SHELL,
        new Monitor());
  }

  /** Every folder is checked before any is written. {@code estimates} may have no columns. */
  List<String> write(
      Path out, List<Path> inputs, Table estimates, Workers workers, Consumer<List<String>> warn) {
    List<String> ofStudy = Outputs.files(Command.RECONSTRUCT);
    List<OutputFolder> folders =
        names.stream().map(name -> new OutputFolder(out.resolve(name), ofStudy, inputs)).toList();
    List<Outputs> outputs =
        replies.stream()
            .map(reply -> new Outputs(Command.RECONSTRUCT, Map.of(), reply, pageOptions, workers))
            .toList();
    workers.forEach(outputs.size(), i -> outputs.get(i).write(ofStudy, folders.get(i)));
    for (int i = 0; i < names.size(); i++) {
      String folder = names.get(i);
      warn.accept(
          outputs.get(i).pageWarnings().stream().map(text -> folder + ": " + text).toList());
    }
    List<Structure> structures = outputs.stream().map(Outputs::structure).toList();

    Map<String, Table> tables = new LinkedHashMap<>();
    tables.put(STUDIES, withFolders(fits.overview()));
    tables.put(FAILURES, fits.failures());
    tables.put(PARAMETERS, fits.parameters());
    tables.put(STRUCTURE, fits.structure(structures));
    if (!estimates.columns().isEmpty()) {
      tables.put(ESTIMATES, estimates);
    }
    tables.forEach((name, table) -> CsvFile.write(table, out.resolve(name)));
    new ComparisonPage(
            fits,
            structures,
            estimates,
            names.stream().map(name -> name + "/" + Outputs.PAGE).toList())
        .write(out.resolve(PAGE));
    return Stream.concat(tables.keySet().stream(), Stream.of(PAGE)).toList();
  }

  private Table withFolders(Table overview) {
    return Fits.withKeys(
        overview,
        IntStream.range(0, names.size()).toArray(),
        List.of(Column.ofText("folder", names)));
  }
}
