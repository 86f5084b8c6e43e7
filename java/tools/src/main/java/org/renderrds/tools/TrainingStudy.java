package org.renderrds.tools;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.process.Fieldwork;
import org.renderrds.process.Recruiters;
import org.renderrds.simulate.Network;
import org.renderrds.simulate.Simulation;
import org.renderrds.simulate.SimulationSettings;
import org.renderrds.simulate.Site;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;
import org.renderrds.waiting.HazardTable;

/**
 * A simulated study with its true ties, and what its times say of each pair. The prior is fitted
 * beside that evidence, so that it does not count the same thing again.
 */
final class TrainingStudy {
  private static final int ATTEMPTS = 30;
  private static final int FEWEST_TIES = 5;

  /** About this share of a respondent's contacts is still open while they recruit. */
  private static final double USUALLY_OPEN = 0.7;

  final Study study;
  final OptionalDouble populationSize;
  private final BitSet ties = new BitSet();
  private final double[] time;
  private final double[] stop;

  /** The expected multiplier on the hazard of each of a respondent's ties, given how they fared. */
  private final double[] pace;

  private DoubleUnaryOperator cumulative = wait -> 0;

  /** With times that say nothing of the ties. */
  TrainingStudy(Study study, Pairs hidden, OptionalDouble populationSize) {
    this.study = study;
    this.populationSize = populationSize;
    for (int i = 0; i < hidden.size(); i++) {
      ties.set(hidden.second(i) * study.size() + hidden.first(i));
    }
    time = new double[study.size()];
    stop = new double[study.size()];
    pace = new double[study.size()];
  }

  /** Empty if recruitment keeps dying out. */
  static Optional<TrainingStudy> draw(Network network, int n, Rng rng) {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      SimulationSettings design = Designs.draw(network, n, rng);
      Simulation simulation;
      try {
        simulation = Simulation.run(network, design, new Monitor());
      } catch (InputException tooLong) {
        continue; // A study that crawls on for a century has no dates.
      }
      if (!simulation.diedOut() && simulation.hiddenTies().size() >= FEWEST_TIES) {
        OptionalDouble size =
            rng.nextDouble() < 0.25
                ? OptionalDouble.of(
                    Math.max(n, network.size() * Math.exp(0.3 * rng.nextGaussian())))
                : OptionalDouble.empty();
        boolean timed = rng.nextDouble() < 0.85;
        Study study = timed ? simulation.study() : simulation.study().withoutTimes();
        TrainingStudy training = new TrainingStudy(study, simulation.hiddenTies(), size);
        training.readTimes(design);
        return Optional.of(training);
      }
    }
    return Optional.empty();
  }

  /** From 70 to 900 respondents, and no more than half the network. */
  static Optional<TrainingStudy> draw(Network network, Rng rng) {
    return draw(
        network, (int) Math.min(Designs.logUniform(70, 900, rng), network.size() / 2.0), rng);
  }

  /** Stands in for the first stage of a fit, with the recruiters that it would about find. */
  private void readTimes(SimulationSettings design) {
    Fieldwork data = new Fieldwork(study, Knowledge.NONE);
    if (!data.timed) {
      return;
    }
    double noise = design.degreeNoise() * design.habits().degreeExponent();
    Recruiters recruiters =
        new Recruiters(
            design.habits().idle(),
            noise * noise,
            design.habits().degreeExponent() * (1 - design.degreeNoise() * design.degreeNoise()));
    cumulative = new HazardTable(design.waitingTime(), data.duration)::cumulativeHazard;
    Arrays.setAll(time, data.timing::time);
    double[] speed = new double[data.n];
    double spent = 0;
    int nRecruiters = 0;
    for (int j = 0; j < data.n; j++) {
      stop[j] = data.stop(j, time);
      speed[j] =
          recruiters.pace(data, j)
              * recruiters.reach(USUALLY_OPEN * data.nContacts(j), data.nContacts(j));
      if (study.nRecruits(j) > 0) {
        spent += speed[j] * cumulative.applyAsDouble(data.waitOf(study.recruit(j, 0), time));
        nRecruiters++;
      }
    }
    // A site delays everyone. The hazard spent up to a first recruit has mean 1, which says how
    // much.
    double slowing = design.site().equals(Site.ALWAYS_OPEN) ? 1 : Math.min(1, nRecruiters / spent);
    for (int j = 0; j < data.n; j++) {
      double exposure = slowing * speed[j] * cumulative.applyAsDouble(stop[j] - time[j]);
      pace[j] =
          slowing
              * recruiters.exponent()
              * recruiters.pace(data, j)
              * recruiters.expectedMultiplier(study.nRecruits(j), exposure);
    }
  }

  int[] freeDegrees() {
    return Knowledge.NONE.freeDegrees(study);
  }

  int nTies() {
    return ties.cardinality();
  }

  boolean tied(int j, int k) {
    return ties.get(k * study.size() + j);
  }

  /** The likelihood ratio for a tie j &lt; k: it spares each end the exposure that follows it. */
  double timeFactor(int j, int k) {
    return Math.exp(Math.min(spared(j, time[k]) + spared(k, time[k]), 8));
  }

  private double spared(int j, double from) {
    if (pace[j] == 0 || from >= stop[j]) {
      return 0;
    }
    return pace[j]
        * (cumulative.applyAsDouble(stop[j] - time[j]) - cumulative.applyAsDouble(from - time[j]));
  }
}
