package org.renderrds.operation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.core.Workers;
import org.renderrds.report.ComparisonPage;
import org.renderrds.result.Fits;
import org.renderrds.result.Frame;
import org.renderrds.result.Result;
import org.renderrds.result.Structure;
import org.renderrds.survey.Estimates;
import org.renderrds.table.Table;

/** The operations that set the fits of several studies side by side. */
final class Comparing {
  static final List<Option> FITS = List.of(Option.FITS, Option.STUDIES, Option.FAILURES);

  private Comparing() {}

  private static Fits fits(Arguments arguments) {
    return new Fits(
        arguments.table(Option.STUDIES), arguments.fits(), arguments.table(Option.FAILURES));
  }

  static Reply structure(Arguments arguments, Monitor monitor) {
    Fits fits = fits(arguments);
    Workers workers = arguments.workers(monitor);
    return stack(fits, fit -> Presenting.structure(fit, workers));
  }

  /** An outcome that one study lacks, or that nobody in it has, costs it that outcome alone. */
  static Reply estimate(Arguments arguments, Monitor monitor) {
    List<String> outcomes = arguments.texts(Option.OUTCOMES);
    List<String> by = arguments.texts(Option.BY);
    Fits fits = fits(arguments);
    return stack(
        fits,
        fit -> {
          List<String> warnings = new ArrayList<>();
          Estimates estimates;
          try {
            estimates = Estimates.of(fit, outcomes, by, monitor);
          } catch (InputException cause) {
            List<String> usable = usable(fit, outcomes, by, warnings, monitor);
            if (usable.isEmpty()) {
              throw cause;
            }
            estimates = Estimates.of(fit, usable, by, monitor);
          }
          warnings.addAll(estimates.warnings());
          return new Reply(Map.of("table", estimates.table()), warnings);
        });
  }

  private static List<String> usable(
      Result fit, List<String> outcomes, List<String> by, List<String> warnings, Monitor monitor) {
    List<String> usable = new ArrayList<>();
    for (String outcome : outcomes) {
      try {
        Estimates.of(fit, List.of(outcome), by, monitor);
        usable.add(outcome);
      } catch (InputException e) {
        warnings.add("Left out. " + e.getMessage());
      }
    }
    return usable;
  }

  static Reply report(Arguments arguments, Monitor monitor) {
    Fits fits = fits(arguments);
    Workers workers = arguments.workers(monitor);
    Reply estimates =
        arguments.has(Option.OUTCOMES)
            ? estimate(arguments, monitor)
            : new Reply(Map.of("table", Table.of()), List.of());
    List<Structure> structures =
        fits.fits().stream().map(fit -> Structure.of(fit, workers)).toList();
    new ComparisonPage(fits, structures, estimates.get("table", Table.class), List.of())
        .write(arguments.path(Option.PATH));
    return new Reply(Map.of(), estimates.warnings());
  }

  /** A study that has no such table is named in a warning, unless that is so of all. */
  private static Reply stack(Fits fits, Function<Result, Reply> operation) {
    List<Table> tables = new ArrayList<>();
    List<String> labels = fits.labels();
    StudyWarnings errors = new StudyWarnings();
    StudyWarnings doubts = new StudyWarnings();
    for (Result fit : fits.fits()) {
      String label = labels.get(tables.size());
      try {
        Reply reply = operation.apply(fit);
        tables.add(reply.get("table", Frame.class).resolve(fit.ids()));
        doubts.add(label, reply.warnings());
      } catch (InputException e) {
        tables.add(Table.of());
        errors.add(label, List.of(String.valueOf(e.getMessage())));
      }
    }
    if (tables.stream().allMatch(table -> table.columns().isEmpty())) {
      throw errors.asError();
    }
    return new Reply(
        Map.of("table", fits.stack(tables)),
        Stream.concat(
                errors.lines().stream().map(line -> "Left out. " + line), doubts.lines().stream())
            .toList());
  }
}
