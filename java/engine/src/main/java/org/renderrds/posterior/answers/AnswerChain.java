package org.renderrds.posterior.answers;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.Elementary;
import org.renderrds.core.Rng;
import org.renderrds.posterior.graph.Groups;
import org.renderrds.posterior.graph.Latent;
import org.renderrds.posterior.graph.NetworkState;
import org.renderrds.prior.NetworkParameters;
import org.renderrds.prior.NetworkPrior;
import org.renderrds.study.Study;

/** One chain over the network and the answers' parameters. For one thread. */
final class AnswerChain {
  /** A proposed error in degree keeps this much of the old one, which leaves its prior as it is. */
  private static final double KEPT_ERROR = 0.5;

  private final Answers answers;
  private final NetworkPrior prior;
  private final Rng rng;
  private final Reports reports;
  private final List<GroupMoves> groups;
  private final ParameterMoves parameters;
  private final @Nullable NameMoves names;
  private final @Nullable RowMoves rows;
  private ParameterMoves.Position position;

  /** One state, with the answers' own parameters and the rows that hold another's hashes. */
  @SuppressWarnings("ArrayRecordComponent") // never changed or compared
  record Kept(NetworkState network, Point point, double collision, int[] wrongRows) {}

  AnswerChain(Answers answers, Rng rng) {
    this.answers = answers;
    this.rng = rng;
    prior = answers.prior();
    Study study = prior.study();
    Point start = start();
    reports = new Reports(prior, start.network(), answers.known().ties, rng);
    // Only hashes bear on the groups. Without them, each graph gets fresh ones from the prior.
    boolean learnt = answers.matches() != null && prior.hasGroups();
    groups =
        IntStream.range(0, learnt ? NetworkPrior.GROUPED : 0)
            .mapToObj(layer -> new GroupMoves(study, reports, layer, rng))
            .toList();
    Matches matches = answers.matches();
    names = matches == null ? null : new NameMoves(answers, matches, reports, rng);
    rows =
        matches == null || names == null ? null : new RowMoves(study, matches, reports, names, rng);
    parameters = new ParameterMoves(answers, reports, groups, rng);
    position = parameters.at(start);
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
      reports.setTies(names.sweep(likelihood));
    }
    Arrays.fill(reports.inLayer, 0);
    for (int tie = 0; tie < reports.ties.size(); tie++) {
      likelihood.drawLayer(tie, rng);
    }
    for (int layer = 0; layer < groups.size(); layer++) {
      groups.get(layer).sweep(likelihood, position.staying()[layer], position.concentration(layer));
    }
    moveDegrees(likelihood);
    position = parameters.sweep(position.point(), tuning);
  }

  private void moveDegrees(AnswerLikelihood likelihood) {
    double[] error = reports.degreeError;
    double ofTotals = likelihood.logOfTotals();
    for (int j = 0; j < error.length; j++) {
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
    NetworkParameters at = position.point().network();
    double scale = likelihood.meanFactorAsLater() / (prior.expectedTies(at) + Double.MIN_NORMAL);
    double[] unreported = new double[NetworkPrior.LAYERS];
    Arrays.setAll(unreported, layer -> scale * likelihood.unreportedTies(layer));
    return new Kept(
        new NetworkState(
            at,
            reports.ties.size() + answers.known().ties.size(),
            unreported,
            forGraph ? latent(likelihood) : null),
        position.point(),
        names == null ? 0 : names.collision,
        IntStream.range(0, reports.rowOf.length).filter(j -> reports.rowOf[j] != j).toArray());
  }

  private Latent latent(AnswerLikelihood likelihood) {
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
    return new Latent(labels, factor, asLater, reports.ties.sorted(n));
  }
}
