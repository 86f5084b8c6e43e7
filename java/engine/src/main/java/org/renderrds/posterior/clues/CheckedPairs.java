package org.renderrds.posterior.clues;

import java.util.List;
import org.renderrds.core.Workers;
import org.renderrds.prior.GraphPrior;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;

/**
 * Known ties beside known non-ties, taken as pairs that were checked whether tied or not. The
 * number found tied is then Poisson, with the mean that the prior gives those pairs.
 */
final class CheckedPairs implements Clue {
  private static final double ERROR = 0.05;

  /** Ties beyond those of a level this many standard deviations out were picked, not found. */
  private static final double FARTHEST_SCORE = 3;

  private final ByLevel expected;
  private final int nTies;
  private final double levelSpread;

  /** {@code open} is the prior that knows none of the pairs. */
  CheckedPairs(Study study, Knowledge knowledge, GraphPrior open, Workers workers) {
    nTies = knowledge.ties().size();
    levelSpread = open.levelSpread();
    expected =
        new ByLevel(
            open,
            Knowledge.NONE.freeDegrees(study),
            field -> {
              double sum = 0;
              for (Pairs pairs : List.of(knowledge.ties(), knowledge.nonTies())) {
                for (int i = 0; i < pairs.size(); i++) {
                  sum += field.probabilityOf(open.weights(), pairs.first(i), pairs.second(i));
                }
              }
              return new double[] {sum};
            },
            workers);
  }

  /** Whether so many ties could turn up among pairs that were not picked for being tied. */
  boolean isPlausible() {
    double most = expected.at(FARTHEST_SCORE * Math.max(levelSpread, 1))[0];
    return nTies <= most + Math.sqrt(most);
  }

  @Override
  public String name() {
    return "the known pairs (taken as checked whether tied or not)";
  }

  @Override
  public double logLikelihood(double level) {
    double mean = expected.at(level)[0];
    return nTies * Math.log(mean) - mean;
  }

  @Override
  public double error() {
    return ERROR;
  }
}
