package org.renderrds.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.read.notes.Words;
import org.renderrds.result.CellText;
import org.renderrds.result.Field;
import org.renderrds.result.Frame;
import org.renderrds.result.Result;
import org.renderrds.result.ResultTables;
import org.renderrds.result.Structure;
import org.renderrds.result.TextLayout;
import org.renderrds.study.Pairs;
import org.renderrds.table.Column;

/**
 * The respondents who together reach most of the others. Someone is reached who is a peer, or is
 * tied to one.
 *
 * @param steps one for each peer, in order of choice
 */
public record Peers(List<Step> steps, List<String> warnings) {
  /** Fewer draws than this cannot show where 2.5% lie. */
  private static final int FEWEST_DRAWS = 39;

  /**
   * A peer, and what the peers reach so far, over the drawn graphs.
   *
   * @param row the peer's row of {@code nodes}
   * @param byDegree the mean reach of as many eligible respondents of highest reported degree
   * @param gain the reach less theirs
   */
  public record Step(int row, Interval reach, double byDegree, Interval gain) {}

  public static Peers of(Result fit, int count, Eligibility eligible, Monitor monitor) {
    List<Pairs> draws = fit.draws();
    if (draws.isEmpty()) {
      throw new InputException(
          "Choosing peers needs drawn graphs, and this fit has none. Fit with method \"posterior\""
              + " and draws above 0.");
    }
    requireCount(count, eligible.rows().size());
    int[] degree = fit.frame("nodes").counts("degree");
    Column ids = fit.ids();
    List<Integer> byDegree =
        eligible.rows().stream()
            .sorted(
                Comparator.<Integer>comparingInt(row -> -degree[row])
                    .thenComparing(row -> CellText.of(ids, row)))
            .toList();
    int[] chosen = new PeerChoice(fit).choose(count, byDegree, monitor);
    int[] highest = byDegree.stream().limit(count).mapToInt(Integer::intValue).toArray();
    double[][] ours = reach(fit, draws, chosen);
    double[][] theirs = reach(fit, draws, highest);
    List<Step> steps = new ArrayList<>();
    for (int step = 0; step < count; step++) {
      double[] gain = ours[step].clone();
      for (int draw = 0; draw < gain.length; draw++) {
        gain[draw] -= theirs[step][draw];
      }
      steps.add(
          new Step(
              chosen[step],
              summarise(ours[step]),
              summarise(theirs[step]).estimate(),
              summarise(gain)));
    }
    List<String> warnings = new ArrayList<>(eligible.warnings());
    warnings.addAll(doubts(fit, draws.size()));
    return new Peers(List.copyOf(steps), List.copyOf(warnings));
  }

  /** As users get it. docs/reference/results.md gives the columns. */
  public Frame table() {
    return Frame.of(
        new Field.Respondents("name", steps.stream().mapToInt(Step::row).toArray()),
        new Field.Values(ResultTables.numbers("reach", steps, step -> step.reach().estimate())),
        new Field.Values(ResultTables.numbers("lower", steps, step -> step.reach().lower())),
        new Field.Values(ResultTables.numbers("upper", steps, step -> step.reach().upper())),
        new Field.Values(ResultTables.numbers("by_degree", steps, Step::byDegree)),
        new Field.Values(ResultTables.numbers("gain", steps, step -> step.gain().estimate())),
        new Field.Values(ResultTables.numbers("gain_lower", steps, step -> step.gain().lower())),
        new Field.Values(ResultTables.numbers("gain_upper", steps, step -> step.gain().upper())));
  }

  /** For a terminal. */
  public String summary(Column ids) {
    Step last = steps.get(steps.size() - 1);
    return String.join(
        "\n",
        "Peers in order of choice, and the respondents reached so far",
        TextLayout.table(table().resolve(ids)),
        "",
        TextLayout.wrap(
            String.format(
                Locale.ROOT,
                "They reach about %,.0f of the %s, themselves included (95%% interval %,.0f to"
                    + " %,.0f). Picking by degree would reach about %,.0f.",
                last.reach().estimate(),
                Words.count(ids.size(), "respondent"),
                last.reach().lower(),
                last.reach().upper(),
                last.byDegree())),
        "Approach only those who agreed to be contacted again.");
  }

  private static void requireCount(int count, int nEligible) {
    if (nEligible == 0) {
      throw new InputException("eligible leaves nobody to choose from.");
    }
    if (count < 1 || count > nEligible) {
      throw new InputException(
          "k must be from 1 to the "
              + Words.count(nEligible, "eligible respondent")
              + ", not "
              + count
              + ".");
    }
  }

  private static List<String> doubts(Result fit, int nDraws) {
    List<String> doubts = new ArrayList<>();
    if (!Boolean.TRUE.equals(fit.settings().get(Structure.TIES_DEPEND))) {
      doubts.add(
          "This fit's draws have too few triangles for a social network, so the reach may be"
              + " overstated. Fit the study again, with the default prior.");
    }
    if (nDraws < FEWEST_DRAWS) {
      doubts.add(
          "The reach's interval rests on only "
              + Words.count(nDraws, "drawn graph")
              + ", and is too narrow. Fit again with draws set to 200.");
    }
    return doubts;
  }

  /** For each number of peers and each draw, the respondents reached. */
  private static double[][] reach(Result fit, List<Pairs> draws, int[] peers) {
    int never = peers.length;
    int[] turn = new int[fit.ids().size()];
    Arrays.fill(turn, never);
    IntStream.range(0, peers.length).forEach(step -> turn[peers[step]] = step);
    Pairs recruitments = fit.recruitments();
    double[][] reach = new double[peers.length][draws.size()];
    for (int draw = 0; draw < draws.size(); draw++) {
      int[] reachedAt = turn.clone();
      for (Pairs ties : List.of(recruitments, draws.get(draw))) {
        for (int i = 0; i < ties.size(); i++) {
          reachedAt[ties.first(i)] = Math.min(reachedAt[ties.first(i)], turn[ties.second(i)]);
          reachedAt[ties.second(i)] = Math.min(reachedAt[ties.second(i)], turn[ties.first(i)]);
        }
      }
      int[] added = new int[never + 1];
      Arrays.stream(reachedAt).forEach(step -> added[step]++);
      for (int step = 0; step < never; step++) {
        reach[step][draw] = added[step] + (step == 0 ? 0 : reach[step - 1][draw]);
      }
    }
    return reach;
  }

  /** The mean, and the whole numbers between which one more draw would fall 19 times in 20. */
  private static Interval summarise(double[] counts) {
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_6);
    double mean = StatUtils.sum(counts) / counts.length;
    return new Interval(
        mean,
        Math.floor(Math.min(mean, percentile.evaluate(counts, 2.5))),
        Math.ceil(Math.max(mean, percentile.evaluate(counts, 97.5))));
  }
}
