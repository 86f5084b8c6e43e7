package org.renderrds.report;

import static org.renderrds.result.CellText.rounded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.renderrds.result.CellText;
import org.renderrds.result.Field;
import org.renderrds.result.Result;
import org.renderrds.table.Column;

/** The figures on recruitment that STROBE-RDS asks for. */
public final class RecruitmentSection {
  /** The setting with the coupons of all respondents together. Older fits lack it. */
  public static final String COUPONS_ISSUED = "coupons_issued";

  private static final double[] DEGREE_ENDS = {2, 5, 10, 20, 50, 100};

  private final Result fit;
  private final Respondents people;
  private final Notes notes;
  private final double[] degrees;
  private final int[] nRecruits;

  RecruitmentSection(Result fit, Respondents people, Notes notes) {
    this.fit = fit;
    this.people = people;
    this.notes = notes;
    degrees =
        Arrays.stream(fit.frame("nodes").counts("degree")).sorted().asDoubleStream().toArray();
    nRecruits = new int[people.size()];
    Arrays.stream(fit.frame("nodes").respondents("recruiter"))
        .filter(row -> row != Field.NOBODY)
        .forEach(row -> nRecruits[row]++);
  }

  String html() {
    Map<String, String> figures = figures();
    return Html.paragraph("These are the figures that the STROBE-RDS checklist asks for.")
        + Html.table(
            List.of(
                Column.ofText("figure", List.copyOf(figures.keySet())),
                Column.ofText("in this study", List.copyOf(figures.values()))))
        + Html.charts(
            Tally.of(fit).values().stream().map(Tally::figure).collect(Collectors.joining())
                + new Tally(
                        "Respondents by their number of recruits",
                        "Recruits",
                        0,
                        Tally.count(nRecruits))
                    .figure()
                + byDegree());
  }

  private Map<String, String> figures() {
    int nSeeds = people.treeSizes.length;
    int nReturned = people.size() - nSeeds;
    double[] bySeed = Arrays.stream(people.treeSizes).mapToDouble(size -> size - 1).toArray();
    Settings settings = new Settings(fit);
    Map<String, String> figures = new LinkedHashMap<>();
    figures.put("Respondents", rounded(people.size()));
    figures.put("Seeds", rounded(nSeeds));
    figures.put(
        "Seeds who recruited", rounded((double) Arrays.stream(bySeed).filter(n -> n > 0).count()));
    figures.put("Waves, beyond the seeds", rounded(people.lastWave()));
    figures.put("Recruits by seed, median", rounded(quantile(bySeed, 50)));
    figures.put(
        "Recruits by seed, range", rounded(bySeed[nSeeds - 1]) + " to " + rounded(bySeed[0]));
    figures.put(
        "Respondents in the largest tree", CellText.percent((bySeed[0] + 1) / people.size()));
    figures.put(
        "Respondents who recruited",
        rounded((double) Arrays.stream(nRecruits).filter(n -> n > 0).count()));
    boolean counted = !notes.has("coupons_assumed") && !notes.has("coupons_all_redeemed");
    double nIssued = counted ? settings.number(COUPONS_ISSUED).orElse(0.0) : 0;
    figures.put(
        "Coupons issued",
        nIssued > 0
            ? rounded(nIssued)
            : counted ? "not recorded in this fit" : "not recorded in the table");
    figures.put("Coupons returned by a recruit", rounded(nReturned));
    if (nIssued > 0) {
      figures.put("Share of coupons returned", CellText.percent(nReturned / nIssued));
    }
    // The least and the greatest are one person's each, so they are not given.
    if (degrees.length >= Trait.FEWEST) {
      figures.put("Network size, median", rounded(quantile(degrees, 50)));
      figures.put(
          "Network size, quartiles",
          rounded(quantile(degrees, 25)) + " to " + rounded(quantile(degrees, 75)));
      figures.put("Network size, mean", rounded(Arrays.stream(degrees).average().orElseThrow()));
    }
    return figures;
  }

  private static double quantile(double[] values, double percent) {
    return new Percentile()
        .withEstimationType(Percentile.EstimationType.R_7)
        .evaluate(values, percent);
  }

  private String byDegree() {
    List<Double> ends = Bands.ends(degrees, DEGREE_ENDS);
    if (ends.isEmpty()) {
      return "";
    }
    List<String> labels = new ArrayList<>(ends.stream().map(end -> "≤" + rounded(end)).toList());
    labels.add(">" + rounded(ends.get(ends.size() - 1)));
    Bands bands = new Bands(ends, labels);
    int[] classes =
        IntStream.range(0, degrees.length).map(i -> bands.classOf(degrees[i])).toArray();
    return Chart.ofCounts("Network size, after repairs", labels, Tally.count(classes))
        .figure("Respondents by network size", "Each class begins where the last one ends.");
  }
}
