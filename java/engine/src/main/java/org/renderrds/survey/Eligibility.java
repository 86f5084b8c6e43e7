package org.renderrds.survey;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.renderrds.core.InputException;
import org.renderrds.read.notes.Words;
import org.renderrds.result.Result;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/**
 * Who may be chosen as a peer.
 *
 * @param rows rows of {@code nodes}, in rising order
 */
public record Eligibility(List<Integer> rows, List<String> warnings) {
  public static Eligibility everyone(Result fit) {
    return new Eligibility(IntStream.range(0, fit.ids().size()).boxed().toList(), List.of());
  }

  /** From the name of one column that says yes or no, or else from respondents' ids. */
  public static Eligibility of(Result fit, List<String> given) {
    SurveyColumns columns = new SurveyColumns(fit);
    Optional<Column> column = given.size() == 1 ? columns.find(given.get(0)) : Optional.empty();
    return column.isPresent() ? ofColumn(columns, column.get()) : ofIds(fit.ids(), given);
  }

  private static Eligibility ofColumn(SurveyColumns columns, Column column) {
    IntStream.Builder rows = IntStream.builder();
    int nMissing = 0;
    for (int row = 0; row < column.size(); row++) {
      String cell = columns.text(column, row);
      if (cell == null) {
        nMissing++;
      } else if (SurveyColumns.asAnswer(cell).orElseThrow(() -> noAnswer(column, cell))) {
        rows.add(row);
      }
    }
    String warning =
        Words.column(column)
            + " is missing for "
            + Words.count(nMissing, "respondent")
            + ", who were taken as not eligible.";
    return new Eligibility(
        rows.build().boxed().toList(), nMissing == 0 ? List.of() : List.of(warning));
  }

  private static InputException noAnswer(Column column, String cell) {
    return new InputException(
        Words.column(column)
            + " has the value "
            + Words.quote(cell)
            + ". For eligible, give a column of yes and no, true and false, or 1 and 0; or give the"
            + " ids of those who are eligible.");
  }

  private static Eligibility ofIds(Column ids, List<String> given) {
    Map<String, Integer> rowOf = new HashMap<>();
    IntStream.range(0, ids.size()).forEach(row -> rowOf.put(ids.idText(row), row));
    List<String> wanted = given.stream().map(Cells::trim).distinct().toList();
    List<String> strangers =
        wanted.stream().filter(id -> !rowOf.containsKey(id)).map(Words::quote).toList();
    if (!strangers.isEmpty()) {
      throw new InputException(
          "eligible must be respondents' ids, or one column of yes and no in the table that was"
              + " fitted. This fit has no "
              + Words.firstFew(strangers)
              + ".");
    }
    return new Eligibility(wanted.stream().map(rowOf::get).sorted().toList(), List.of());
  }
}
