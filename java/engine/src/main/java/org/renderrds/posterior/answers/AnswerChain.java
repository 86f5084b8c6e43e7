package org.renderrds.posterior.answers;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.Elementary;
import org.renderrds.core.Rng;
import org.renderrds.posterior.graph.Closure;
import org.renderrds.posterior.graph.Groups;
import org.renderrds.posterior.graph.Latent;
import org.renderrds.posterior.graph.NetworkState;
import org.renderrds.prior.Mixing;
import org.renderrds.prior.NetworkParameters;
import org.renderrds.prior.NetworkPrior;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;

/** One chain over the network and the answers' parameters. For one thread. */
final class AnswerChain {
  /** A proposed error in degree keeps this much of the old one, which leaves its prior as it is. */
  private static final double KEPT_ERROR = 0.5;

  /**
   * Stated prior: hidden ties may be named more or less readily than recruitments are. That leaves
   * the number of unnamed ones in doubt by a lognormal factor, which nothing in a table can show.
   */
  private static final double SPREAD_OF_UNNAMED = 0.2;

  /** Wrong rows are put back first. Once the groups have bent to fit one, it seldom moves. */
  private static final int FIRST_SWEEPS_OF_ROWS = 200;

  private final Answers answers;
  private final Mixing mixing;
  private final NetworkPrior prior;
  private final Rng rng;
  private final Reports reports;
  private final List<GroupMoves> groups;
  private final ParameterMoves parameters;
  private final @Nullable NameMoves names;
  private final @Nullable RowMoves rows;
  private ParameterMoves.Position position;

  /**
   * One state, with the answers' own parameters, the rows that hold another's hashes, and how the
   * named ties mix the trees.
   */
  @SuppressWarnings("ArrayRecordComponent") // never changed or compared
  record Kept(
      NetworkState network, Point point, double collision, int[] wrongRows, Mixing.Seen mixing) {
    Kept with(NetworkState other) {
      return new Kept(other, point, collision, wrongRows, mixing);
    }
  }

  AnswerChain(Answers answers, Rng rng) {
    this.answers = answers;
    this.rng = rng;
    prior = answers.prior();
    Study study = prior.study();
    mixing = new Mixing(study);
    Point start = start();
    Matches matches = answers.matches();
    reports = new Reports(prior, start.network(), answers.known().ties, rng);
    // Only hashes bear on the groups. Without them, each graph gets fresh ones from the prior.
    groups =
        matches == null || !prior.hasGroups()
            ? List.of()
            : IntStream.range(0, NetworkPrior.GROUPED)
                .mapToObj(layer -> new GroupMoves(study, reports, layer, rng))
                .toList();
    names = matches == null ? null : new NameMoves(answers, matches, reports, rng);
    rows =
        matches == null || names == null ? null : new RowMoves(study, matches, reports, names, rng);
    parameters = new ParameterMoves(answers, reports, groups, rng);
    position = parameters.at(start);
    for (int sweep = 0; rows != null && sweep < FIRST_SWEEPS_OF_ROWS; sweep++) {
      rows.sweep(position.likelihood());
    }
  }

  /**
   * Halfway from the prior's centre to a draw, so that chains start apart but not in a far tail.
   */
  private Point start() {
    NetworkParameters centre = prior.centre();
    NetworkParameters drawn = prior.draw(rng);
    double[] values = new double[NetworkParameters.COUNT + AnswerParameter.values().length];
    for (int i = 0; i < NetworkParameters.COUNT; i++) {
      values[i] = (centre.get(i) + drawn.get(i)) / 2;
    }
    for (AnswerParameter parameter : AnswerParameter.values()) {
      values[parameter.index()] = parameter.start();
    }
    values[AnswerParameter.KNOWN_SHARE.index()] = answers.known().start(prior.expectedTies(centre));
    return new Point(values);
  }

  void sweep(boolean tuning) {
    AnswerLikelihood likelihood = position.likelihood();
    if (rows != null && names != null) {
      rows.sweep(likelihood);
      names.weigh(likelihood);
      for (int layer = 0; layer < groups.size(); layer++) {
        groups
            .get(layer)
            .sweep(likelihood, position.staying()[layer], position.concentration(layer));
      }
      reports.setTies(names.settle());
    }
    moveDegrees(likelihood);
    position = parameters.sweep(position, tuning);
  }

  /** Of every other person, which is as often as the parameters can follow. */
  private void moveDegrees(AnswerLikelihood likelihood) {
    double[] error = reports.degreeError;
    double ofTotals = likelihood.logOfTotals();
    for (int j = rng.nextInt(2); j < error.length; j += 2) {
      double old = error[j];
      double before = ofTotals + likelihood.logOfPerson(j);
      error[j] = KEPT_ERROR * old + Math.sqrt(1 - KEPT_ERROR * KEPT_ERROR) * rng.nextGaussian();
      likelihood.people.update(j);
      double nextTotals = likelihood.logOfTotals();
      if (Elementary.log(rng.nextDouble()) < nextTotals + likelihood.logOfPerson(j) - before) {
        ofTotals = nextTotals;
      } else {
        error[j] = old;
        likelihood.people.update(j);
      }
    }
  }

  Kept keep(boolean forGraph) {
    AnswerLikelihood likelihood = position.likelihood();
    People people = likelihood.people;
    double doubt = names == null ? 1 : Math.exp(SPREAD_OF_UNNAMED * rng.nextGaussian());
    double[] unreported = new double[NetworkPrior.LAYERS];
    Arrays.setAll(unreported, likelihood::unreportedTies);
    NetworkParameters at =
        prior.withMoreTies(position.point().network(), (doubt - 1) * StatUtils.sum(unreported));
    double scale =
        doubt * likelihood.meanFactorAsLater() / (prior.expectedTies(at) + Double.MIN_NORMAL);
    Arrays.setAll(unreported, layer -> scale * unreported[layer]);
    Pairs placed = reports.ties.and(likelihood.drawThroughOutsiders(rng));
    return new Kept(
        new NetworkState(
            at,
            placed.size() + answers.known().ties.size(),
            unreported,
            forGraph ? latent(likelihood, placed) : null),
        position.point(),
        names == null ? 0 : names.collision,
        IntStream.range(0, reports.rowOf.length).filter(j -> reports.rowOf[j] != j).toArray(),
        mixing.of(people::degree, people::names, reports.ties));
  }

  int personOf(int row) {
    return reports.personOf[row];
  }

  /** What the ties that are named now say of the share of the others that close triangles. */
  Closure closure() {
    People people = position.likelihood().people;
    Pairs named = reports.ties;
    IntToDoubleFunction oddsUnnamed =
        i -> {
          double silence = (1 - people.names(named.first(i))) * (1 - people.names(named.second(i)));
          return silence / (1 - silence);
        };
    return new Closure(prior, answers.closed(), keep(true).network(), named, oddsUnnamed, rng);
  }

  private Latent latent(AnswerLikelihood likelihood, Pairs placed) {
    int n = reports.rowOf.length;
    float[] factor = new float[n];
    float[] asLater = new float[n];
    for (int j = 0; j < n; j++) {
      factor[j] = (float) (likelihood.people.factor[j] * (1 - likelihood.people.names(j)));
      asLater[j] = (float) likelihood.factorAsLater(j);
    }
    int[][] labels = new int[NetworkPrior.LAYERS][];
    Arrays.setAll(
        labels,
        layer ->
            groups.isEmpty()
                ? Groups.draw(prior, layer, position.point().network(), rng).label()
                : reports.groups[layer].label().clone());
    return new Latent(labels, factor, asLater, placed.sorted(n), 0);
  }
}
