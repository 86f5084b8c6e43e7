package org.renderrds.report;

import static org.renderrds.result.CellText.count;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.renderrds.result.CellText;
import org.renderrds.result.Result;
import org.renderrds.table.Cells;
import org.renderrds.table.Column;

/** How the table was read, and how recruitment went. */
record TableSection(Result fit, Respondents people, Notes notes) {
  private static final int MOST_BARS = 160;
  private static final int BARS_OF_NUMBERS = 20;

  private static final List<Map.Entry<String, String>> ROLES =
      List.of(
          Map.entry("sheet", "Sheet"),
          Map.entry("id", "Respondent's id"),
          Map.entry("recruiter", "Recruiter"),
          Map.entry("redeemed", "Coupon redeemed"),
          Map.entry("issued", "Coupons issued"),
          Map.entry("degree", "Network size"),
          Map.entry("time", "Time of the interview"),
          Map.entry("contacts_enrolled", "Contacts enrolled"),
          Map.entry("own_hash", "Own hash"),
          Map.entry("contact_hashes", "Contacts' hashes"),
          Map.entry("covariates", "Covariates"));

  String html() {
    int nSeeds = people.treeSizes.length;
    String found =
        "The table has "
            + count(people.size(), "respondent")
            + ": "
            + count(nSeeds, "seed")
            + " and "
            + count(people.size() - nSeeds, "recruit")
            + ", in "
            + count(people.lastWave(), "wave")
            + "."
            + (fit.settings().get("each_had") instanceof String each
                ? " Each had " + each + "."
                : "")
            + (fit.hasTimes() ? "" : " No times were used.");
    return Html.paragraph(found)
        + columns()
        + notes.aboutTable()
        + "<div class=\"charts\">"
        + overTime()
        + bars(people.wave, 0, "Respondents by wave; seeds are wave 0")
        + bars(people.tree, 1, "Respondents by seed, largest tree first")
        + "</div>\n";
  }

  private String columns() {
    Map<String, String> used = new LinkedHashMap<>();
    for (Map.Entry<String, String> role : ROLES) {
      Object value = fit.settings().get(role.getKey());
      if (value instanceof String || (value instanceof List<?> names && !names.isEmpty())) {
        used.put(role.getValue(), Methods.text(value));
      }
    }
    return Html.table(
            List.of(
                Column.ofText("role", new ArrayList<>(used.keySet())),
                Column.ofText("read from", new ArrayList<>(used.values()))))
        + (fit.settings().containsKey("degree")
            ? ""
            : Html.paragraph(
                "This fit is from an earlier RENDER, which did not record the columns that it detected."));
  }

  /** Weeks count from the first interview, so that none shows a date. */
  private String overTime() {
    Column times = fit.frame("nodes").values("time");
    double[] known =
        IntStream.range(0, times.size())
            .mapToDouble(times::number)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    if (known.length == 0) {
      return "";
    }
    double span = Math.max(known[known.length - 1] - known[0], 1e-9);
    double week = times.type() == Column.Type.DATETIME ? 7 * Cells.DAY : 7;
    boolean weekly = times.type().isDate() && span < MOST_BARS * week;
    double width = weekly ? week : span * (1 + 1e-9) / BARS_OF_NUMBERS;
    return bars(
        Arrays.stream(known).mapToInt(time -> (int) ((time - known[0]) / width)).toArray(),
        1,
        weekly
            ? "Respondents by week, over " + count((long) Math.floor(7 * span / week) + 1, "day")
            : "Respondents in each twentieth of the study's length");
  }

  private static String bars(int[] groups, int firstLabel, String caption) {
    int nGroups = Arrays.stream(groups).max().orElse(0) + 1;
    int[] counts = new int[Math.min(MOST_BARS, nGroups)];
    Arrays.stream(groups).filter(group -> group < counts.length).forEach(group -> counts[group]++);
    List<String> labels =
        IntStream.range(0, counts.length).mapToObj(i -> "" + (i + firstLabel)).toList();
    Chart chart = new Chart(labels, Arrays.stream(counts).max().orElse(0), false);
    IntStream.range(0, counts.length).forEach(i -> chart.bar(i, counts[i]));
    return chart.figure(
        caption
            + (nGroups > MOST_BARS
                ? " (the first " + MOST_BARS + " of " + CellText.rounded(nGroups) + ")"
                : ""));
  }
}
