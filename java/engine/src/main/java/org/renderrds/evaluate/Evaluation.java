package org.renderrds.evaluate;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.renderrds.core.Monitor;
import org.renderrds.core.Note;
import org.renderrds.evaluate.Ranking.Level;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/**
 * A fit scored against the true ties. Immutable.
 *
 * <p>Precision, recall, F1 and average precision count hidden ties alone. The true and false
 * positive rates count all ties, recruitments too, as Chen, Crawford and Karbasi (2016) do.
 */
public final class Evaluation {
  /** Ranks the pairs that a fit leaves out below any that it lists. */
  private static final double UNLISTED = -1;

  private final Truth truth;
  private final int nGiven;
  private final int nHidden;
  private final int nInferred;
  private final long nNonTies;
  private final Table scores;
  private final Table calibration;
  private final Table curve;

  private Evaluation(Prediction fit, Truth truth, Monitor monitor) {
    this.truth = truth;
    nGiven = fit.recruitments().size() + fit.known().size();
    nHidden = truth.hiddenTies().size();
    nInferred = fit.inferred().size();
    nNonTies = fit.nPairs() - nGiven - nHidden;
    Ranking ranking = rank(fit, truth.hiddenTies());
    scores = scoreTable(fit, ranking, RuleOfThumb.rank(fit, truth.hiddenTies(), monitor));
    calibration = Calibration.of(fit, truth.hiddenTies());
    boolean hasProbabilities = fit.nListed() > 0 && !Double.isNaN(fit.probability(0));
    curve = curveTable(hasProbabilities ? ranking.levels() : List.of());
  }

  /**
   * Scores a fit, given as three of its tables.
   *
   * @param trueEdges the true ties, by the study's ids; recruitments are implied
   */
  public static Evaluation of(
      Table nodes, Table edges, Table pairs, Table trueEdges, Monitor monitor) {
    Prediction fit = new Prediction(nodes, edges, pairs);
    return new Evaluation(fit, Truth.of(trueEdges, fit), monitor);
  }

  /**
   * A row for each {@code measure}, with its value for the {@code fit} and for a baseline: the
   * {@code rule} of thumb, which names as many ties as the fit, or the recruitment {@code tree}.
   */
  public Table scores() {
    return scores;
  }

  /** For each bin of probability, the mean probability beside the share of true ties. */
  public Table calibration() {
    return calibration;
  }

  /**
   * The measures of the graph of all pairs from a {@code probability} up, for each probability that
   * the fit gives a true tie. Empty for annealing.
   */
  public Table curve() {
    return curve;
  }

  public List<Note> notes() {
    return truth.notes();
  }

  /** The scores and the calibration, on one screen. */
  public String summary() {
    return EvaluationSummary.of(this, nHidden, nInferred);
  }

  /** Annealing's ties have no probability, and rank equal. */
  private Ranking rank(Prediction fit, Set<Long> hiddenTies) {
    double[] scoresOfTies = new double[nHidden];
    Arrays.fill(scoresOfTies, UNLISTED);
    double[] scoresOfNonTies = new double[fit.nListed()];
    int nListedTies = 0;
    int nListedNonTies = 0;
    for (int row = 0; row < fit.nListed(); row++) {
      double score = Double.isNaN(fit.probability(row)) ? 1 : fit.probability(row);
      if (hiddenTies.contains(fit.listed(row))) {
        scoresOfTies[nListedTies++] = score;
      } else if (!fit.isGiven(fit.listed(row))) {
        scoresOfNonTies[nListedNonTies++] = score;
      }
    }
    Ranking ranking = new Ranking(scoresOfTies);
    for (int i = 0; i < nListedNonTies; i++) {
      ranking.addNonTies(scoresOfNonTies[i], 1);
    }
    ranking.addNonTies(UNLISTED, nNonTies - nListedNonTies);
    return ranking;
  }

  private Table scoreTable(Prediction fit, Ranking ranking, Ranking rule) {
    double right = (double) fit.inferred().stream().filter(truth.hiddenTies()::contains).count();
    double ruleRight = rule.tiesAmongFirst(nInferred);
    double none = Double.NaN;
    double treeTpr = (double) fit.recruitments().size() / (nGiven + nHidden);
    return Table.of(
        Column.ofText(
            "measure", List.of("precision", "recall", "f1", "average_precision", "tpr", "fpr")),
        numbers(
            "fit",
            right / nInferred,
            right / nHidden,
            f1(right),
            ranking.averagePrecision(),
            tpr(right),
            fpr(nInferred - right)),
        numbers(
            "rule",
            ruleRight / nInferred,
            ruleRight / nHidden,
            f1(ruleRight),
            rule.averagePrecision(),
            tpr(ruleRight),
            fpr(nInferred - ruleRight)),
        numbers("tree", none, none, none, none, treeTpr, fpr(0)));
  }

  private Table curveTable(List<Level> levels) {
    List<Level> listed = levels.stream().filter(level -> level.score() > UNLISTED).toList();
    return Table.of(
        column("probability", listed, Level::score),
        column(
            "precision",
            listed,
            level -> level.tiesSoFar() / (level.tiesSoFar() + level.nonTiesSoFar())),
        column("recall", listed, level -> level.tiesSoFar() / nHidden),
        column("tpr", listed, level -> tpr(level.tiesSoFar())),
        column("fpr", listed, level -> fpr(level.nonTiesSoFar())));
  }

  private double f1(double right) {
    return 2 * right / (nInferred + nHidden);
  }

  private double tpr(double right) {
    return (nGiven + right) / (nGiven + nHidden);
  }

  private double fpr(double wrong) {
    return wrong / nNonTies;
  }

  private static Column column(String name, List<Level> levels, ToDoubleFunction<Level> value) {
    return numbers(name, levels.stream().mapToDouble(value).toArray());
  }

  private static Column numbers(String name, double... values) {
    return Column.ofNumbers(name, Column.Type.NUMBER, values);
  }
}
