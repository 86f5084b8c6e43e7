package org.renderrds.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.renderrds.read.cells.Numbers;
import org.renderrds.read.notes.NoteCode;
import org.renderrds.result.CellText;
import org.renderrds.result.Field;
import org.renderrds.result.Frame;
import org.renderrds.result.Result;

/**
 * A fit's notes, by kind. Their messages quote ids, coupons and dates, so the page has words of its
 * own for each kind.
 */
final class Notes {
  private static final int MOST_IDS = 30;

  /** A repair puts results in doubt if over this share of the respondents needed it. */
  static final double COMMON = 0.05;

  /** The rows of {@code checks} stand for the first, and the second is about names alone. */
  private static final Set<String> UNSHOWN = Set.of("check_failed", "column_renamed");

  /** These say whom a warning is about. */
  private static final Map<String, String> CASES_OF =
      Map.of("degree_wild", "degrees_wild", "degree_below_hashes", "degrees_understated");

  /** The fit found it, but it is a repair of the table. */
  private static final String WRONG_ROW = "hashes_wrong_row";

  private final Result fit;
  private final boolean withIds;

  /** For each code, the rows of the respondents whom it names. */
  private final Map<String, List<Integer>> cases = new LinkedHashMap<>();

  Notes(Result fit, boolean withIds) {
    this.fit = fit;
    this.withIds = withIds;
    List<String> codes = Html.texts(fit.frame("notes").values("code"));
    int[] respondents = fit.frame("notes").respondents("id");
    for (int row = 0; row < codes.size(); row++) {
      String code = CASES_OF.getOrDefault(codes.get(row), codes.get(row));
      if (!UNSHOWN.contains(code) && codes.contains(code)) {
        List<Integer> rows = cases.computeIfAbsent(code, unused -> new ArrayList<>());
        if (respondents[row] != Field.NOBODY) {
          rows.add(respondents[row]);
        }
      }
    }
    failedChecks().forEach(name -> cases.put("check_" + name, List.of()));
  }

  boolean has(String code) {
    return cases.containsKey(code);
  }

  /** The respondents who have any of these notes. */
  long count(String... codes) {
    return Arrays.stream(codes).flatMap(code -> rows(code).stream()).distinct().count();
  }

  int nChecks() {
    return Set.copyOf(Html.texts(fit.frame("checks").values("check"))).size();
  }

  List<String> failedChecks() {
    Frame checks = fit.frame("checks");
    List<String> failed = new ArrayList<>();
    for (int row = 0; row < checks.nRows(); row++) {
      if (checks.values("passed").number(row) != 1) {
        failed.add(CellText.of(checks.values("check"), row));
      }
    }
    return failed.stream().distinct().toList();
  }

  /** The codes of the warnings on the fit, failed checks among them. */
  List<String> aboutFit() {
    return cases.keySet().stream().filter(code -> !isAboutTable(code)).toList();
  }

  List<String> aboutTable() {
    return cases.keySet().stream().filter(Notes::isAboutTable).toList();
  }

  private static boolean isAboutTable(String code) {
    return NoteCode.named(code).isPresent() || code.equals(WRONG_ROW);
  }

  /** Whether the table needed a repair, or raised a doubt. */
  boolean needALook() {
    return aboutTable().stream().anyMatch(Notes::warns);
  }

  private static boolean warns(String code) {
    return NoteCode.named(code).map(NoteCode::warns).orElse(true);
  }

  /** The codes that put a result in doubt. */
  List<String> touching(Finding finding) {
    return cases.keySet().stream().filter(code -> touches(code).contains(finding)).toList();
  }

  /** The structure is that of the ties, and an estimated size enters the weights. */
  private Set<Finding> touches(String code) {
    NoteText text = NoteText.of(code);
    Set<Finding> touched = EnumSet.noneOf(Finding.class);
    if (!text.ifCommon() || count(code) > COMMON * fit.ids().size()) {
      touched.addAll(text.touches());
    }
    if (touched.contains(Finding.TIES)) {
      touched.add(Finding.STRUCTURE);
    }
    if (touched.contains(Finding.SIZE) && new Settings(fit).estimatedSize().isPresent()) {
      touched.add(Finding.OUTCOMES);
    }
    return touched;
  }

  /** What was seen, what was done, and what to do. Only results on the page are named. */
  String html(List<String> codes, Set<Finding> onPage) {
    StringBuilder html = new StringBuilder();
    for (String code : codes) {
      List<String> touched =
          touches(code).stream().filter(onPage::contains).map(finding -> finding.words).toList();
      String more =
          NoteText.item(
                  "In doubt",
                  touched.isEmpty() ? "" : Prose.capitalised(Prose.series(touched)) + ".")
              + NoteText.item("Ids", withIds ? Html.escape(ids(rows(code))) : "");
      html.append(
          NoteText.of(code)
              .html(
                  warns(code),
                  whom(code),
                  code.startsWith("check_") ? "check_failed" : code,
                  more));
    }
    return html.toString();
  }

  private String whom(String code) {
    if (count(code) == 0) {
      return "";
    }
    int[] degree = fit.frame("nodes").counts("degree");
    List<String> values =
        rows(code).stream()
            .map(row -> degree[row])
            .filter(
                value -> code.equals(NoteCode.DEGREE_CODE.text()) && Numbers.looksLikeCode(value))
            .distinct()
            .sorted()
            .map(String::valueOf)
            .toList();
    return ": "
        + (values.isEmpty() ? "" : Prose.series(values) + ", for ")
        + CellText.count(count(code), "respondent");
  }

  private List<Integer> rows(String code) {
    return cases.getOrDefault(code, List.of());
  }

  private String ids(List<Integer> rows) {
    return rows.stream()
            .limit(MOST_IDS)
            .map(row -> CellText.of(fit.ids(), row))
            .collect(Collectors.joining(", "))
        + (rows.size() > MOST_IDS ? ", ..." : "");
  }
}
