package org.renderrds.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.result.CellText;
import org.renderrds.result.Field;
import org.renderrds.result.Result;
import org.renderrds.table.Column;

/**
 * A fit's notes. Those on the table quote its ids, coupons and dates, so they are shown by their
 * kind alone. Those on the fit quote none, and are shown whole.
 */
final class Notes {
  private static final int MOST_IDS = 30;
  private static final Set<String> ABOUT_NODES = Set.of("column_renamed");

  private final Result fit;
  private final boolean withIds;
  private final List<String> codes;
  private final int[] respondents;

  Notes(Result fit, boolean withIds) {
    this.fit = fit;
    this.withIds = withIds;
    codes = Html.texts(fit.frame("notes").values("code"));
    respondents = fit.frame("notes").respondents("id");
  }

  boolean has(String code) {
    return codes.contains(code);
  }

  List<String> aboutFit() {
    Column messages = fit.frame("notes").values("message");
    return IntStream.range(0, codes.size())
        .filter(
            row ->
                respondents[row] == Field.NOBODY
                    && NoteCode.named(codes.get(row)).isEmpty()
                    && !ABOUT_NODES.contains(codes.get(row)))
        .mapToObj(row -> CellText.of(messages, row))
        .toList();
  }

  /** Whether the table needed a repair, or raised a doubt. */
  boolean needALook() {
    return codes.stream().flatMap(code -> NoteCode.named(code).stream()).anyMatch(NoteCode::warns);
  }

  String aboutTable() {
    Map<NoteCode, List<Integer>> cases = new LinkedHashMap<>();
    for (int row = 0; row < codes.size(); row++) {
      int respondent = respondents[row];
      NoteCode.named(codes.get(row))
          .ifPresent(
              code -> cases.computeIfAbsent(code, unused -> new ArrayList<>()).add(respondent));
    }
    if (cases.isEmpty()) {
      return Html.paragraph("The table needed no repair.");
    }
    List<Column> columns =
        new ArrayList<>(
            Arrays.asList(
                Column.ofText(
                    "repair, doubt or remark",
                    cases.keySet().stream().map(NoteCode::summary).toList()),
                Column.ofNumbers(
                    "cases",
                    Column.Type.INTEGER,
                    cases.values().stream().mapToDouble(List::size).toArray()),
                Column.ofText(
                    "code in notes", cases.keySet().stream().map(NoteCode::text).toList())));
    if (withIds) {
      columns.add(Column.ofText("ids", cases.values().stream().map(this::ids).toList()));
    }
    return Html.table(columns);
  }

  private String ids(List<Integer> rows) {
    List<String> ids =
        rows.stream()
            .filter(row -> row != Field.NOBODY)
            .limit(MOST_IDS)
            .map(row -> CellText.of(fit.ids(), row))
            .toList();
    return String.join(", ", ids) + (rows.size() > MOST_IDS ? ", ..." : "");
  }
}
