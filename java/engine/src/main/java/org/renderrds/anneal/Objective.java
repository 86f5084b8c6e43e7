package org.renderrds.anneal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.renderrds.core.Monitor;
import org.renderrds.likelihood.Exposure;
import org.renderrds.likelihood.Hazards;
import org.renderrds.likelihood.Likelihood;
import org.renderrds.prior.IndependentOdds;
import org.renderrds.study.Pairs;
import org.renderrds.waiting.WaitingTime;

/**
 * How the log-likelihood plus the log prior changes with the inferred ties, for one waiting time.
 * Each tie adds its own {@link #tieGain}; only the {@link #events} depend on the other ties.
 */
final class Objective {
  private final Exposure exposure;
  private final Pairs knownTies;
  private final IndependentOdds prior;
  private final EventTerms events;

  /** Λ(e_j - t_j): the exposure of one of j's ties to someone outside the sample. */
  private final double[] fullExposure;

  private WaitingTime waiting;
  private Hazards hazards;

  /** Starts without inferred ties. */
  Objective(
      Exposure exposure,
      Pairs knownTies,
      IndependentOdds prior,
      Likelihood form,
      WaitingTime waiting,
      Monitor monitor) {
    this.exposure = exposure;
    this.knownTies = knownTies;
    this.prior = prior;
    events =
        form == Likelihood.PAPER
            ? new PaperTerms(exposure, monitor)
            : new RecruiterTerms(exposure.study());
    fullExposure = new double[exposure.study().size()];
    reset(waiting, new int[0]);
  }

  private Objective(Objective other) {
    exposure = other.exposure;
    knownTies = other.knownTies;
    prior = other.prior;
    events = other.events.copy();
    fullExposure = other.fullExposure;
    waiting = other.waiting;
    hazards = Hazards.tabulated(waiting, exposure.timing());
  }

  /** For another thread, with ties of its own, until this one is next reset. */
  Objective copy() {
    return new Objective(this);
  }

  /** Goes on from the given inferred ties, which must be possible under the waiting time. */
  void reset(WaitingTime next, int[] ties) {
    waiting = next;
    hazards = Hazards.tabulated(next, exposure.timing());
    Arrays.setAll(fullExposure, j -> hazards.cumulative(exposure.duration(j)));
    events.reset(hazards);
    make(withKnownTies(ties), 1);
  }

  /** Changes the inferred ties from those that it has to others. */
  void replace(int[] ties, int[] others) {
    make(CompatibleGraph.unpack(ties), -1);
    make(CompatibleGraph.unpack(others), 1);
  }

  private void make(Pairs ties, int sign) {
    for (int i = 0; i < ties.size(); i++) {
      events.make(ties.first(i), ties.second(i), sign);
    }
  }

  EventTerms events() {
    return events;
  }

  /**
   * The log prior odds of the tie j &lt; k, plus the exposure that it spares: k never waits for j,
   * and j waits for k only until k enters.
   */
  double tieGain(int j, int k) {
    double gain = prior.logOdds(j, k) + fullExposure[k];
    return k > exposure.lastEvent(j)
        ? gain
        : gain + (fullExposure[j] - hazards.cumulative(exposure.duration(j, k)));
  }

  /** What adding (sign 1) or removing (sign -1) the tie j &lt; k would add to the objective. */
  double change(int j, int k, int sign) {
    return sign * tieGain(j, k) + events.change(j, k, sign);
  }

  /** Relative to the graph without inferred ties. */
  double logPrior(int[] ties) {
    double sum = 0;
    for (int tie : ties) {
      sum += prior.logOdds(CompatibleGraph.first(tie), CompatibleGraph.second(tie));
    }
    return sum;
  }

  Pairs withKnownTies(int[] ties) {
    IntStream known =
        IntStream.range(0, knownTies.size())
            .map(i -> CompatibleGraph.pair(knownTies.first(i), knownTies.second(i)));
    return CompatibleGraph.unpack(IntStream.concat(known, IntStream.of(ties)).toArray());
  }
}
