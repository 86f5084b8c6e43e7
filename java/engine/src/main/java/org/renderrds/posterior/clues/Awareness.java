package org.renderrds.posterior.clues;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.renderrds.study.Questionnaire;

/**
 * The chance of each respondent's answer on contacts enrolled, given their ties to earlier
 * entrants. They know of each tie with a chance of their own, which is beta about the study's
 * share, and add a Poisson number of guesses. A few answers are unrelated to the ties. Immutable.
 */
final class Awareness {
  /** The sum of the beta's two parameters. */
  static final double CONCENTRATION = 3;

  static final double GUESSES = 0.2;

  /** The share of answers that are unrelated. They are geometric, with the mean of all answers. */
  static final double UNRELATED = 0.02;

  private static final int MOST_GUESSES = 8;

  /** Beyond this many ties, and this many for each one answered, more ties change nothing. */
  private static final int FLAT_FROM = 40;

  private static final int FLAT_PER_ANSWERED = 4;

  /** For each respondent, the chance of their answer at 0, 1, 2... ties. */
  private final double[][] chances;

  Awareness(List<Integer> answers, double share) {
    double mean = answers.stream().filter(a -> a >= 0).mapToInt(a -> a).average().orElse(0);
    Map<Integer, double[]> byAnswer =
        new HashMap<>(Map.of(Questionnaire.NO_ANSWER, new double[] {1}));
    chances = new double[answers.size()][];
    Arrays.setAll(
        chances, j -> byAnswer.computeIfAbsent(answers.get(j), a -> tabulate(a, share, mean)));
  }

  /** Each tie of unsure order is to an earlier entrant with a chance of one half. */
  double chance(int j, int nEarlier, int nUnsure) {
    double[] byTies = chances[j];
    int last = byTies.length - 1;
    if (nUnsure == 0 || nEarlier >= last || nUnsure > 1000) {
      return byTies[Math.min(nEarlier + nUnsure / 2, last)];
    }
    double binomial = Math.scalb(1.0, -nUnsure);
    double sum = 0;
    for (int i = 0; i <= nUnsure; i++) {
      sum += binomial * byTies[Math.min(nEarlier + i, last)];
      binomial *= (nUnsure - i) / (i + 1.0);
    }
    return sum;
  }

  private static double[] tabulate(int answer, double share, double mean) {
    double alpha = CONCENTRATION * share;
    double beta = CONCENTRATION - alpha;
    double[] chance = new double[FLAT_FROM + FLAT_PER_ANSWERED * answer];
    double unrelated = Math.pow((mean + 1) / (mean + 2), answer) / (mean + 2);
    Arrays.fill(chance, Math.max(UNRELATED * unrelated, 1e-100));
    double poisson = Math.exp(-GUESSES);
    for (int guessed = 0; guessed <= Math.min(answer, MOST_GUESSES); guessed++) {
      int known = answer - guessed;
      // The beta-binomial's chance of knowing all of `known` ties, then of so many among more.
      double betaBinomial = 1;
      for (int i = 0; i < known; i++) {
        betaBinomial *= (alpha + i) / (CONCENTRATION + i);
      }
      for (int ties = known; ties < chance.length; ties++) {
        chance[ties] += (1 - UNRELATED) * poisson * betaBinomial;
        betaBinomial *=
            (ties + 1.0) / (ties + 1 - known) * (ties - known + beta) / (ties + CONCENTRATION);
      }
      poisson *= GUESSES / (guessed + 1);
    }
    return chance;
  }
}
