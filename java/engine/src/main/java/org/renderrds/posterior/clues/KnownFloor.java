package org.renderrds.posterior.clues;

import org.renderrds.core.Workers;
import org.renderrds.prior.GraphPrior;
import org.renderrds.process.Fieldwork;
import org.renderrds.study.Knowledge;

/**
 * Known ties that were picked for being tied. They say only that there are at least so many, so the
 * total keeps its prior above that floor, and the unknown ties are what is left of it. A level x of
 * the unknown ties gives the total that the level y(x) would give with none known, and has the
 * density prior(y) · dy / dx.
 */
final class KnownFloor implements Clue {
  /** The slope is taken over this distance each way, to smooth the corners of {@link ByLevel}. */
  private static final double STEP = 0.5;

  private static final int HALVINGS = 30;

  private final ByLevel unknown;
  private final ByLevel all;
  private final int nKnown;
  private final double spread;

  /** {@code open} is the prior that knows none of the pairs. */
  KnownFloor(Fieldwork data, GraphPrior prior, GraphPrior open, Workers workers) {
    nKnown = data.knownTies.size();
    spread = prior.levelSpread();
    unknown = ByLevel.ofTotal(prior, data.free, workers);
    all = ByLevel.ofTotal(open, Knowledge.NONE.freeDegrees(data.study), workers);
  }

  @Override
  public String name() {
    return "the known ties (taken as a floor)";
  }

  /** That density, over the prior's. */
  @Override
  public double logLikelihood(double level) {
    double slope = (equivalent(level + STEP) - equivalent(level - STEP)) / (2 * STEP);
    return Marginal.logNormal(equivalent(level), 0, spread)
        + Math.log(Math.max(slope, 1e-6))
        - Marginal.logNormal(level, 0, spread);
  }

  @Override
  public double error() {
    return 0;
  }

  private double equivalent(double level) {
    double total = nKnown + unknown.at(level)[0];
    double low = -2 * Marginal.FARTHEST;
    double high = 2 * Marginal.FARTHEST;
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (low + high) / 2;
      if (all.at(middle)[0] < total) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
