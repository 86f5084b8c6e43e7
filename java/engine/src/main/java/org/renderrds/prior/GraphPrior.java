package org.renderrds.prior;

import java.util.List;
import org.renderrds.core.Note;

/**
 * A prior over the hidden ties of compatible graphs. Given the level, a graph's probability is
 * proportional to the product of e^level · weight over its ties and of each respondent's {@link
 * Pairing} factor.
 *
 * @param levelSpread the standard deviation of the level, which is normal about 0; 0 for no level
 * @param clustered whether the weights allow for a clustered population
 * @param warnings doubts about whether the prior suits the study
 */
public record GraphPrior(
    PairWeights weights,
    Pairing pairing,
    double levelSpread,
    SizeEffect sizeEffect,
    boolean clustered,
    List<Note> warnings) {
  public GraphPrior with(PairWeights otherWeights) {
    return new GraphPrior(otherWeights, pairing, levelSpread, sizeEffect, clustered, warnings);
  }
}
