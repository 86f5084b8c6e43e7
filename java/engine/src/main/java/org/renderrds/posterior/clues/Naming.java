package org.renderrds.posterior.clues;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.renderrds.study.ContactCodes;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;

/**
 * How likely each respondent is to name a given contact, learnt on the recruitments, which are
 * known ties. One who named m of d contacts names a given one rightly with the chance recall · s,
 * where s is about m / d. Reported degrees are rough, so
 *
 * <pre>s = softMin(1, m / (c · typical degree · (d / typical degree)^b))</pre>
 *
 * A list that is shorter than the longest may be short for want of contacts, so its s is raised to
 * the power 1 - w.
 *
 * <p>Among people who report one degree, hidden ties fall to those whose true degree is larger, as
 * recruitments do not. That multiplies c by e^v, where v = b · (1 - b) · Var(log d) is the variance
 * of the log true degree given the reported one. Immutable.
 */
final class Naming {
  /** The normal priors of logit recall, log c, b and logit w. */
  private static final double[] CENTRE = {1.2, 0, 0.7, 0};

  private static final double[] SPREAD = {0.8, 0.25, 0.25, 1.5};

  /** The chance that codes with no bearing on the ties are used, or that good ones are split. */
  private static final double FALSE_ALARM = 0.001;

  /** One respondent's chance to name their recruiter or a recruit. */
  private record Trial(int namer, int other, boolean matched) {}

  private final Study study;
  private final ContactCodes codes;
  private final List<Trial> trials;
  private final double roughCollision;
  private final double meanLogDegree;
  private final int longest;
  private final double[] sharesOfRecruitments;
  private final double[] shares;
  private final double recall;

  private Naming(Study study, ContactCodes codes, List<Trial> trials) {
    this.study = study;
    this.codes = codes;
    this.trials = trials;
    roughCollision = Collisions.among(codes).rate();
    meanLogDegree = everyone(codes).mapToDouble(this::logDegree).average().orElseThrow();
    longest = everyone(codes).map(codes::nNamed).max().orElseThrow();
    double[] best =
        new SimplexOptimizer(new SimpleValueChecker(0, 0.005, 300))
            .optimize(
                MaxEval.unlimited(),
                GoalType.MAXIMIZE,
                new ObjectiveFunction(this::logPosterior),
                new InitialGuess(CENTRE),
                new NelderMeadSimplex(SPREAD))
            .getPoint();
    sharesOfRecruitments = shares(best);
    double slope = Math.max(0, Math.min(1, best[2]));
    double[] logDegrees = everyone(codes).mapToDouble(this::logDegree).toArray();
    best[1] += slope * (1 - slope) * StatUtils.populationVariance(logDegrees);
    shares = shares(best);
    recall = Marginal.share(best[0]);
  }

  /** Empty if recruiters and recruits match no more often than any two respondents. */
  static Optional<Naming> learn(Study study, ContactCodes codes) {
    List<Trial> up = trials(study, codes, true);
    List<Trial> down = trials(study, codes, false);
    // A questionnaire may tell people to leave their recruiter out.
    List<Trial> trials =
        isRarer(up, down) ? down : Stream.concat(up.stream(), down.stream()).toList();
    double[] timesNamed = new double[codes.size()];
    Pairs matches = codes.matches();
    for (int i = 0; i < matches.size(); i++) {
      timesNamed[matches.first(i)] += codes.names(matches.second(i), matches.first(i)) ? 1 : 0;
      timesNamed[matches.second(i)] += codes.names(matches.first(i), matches.second(i)) ? 1 : 0;
    }
    double nLists = (double) everyone(codes).filter(j -> codes.nNamed(j) > 0).count();
    double byChance = trials.stream().mapToDouble(t -> timesNamed[t.other()] / nLists).sum();
    // A Poisson count reaches m with the chance P(m, mean). Matches may come in mutual pairs.
    double found = nMatched(trials) / 2.0;
    return found > 0 && Gamma.regularizedGammaP(found, byChance / 2) < FALSE_ALARM
        ? Optional.of(new Naming(study, codes, trials))
        : Optional.empty();
  }

  private static List<Trial> trials(Study study, ContactCodes codes, boolean ofRecruits) {
    return everyone(codes)
        .filter(k -> !study.isSeed(k))
        .mapToObj(
            k -> {
              int namer = ofRecruits ? k : study.recruiter(k);
              int other = k + study.recruiter(k) - namer;
              return new Trial(namer, other, codes.names(namer, other));
            })
        .filter(trial -> codes.nNamed(trial.namer()) > 0 && codes.hasCode(trial.other()))
        .toList();
  }

  /** Whether the first trials match clearly less than half as often as the second. */
  private static boolean isRarer(List<Trial> first, List<Trial> second) {
    int total = nMatched(first) + nMatched(second);
    double share = first.size() / (first.size() + 2.0 * second.size());
    return total > 0
        && new BinomialDistribution(null, total, share).cumulativeProbability(nMatched(first))
            < FALSE_ALARM;
  }

  private static int nMatched(List<Trial> trials) {
    return (int) trials.stream().filter(Trial::matched).count();
  }

  private static IntStream everyone(ContactCodes codes) {
    return IntStream.range(0, codes.size());
  }

  /** The chance s that j would name a given contact, were their recall perfect. */
  double share(int j) {
    return shares[j];
  }

  /** The likeliest recall, by the recruitments alone. */
  double recall() {
    return recall;
  }

  /** The prior of the recall's logit, times the likelihood of the recruitments' matches. */
  double logDensity(double logitRecall) {
    return Marginal.logNormal(logitRecall, CENTRE[0], SPREAD[0])
        + logLikelihood(Marginal.share(logitRecall), sharesOfRecruitments);
  }

  private double logPosterior(double[] point) {
    double sum = logLikelihood(Marginal.share(point[0]), shares(point));
    for (int i = 0; i < point.length; i++) {
      sum += Marginal.logNormal(point[i], CENTRE[i], SPREAD[i]);
    }
    return sum;
  }

  private double logLikelihood(double withRecall, double[] withShares) {
    double sum = 0;
    for (Trial trial : trials) {
      double missed =
          (1 - withRecall * withShares[trial.namer()])
              / (1 + codes.nNamed(trial.namer()) * roughCollision);
      sum += Math.log(trial.matched() ? 1 - missed : missed);
    }
    return sum;
  }

  private double[] shares(double[] point) {
    double[] found = new double[codes.size()];
    double shortPower = Marginal.share(-point[3]);
    Arrays.setAll(
        found,
        j -> {
          double logContacts = point[1] + meanLogDegree + point[2] * (logDegree(j) - meanLogDegree);
          double square = Math.pow(Math.exp(logContacts) / codes.nNamed(j), 2);
          double power = codes.nNamed(j) < longest ? shortPower : 1;
          return codes.nNamed(j) == 0 ? 0 : Math.pow(1 + square * square * square, -power / 6);
        });
    return found;
  }

  private double logDegree(int j) {
    return Math.log(Math.max(study.degree(j), 1));
  }
}
