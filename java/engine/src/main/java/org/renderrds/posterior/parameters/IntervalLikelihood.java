package org.renderrds.posterior.parameters;

import java.util.Arrays;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.process.Fieldwork;
import org.renderrds.study.Study;

/**
 * The likelihood averaged over exact times that are uniform in their intervals.
 *
 * <p>A respondent's factor involves their own time and their recruits', so the average runs up the
 * trees: each respondent passes their recruiter a weighted sample of their own time, which stands
 * for their whole subtree. Known ties, which would close loops, are taken at fixed times.
 */
final class IntervalLikelihood {
  private static final int PARTICLES = 2000;

  private IntervalLikelihood() {}

  static double log(Fieldwork data, MarginalLikelihood likelihood, Rng rng, Monitor monitor) {
    Study study = data.study;
    int particles = data.inexact.length > 0 ? PARTICLES : 1;
    double[] time = data.startingTimes();
    double[][] passed = new double[data.n][];
    double sum = 0;
    for (int j = data.n - 1; j >= 0; j--) {
      monitor.checkCancelled();
      double[] own = new double[particles];
      double[] logWeight = new double[particles];
      double earliest = data.timing.earliest(j);
      for (int p = 0; p < particles; p++) {
        own[p] = earliest + (data.latest(j) - earliest) * (p + rng.nextDouble()) / particles;
        time[j] = own[p];
        boolean recruiterFirst = true;
        for (int i = 0; i < study.nRecruits(j); i++) {
          time[study.recruit(j, i)] = passed[study.recruit(j, i)][p];
          recruiterFirst &= time[study.recruit(j, i)] >= time[j];
        }
        logWeight[p] = recruiterFirst ? likelihood.logFactor(j, time) : Double.NEGATIVE_INFINITY;
      }
      time[j] = data.timing.time(j);
      for (int i = 0; i < study.nRecruits(j); i++) {
        time[study.recruit(j, i)] = data.timing.time(study.recruit(j, i));
        passed[study.recruit(j, i)] = new double[0];
      }
      double largest = Arrays.stream(logWeight).max().orElseThrow();
      if (!Double.isFinite(largest)) {
        return Double.NEGATIVE_INFINITY;
      }
      double[] weight = Arrays.stream(logWeight).map(x -> Math.exp(x - largest)).toArray();
      double mean = Arrays.stream(weight).average().orElseThrow();
      sum += largest + Math.log(mean);
      passed[j] = resampled(own, weight, mean, rng);
    }
    return sum;
  }

  /** Systematic resampling, shuffled so that siblings' samples pair off at random. */
  private static double[] resampled(double[] values, double[] weight, double mean, Rng rng) {
    double[] sample = new double[values.length];
    double due = mean * rng.nextDouble();
    double reached = weight[0];
    for (int p = 0, source = 0; p < sample.length; p++, due += mean) {
      while (reached < due && source + 1 < values.length) {
        reached += weight[++source];
      }
      int place = rng.nextInt(p + 1);
      sample[p] = sample[place];
      sample[place] = values[source];
    }
    return sample;
  }
}
