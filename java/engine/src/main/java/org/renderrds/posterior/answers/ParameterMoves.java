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
 * Random-walk Metropolis moves on a chain's {@link Point}, given the layer of each reported tie.
 * Their steps are tuned during the warm-up. For one thread.
 *
 * <p>The answers show only the number of ties times the share of them that is reported. So a step
 * in one parameter carries others along to match. Each such move is a shear, which the opposite
 * step undoes.
 */
final class ParameterMoves {
  private static final double WANTED_ACCEPTANCE = 0.4;
  private static final double TUNING_RATE = 0.15;

  /** The direction that raises the level, and lowers the awareness and the known share. */
  private static final int RIDGE = -1;

  /** These are costly, and bear little on the number of ties. They move in every other sweep. */
  private static final List<Integer> IN_TURN =
      List.of(
          NetworkParameters.DEGREE_NOISE,
          NetworkParameters.DEGREE_SCALE,
          AnswerParameter.SHORT_IS_WHOLE.index(),
          AnswerParameter.RECALL.index(),
          AnswerParameter.RECRUITER_FIRST.index(),
          AnswerParameter.RECRUITS_FIRST.index());

  private final Answers answers;
  private final NetworkPrior prior;
  private final Reports reports;
  private final List<GroupMoves> groups;
  private final Rng rng;
  private final List<AnswerParameter> used;
  private final boolean[] free = new boolean[NetworkParameters.COUNT];
  private final int[] directions;
  private final double[] steps;
  private int nSweeps;

  /** The density's costlier parts are kept, and found again only for a move that changes them. */
  @SuppressWarnings("ArrayRecordComponent") // never changed or compared
  record Position(
      Point point,
      AnswerLikelihood likelihood,
      double logOfPeople,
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
    for (int i = 0; i < free.length; i++) {
      free[i] = !prior.isFixed(i);
    }
    boolean hasRidge =
        free[NetworkParameters.LEVEL]
            && (used.contains(AnswerParameter.AWARENESS)
                || used.contains(AnswerParameter.KNOWN_SHARE));
    directions =
        Stream.of(
                IntStream.range(0, free.length).filter(i -> free[i]),
                used.stream().mapToInt(AnswerParameter::index),
                hasRidge ? IntStream.of(RIDGE) : IntStream.empty())
            .flatMapToInt(each -> each)
            .toArray();
    steps = new double[directions.length];
    Arrays.fill(steps, 0.3);
  }

  Position at(Point point) {
    Layer.Staying[] staying = new Layer.Staying[groups.size()];
    Arrays.setAll(staying, layer -> prior.staying(layer, point.network()));
    return at(point, staying);
  }

  /** Finds all else anew, which also clears the rounding errors of the running sums. */
  private Position at(Point point, Layer.Staying[] staying) {
    People people = new People(answers, reports, point);
    double[] logStaying = new double[groups.size()];
    Arrays.setAll(logStaying, layer -> groups.get(layer).logOfStaying(staying[layer]));
    AnswerLikelihood likelihood = new AnswerLikelihood(answers, reports, point, people);
    return new Position(point, likelihood, people.logOfAll(), staying, logStaying);
  }

  Position sweep(Position start, boolean tuning) {
    nSweeps++;
    Position current = at(start.point, start.staying);
    double height = logDensity(current);
    for (int d = 0; d < directions.length; d++) {
      for (int repeat = repeats(directions[d], tuning); repeat > 0; repeat--) {
        Position next = moved(current, directions[d], steps[d] * rng.nextGaussian());
        double nextHeight = logDensity(next);
        boolean accepted = Math.log(rng.nextDouble()) < nextHeight - height;
        if (accepted) {
          current = next;
          height = nextHeight;
        }
        if (tuning) {
          steps[d] *= Math.exp(TUNING_RATE * ((accepted ? 1 : 0) - WANTED_ACCEPTANCE));
        }
      }
    }
    return current;
  }

  private int repeats(int direction, boolean tuning) {
    if (IN_TURN.contains(direction)) {
      return tuning || (IN_TURN.indexOf(direction) + nSweeps) % 2 == 0 ? 1 : 0;
    }
    if (direction == RIDGE || direction == NetworkParameters.LEVEL) {
      return 3;
    }
    return direction < NetworkParameters.COUNT && turnoverLayer(direction) < 0 ? 2 : 1;
  }

  private static int turnoverLayer(int direction) {
    return direction < NetworkParameters.COHESION ? direction - NetworkParameters.TURNOVER : -1;
  }

  private Position moved(Position from, int direction, double step) {
    Point point = stepped(from.point, direction, step);
    Layer.Staying[] staying = from.staying.clone();
    double[] logStaying = from.logStaying.clone();
    int layer = turnoverLayer(direction);
    if (layer >= 0 && layer < groups.size()) {
      staying[layer] = prior.staying(layer, point.network());
      logStaying[layer] = groups.get(layer).logOfStaying(staying[layer]);
    }
    People people = from.likelihood.people;
    double logOfPeople = from.logOfPeople;
    if (!People.agreeAt(from.point, point)) {
      people = new People(answers, reports, point, people);
      logOfPeople = people.logOfAll();
      if (answers.matches() != null && free[NetworkParameters.LEVEL]) {
        double[] shares = point.network().layerShares();
        double fewerNamed = from.likelihood.people.namedShare(shares) / people.namedShare(shares);
        point = alongRidge(point, Math.log(fewerNamed));
      }
    }
    AnswerLikelihood likelihood = new AnswerLikelihood(answers, reports, point, people);
    return new Position(point, likelihood, logOfPeople, staying, logStaying);
  }

  private Point stepped(Point from, int direction, double step) {
    if (direction == RIDGE) {
      return alongRidge(from, step);
    }
    if (direction == NetworkParameters.LEVEL) {
      return raised(from, step);
    }
    if (direction == NetworkParameters.DEGREE_SCALE) {
      return scaled(from, step);
    }
    Point next = from.plus(direction, step);
    // A contact is named with about the chance recall / degree.
    return direction == AnswerParameter.RECALL.index() && free[NetworkParameters.DEGREE_SCALE]
        ? scaled(next, Math.log(next.recall() / from.recall()))
        : next;
  }

  /** More ties are more contacts lost. Without groups, they also need a smaller population. */
  private Point raised(Point from, double step) {
    return from.plus(NetworkParameters.LEVEL, step)
        .plus(NetworkParameters.LOST_SHARE, step)
        .plus(NetworkParameters.OUTSIDERS, free[NetworkParameters.COHESION] ? 0 : -step);
  }

  private static Point scaled(Point from, double step) {
    return from.plus(NetworkParameters.DEGREE_SCALE, step)
        .plus(NetworkParameters.LOST_SHARE, -step);
  }

  private Point alongRidge(Point from, double step) {
    Point next = raised(from, step);
    double gain = Math.log(prior.expectedTies(next.network()) / prior.expectedTies(from.network()));
    return next.plus(AnswerParameter.AWARENESS.index(), -gain)
        .plus(AnswerParameter.KNOWN_SHARE.index(), -gain);
  }

  private double logDensity(Position at) {
    double sum = prior.logDensity(at.point.network()) + at.logOfPeople + at.likelihood.logOfRest();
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
