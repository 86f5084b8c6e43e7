package org.renderrds.posterior.answers;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.renderrds.core.Rng;
import org.renderrds.prior.Layer;
import org.renderrds.prior.NetworkParameters;
import org.renderrds.prior.NetworkPrior;

/**
 * Random-walk Metropolis moves on a chain's {@link Point}, one direction at a time. Their steps are
 * tuned during the warm-up. For one thread.
 */
final class ParameterMoves {
  private static final double WANTED_ACCEPTANCE = 0.4;
  private static final double TUNING_RATE = 0.15;

  /**
   * The answers show only the number of ties times the share of them that is reported. So one
   * direction raises the level, and lowers each such share to match.
   */
  private static final int RIDGE = -1;

  private final Answers answers;
  private final NetworkPrior prior;
  private final Reports reports;
  private final List<GroupMoves> groups;
  private final Rng rng;
  private final List<AnswerParameter> used;
  private final int[] directions;
  private final double[] steps;

  /** The density's costlier parts are kept, and found again only for a move that changes them. */
  @SuppressWarnings("ArrayRecordComponent") // never changed or compared
  record Position(
      Point point,
      AnswerLikelihood likelihood,
      double logNaming,
      Layer.Staying[] staying,
      double[] logStaying) {

    double concentration(int layer) {
      return NetworkPrior.concentration(layer, staying[layer], point.network());
    }
  }

  ParameterMoves(Answers answers, Reports reports, List<GroupMoves> groups, Rng rng) {
    this.answers = answers;
    this.reports = reports;
    this.groups = groups;
    this.rng = rng;
    prior = answers.prior();
    used = answers.parameters();
    IntStream ofNetwork =
        IntStream.range(0, NetworkParameters.COUNT).filter(i -> !prior.isFixed(i));
    IntStream ridge =
        prior.isFixed(NetworkParameters.LEVEL) ? IntStream.empty() : IntStream.of(RIDGE);
    directions =
        Stream.of(ofNetwork, used.stream().mapToInt(AnswerParameter::index), ridge)
            .flatMapToInt(each -> each)
            .toArray();
    steps = new double[directions.length];
    Arrays.fill(steps, 0.3);
  }

  /** Finds every part anew, which also clears the rounding errors of the running sums. */
  Position at(Point point) {
    AnswerLikelihood likelihood =
        new AnswerLikelihood(answers, reports, point, new People(answers, reports, point));
    Layer.Staying[] staying = new Layer.Staying[groups.size()];
    double[] logStaying = new double[groups.size()];
    Arrays.setAll(staying, layer -> prior.staying(layer, point.network()));
    Arrays.setAll(logStaying, layer -> groups.get(layer).logOfStaying(staying[layer]));
    return new Position(point, likelihood, likelihood.logNaming(), staying, logStaying);
  }

  Position sweep(Point start, boolean tuning) {
    Position current = at(start);
    double rest = current.likelihood.logOfRest();
    double height = logDensity(current, rest);
    for (int d = 0; d < directions.length; d++) {
      int direction = directions[d];
      for (int repeat = 0; repeat < repeats(direction); repeat++) {
        Position next = moved(current, direction, steps[d] * rng.nextGaussian());
        double nextRest = isInLikelihood(direction) ? next.likelihood.logOfRest() : rest;
        double nextHeight = logDensity(next, nextRest);
        boolean accepted = Math.log(rng.nextDouble()) < nextHeight - height;
        if (accepted) {
          current = next;
          rest = nextRest;
          height = nextHeight;
        }
        if (tuning) {
          steps[d] *= Math.exp(TUNING_RATE * ((accepted ? 1 : 0) - WANTED_ACCEPTANCE));
        }
      }
    }
    return current;
  }

  /** The moves that bear on the number of ties are made most often. */
  private static int repeats(int direction) {
    if (direction == RIDGE || direction == NetworkParameters.LEVEL) {
      return 3;
    }
    return direction < NetworkParameters.COUNT && direction != NetworkParameters.DEGREE_NOISE
        ? 2
        : 1;
  }

  private static boolean isInLikelihood(int direction) {
    return direction != NetworkParameters.OUTSIDERS
        && direction != NetworkParameters.LOST_SHARE
        && direction != NetworkParameters.CLUSTERING
        && turnoverLayer(direction) < 0;
  }

  private static int turnoverLayer(int direction) {
    return direction < NetworkParameters.COHESION ? direction - NetworkParameters.TURNOVER : -1;
  }

  private Position moved(Position from, int direction, double step) {
    Point point =
        direction == RIDGE ? alongRidge(from.point, step) : from.point.plus(direction, step);
    Layer.Staying[] staying = from.staying.clone();
    double[] logStaying = from.logStaying.clone();
    int layer = turnoverLayer(direction);
    if (layer >= 0 && layer < groups.size()) {
      staying[layer] = prior.staying(layer, point.network());
      logStaying[layer] = groups.get(layer).logOfStaying(staying[layer]);
    }
    boolean samePeople = People.agreeAt(from.point, point);
    People people = samePeople ? from.likelihood.people : new People(answers, reports, point);
    AnswerLikelihood likelihood = new AnswerLikelihood(answers, reports, point, people);
    return new Position(
        point,
        likelihood,
        samePeople ? from.logNaming : likelihood.logNaming(),
        staying,
        logStaying);
  }

  /** A shear, so it keeps volume, and the opposite step undoes it. */
  private Point alongRidge(Point from, double step) {
    Point raised =
        from.plus(NetworkParameters.LEVEL, step).plus(NetworkParameters.LOST_SHARE, step);
    double gain =
        Math.log(prior.expectedTies(raised.network()) / prior.expectedTies(from.network()));
    if (answers.matches() != null && !prior.isFixed(NetworkParameters.DEGREE_SCALE)) {
      raised =
          raised
              .plus(NetworkParameters.DEGREE_SCALE, gain)
              .plus(NetworkParameters.LOST_SHARE, -step);
    }
    return raised
        .plus(AnswerParameter.AWARENESS.index(), -gain)
        .plus(AnswerParameter.KNOWN_SHARE.index(), -gain);
  }

  private double logDensity(Position at, double logOfRest) {
    double sum = prior.logDensity(at.point.network()) + at.logNaming + logOfRest;
    for (AnswerParameter parameter : used) {
      double x = at.point.get(parameter);
      sum +=
          parameter == AnswerParameter.KNOWN_SHARE
              ? answers.known().logPrior(x)
              : parameter.logPrior(x);
    }
    for (int layer = 0; layer < groups.size(); layer++) {
      sum += at.logStaying[layer] + groups.get(layer).logOfSeating(at.concentration(layer));
    }
    return sum;
  }
}
