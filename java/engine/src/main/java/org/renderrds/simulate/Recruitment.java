package org.renderrds.simulate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;
import org.renderrds.waiting.WaitingTime;

/**
 * One run of the recruitment process of Chen, Crawford and Karbasi (2016), with respondents
 * numbered in order of entry.
 *
 * <p>When someone enters, an independent wait starts on each of their ties. When it ends, the
 * neighbour enters, unless they already have or the recruiter's coupons are spent. A seed is drawn
 * uniformly from the people who have not entered by the seed's time.
 */
final class Recruitment {
  /** A longer wait is taken never to end, so that no sum of waits overflows. */
  static final double NEVER = 1e300;

  private static final int NOT_ENTERED = -1;

  /** The end of a wait. The lottery orders equal times, as of two waits that underflow to zero. */
  private record Offer(ExactTime time, long lottery, int recruiter, int node) {}

  private final Network network;
  private final SimulationSettings settings;
  private final WaitingTime waitingTime;
  private final Rng rng;
  private final Queue<Offer> offers =
      new PriorityQueue<>(Comparator.comparing(Offer::time).thenComparingLong(Offer::lottery));

  private final int[] respondentAt;
  private final int[] node;
  private final int[] recruiter;
  private final int[] nRecruits;
  private final double[] time;
  private int size;
  private int nSeeds;

  private Recruitment(Network network, SimulationSettings settings) {
    this.network = network;
    this.settings = settings;
    waitingTime = settings.waitingTime();
    rng = Streams.RECRUITMENT.of(settings.seed());
    respondentAt = new int[network.size()];
    Arrays.fill(respondentAt, NOT_ENTERED);
    node = new int[settings.n()];
    recruiter = new int[settings.n()];
    nRecruits = new int[settings.n()];
    time = new double[settings.n()];
  }

  /** Runs until the study is full or nobody else can enter. The network has n nodes or more. */
  static Recruitment run(Network network, SimulationSettings settings, Monitor monitor) {
    Recruitment process = new Recruitment(network, settings);
    while (process.size < settings.n() && process.advance()) {
      monitor.report("recruiting", (double) process.size / settings.n());
    }
    return process;
  }

  /** Handles the next seed or offer, whichever comes first; false if neither is left. */
  private boolean advance() {
    if (nSeeds < settings.seedTimes().size()) {
      ExactTime due = ExactTime.ZERO.plus(settings.seedTimes().get(nSeeds));
      if (offers.isEmpty() || due.compareTo(offers.element().time()) <= 0) {
        nSeeds++;
        enter(anyoneOutside(), due, Study.NO_RECRUITER);
        return true;
      }
    }
    Offer offer = offers.poll();
    if (offer == null) {
      return false;
    }
    if (respondentAt[offer.node()] == NOT_ENTERED
        && nRecruits[offer.recruiter()] < settings.coupons()) {
      nRecruits[offer.recruiter()]++;
      enter(offer.node(), offer.time(), offer.recruiter());
    }
    return true;
  }

  private int anyoneOutside() {
    int drawn;
    do {
      drawn = rng.nextInt(network.size());
    } while (respondentAt[drawn] != NOT_ENTERED);
    return drawn;
  }

  private void enter(int entrant, ExactTime now, int by) {
    int j = size++;
    respondentAt[entrant] = j;
    node[j] = entrant;
    recruiter[j] = by;
    time[j] = now.toDouble();
    if (by != Study.NO_RECRUITER && rng.nextDouble() < settings.idle()) {
      return;
    }
    for (int i = 0; i < network.degree(entrant); i++) {
      int other = network.neighbour(entrant, i);
      if (respondentAt[other] == NOT_ENTERED) {
        double wait = waitingTime.sample(rng);
        if (wait < NEVER) {
          offers.add(new Offer(now.plus(wait), rng.nextLong(), j, other));
        }
      }
    }
  }

  int[] nodes() {
    return Arrays.copyOf(node, size);
  }

  int[] recruiters() {
    return Arrays.copyOf(recruiter, size);
  }

  double[] times() {
    return Arrays.copyOf(time, size);
  }

  /** The ties between respondents that are no recruitments. */
  Pairs hiddenTies() {
    IntStream.Builder earlier = IntStream.builder();
    IntStream.Builder later = IntStream.builder();
    for (int j = 0; j < size; j++) {
      for (int i = 0; i < network.degree(node[j]); i++) {
        int k = respondentAt[network.neighbour(node[j], i)];
        if (k > j && recruiter[k] != j) {
          earlier.add(j);
          later.add(k);
        }
      }
    }
    return new Pairs(earlier.build().toArray(), later.build().toArray());
  }
}
