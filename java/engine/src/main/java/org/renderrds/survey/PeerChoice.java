package org.renderrds.survey;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.renderrds.core.Monitor;
import org.renderrds.result.Frame;
import org.renderrds.result.Result;
import org.renderrds.structure.Neighbours;
import org.renderrds.study.Pairs;
import org.renderrds.table.Column;

/**
 * Chooses peers one at a time: each is the one expected to reach most of those not yet reached. It
 * goes by the pairs' probabilities and never by the drawn graphs. Peers chosen on the draws would
 * owe part of their reach in them to luck, and the draws are left to measure it.
 */
final class PeerChoice {
  private record Candidate(int row, int rank, double gain) {}

  private final Neighbours neighbours;

  /** By the number of the tie in {@link #neighbours}. */
  private final double[] probability;

  /** Each respondent's expected ties in pairs too unlikely to be listed. */
  private final double[] unlisted;

  /** Each respondent's chance of being tied to none of the peers so far. */
  private final double[] unreached;

  private double totalUnreached;

  PeerChoice(Result fit) {
    Frame pairs = fit.frame("pairs");
    Pairs certain = certainTies(fit.frame("edges"));
    int n = fit.ids().size();
    neighbours =
        new Neighbours(
            n, List.of(new Pairs(pairs.respondents("from"), pairs.respondents("to")), certain));
    Column listed = pairs.values("probability");
    probability = new double[neighbours.nTies()];
    Arrays.setAll(probability, tie -> tie < listed.size() ? listed.number(tie) : 1);
    unreached = new double[n];
    Arrays.fill(unreached, 1);
    totalUnreached = n;
    Column expected = fit.frame("nodes").values("ties_in_sample");
    unlisted = new double[n];
    // The gap has Monte Carlo error, and no unlisted pair is likelier than a listed one.
    double least = Arrays.stream(probability).min().orElse(1);
    for (int row = 0; row < n; row++) {
      double most = least * (n - 1 - neighbours.degree(row));
      unlisted[row] = Math.max(0, Math.min(expected.number(row) - listedGain(row), most));
    }
  }

  /** The recruitments and the known ties. */
  private static Pairs certainTies(Frame edges) {
    Column types = edges.values("type");
    int[] rows =
        IntStream.range(0, edges.nRows())
            .filter(row -> !"inferred".equals(types.text(row)))
            .toArray();
    int[] from = edges.respondents("from");
    int[] to = edges.respondents("to");
    return new Pairs(
        Arrays.stream(rows).map(row -> from[row]).toArray(),
        Arrays.stream(rows).map(row -> to[row]).toArray());
  }

  /**
   * Gains only fall as peers are added, so one that is still best when found anew is the best.
   *
   * @param candidates rows of {@code nodes}; the earlier wins a draw
   */
  int[] choose(int count, List<Integer> candidates, Monitor monitor) {
    Comparator<Candidate> bestFirst =
        Comparator.comparingDouble(Candidate::gain).reversed().thenComparingInt(Candidate::rank);
    PriorityQueue<Candidate> queue = new PriorityQueue<>(bestFirst);
    candidates.forEach(row -> queue.add(new Candidate(row, queue.size(), gain(row))));
    int[] chosen = new int[count];
    for (int nChosen = 0; nChosen < count; ) {
      monitor.checkCancelled();
      Candidate stale = queue.remove();
      Candidate fresh = new Candidate(stale.row(), stale.rank(), gain(stale.row()));
      if (queue.isEmpty() || bestFirst.compare(fresh, queue.element()) < 0) {
        chosen[nChosen++] = fresh.row();
        enlist(fresh.row());
      } else {
        queue.add(fresh);
      }
    }
    return chosen;
  }

  private double gain(int row) {
    return unreached[row] + listedGain(row) + unlisted[row] * totalUnreached / unreached.length;
  }

  private double listedGain(int row) {
    double gain = 0;
    for (int at = neighbours.start(row); at < neighbours.start(row + 1); at++) {
      gain += probability[neighbours.tie(at)] * unreached[neighbours.other(at)];
    }
    return gain;
  }

  private void enlist(int row) {
    totalUnreached -= unreached[row] + listedGain(row);
    unreached[row] = 0;
    for (int at = neighbours.start(row); at < neighbours.start(row + 1); at++) {
      unreached[neighbours.other(at)] *= 1 - probability[neighbours.tie(at)];
    }
  }
}
