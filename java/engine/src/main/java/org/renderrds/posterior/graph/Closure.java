package org.renderrds.posterior.graph;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.renderrds.core.Rng;
import org.renderrds.prior.NetworkPrior;
import org.renderrds.structure.Neighbours;
import org.renderrds.study.Pairs;

/**
 * The share of the unreported ties that leave the layers' pattern. Above 0, so many join two people
 * who have a contact in common ({@link ClosingTies}). Below 0, minus that share fall by chance in
 * place of in groups.
 *
 * <p>Hashes name ties whether or not they close triangles. So in the graph of the reported ties,
 * the ends of an unreported tie should be as close as those of a named one. That mean closeness
 * gives the share a synthetic likelihood (Wood 2010), which is found on trial graphs. Immutable.
 */
public final class Closure {
  /** Stated prior: the share is normal about 0 with this spread, and cut off at -1 and 1. */
  private static final double SPREAD = 0.6;

  /** Stated prior: the log closeness errs by so much, as a guide to all the triangles. */
  private static final double DISCREPANCY = 0.15;

  /** The closeness that one common contact typically gives. One is added, as a count might be 0. */
  private static final double ONE_CONTACT = 0.2;

  /** Trial graphs are drawn at so many evenly spaced shares, to about so many ties at each. */
  private static final int TRIED_SHARES = 5;

  private static final double TIES_AT_EACH = 2000;
  private static final int MOST_TRIALS = 20;
  private static final int CELLS = 40;

  /** The running sum of the posterior, over even cells. */
  private final double[] upTo = new double[CELLS];

  /**
   * @param state with its latent part
   * @param oddsUnnamed for each named tie, the odds that such a tie goes unnamed
   */
  public Closure(
      NetworkPrior prior,
      ClosedPairs closed,
      NetworkState state,
      Pairs named,
      IntToDoubleFunction oddsUnnamed,
      Rng rng) {
    CommonContacts reported =
        new CommonContacts(new Neighbours(prior.study().size(), List.of(closed.sureTies(), named)));
    double[] ofNamed = reported.closeness(named);
    double[] weights = IntStream.range(0, named.size()).mapToDouble(oddsUnnamed).toArray();
    double meanWeight = (StatUtils.sum(weights) + 1) / (named.size() + 1);
    double[] terms = new double[named.size() + 1];
    Arrays.setAll(
        terms, i -> i < named.size() ? weights[i] / meanWeight * ofNamed[i] : ONE_CONTACT);
    double seen = StatUtils.mean(terms);
    double variance =
        StatUtils.sumSq(terms) / Math.pow(StatUtils.sum(terms), 2) + DISCREPANCY * DISCREPANCY;

    double trials = TIES_AT_EACH / (state.expectedUnreported(prior) + TIES_AT_EACH / MOST_TRIALS);
    double[] tried = new double[TRIED_SHARES];
    for (int i = 0; i < tried.length; i++) {
      NetworkState trying = state.withClosure(shareAt(i / (tried.length - 1.0)));
      double closeness = 0;
      double ties = 1;
      for (int trial = 0; trial < trials; trial++) {
        Pairs graph = Graphs.draw(prior, closed, trying, rng);
        closeness += StatUtils.sum(reported.closeness(graph)) - StatUtils.sum(ofNamed);
        ties += graph.size() - named.size();
      }
      tried[i] = Math.max(closeness, 0) / ties + ONE_CONTACT / terms.length;
    }

    double[] squares = new double[CELLS];
    Arrays.setAll(
        squares,
        cell -> {
          double place = (cell + 0.5) / CELLS;
          return Math.pow(Math.log(interpolated(tried, place) / seen), 2) / variance
              + Math.pow(shareAt(place) / SPREAD, 2);
        });
    double least = StatUtils.min(squares);
    for (int cell = 0; cell < CELLS; cell++) {
      upTo[cell] = (cell == 0 ? 0 : upTo[cell - 1]) + Math.exp((least - squares[cell]) / 2);
    }
  }

  public double draw(Rng rng) {
    double lot = rng.nextDouble() * upTo[CELLS - 1];
    int cell = 0;
    while (upTo[cell] < lot) {
      cell++;
    }
    return shareAt((cell + rng.nextDouble()) / CELLS);
  }

  /** A place runs from 0 to 1. */
  private static double shareAt(double place) {
    return 2 * place - 1;
  }

  private static double interpolated(double[] values, double place) {
    double at = place * (values.length - 1);
    int below = (int) at;
    return values[below] + (at - below) * (values[below + 1] - values[below]);
  }
}
