package org.renderrds.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;
import org.renderrds.waiting.Inverse;
import org.renderrds.waiting.WaitingTime;

/**
 * One run of recruitment, with respondents numbered in order of entry.
 *
 * <p>In the process of Chen, Crawford and Karbasi (2016), when someone enters, an independent wait
 * starts on each of their ties. When it ends, the neighbour takes a coupon, unless they already
 * have one or the recruiter's are spent. A seed is drawn uniformly from the people who have none.
 * {@link Habits} change the hand-overs, and the {@link Site} may put off the interview that
 * follows.
 */
final class Recruitment {
  /** A longer wait is taken never to end, so that no sum of waits overflows. */
  static final double NEVER = 1e300;

  private static final int NOT_ENTERED = -1;

  /** The lottery orders equal times, as of two waits that underflow to zero. */
  private record Event(ExactTime time, long lottery, Runnable action) {}

  private final Network network;
  private final SimulationSettings settings;
  private final Habits habits;
  private final WaitingTime waitingTime;
  private final @Nullable Appointments appointments;
  private final Rng rng;
  private final Queue<Event> events =
      new PriorityQueue<>(Comparator.comparing(Event::time).thenComparingLong(Event::lottery));

  /** The geometric mean of the degree at the end of a tie. */
  private final double typicalDegree;

  /** Who has entered, has an appointment to, or refuses. */
  private final BitSet taken = new BitSet();

  private final int[] respondentAt;
  private final int[] node;
  private final int[] recruiter;
  private final int[] nHandedOver;
  private final double[] time;
  private ExactTime lastEntry = ExactTime.ZERO;
  private int size;
  private int nSeeds;

  private Recruitment(Network network, SimulationSettings settings) {
    this.network = network;
    this.settings = settings;
    habits = settings.habits();
    waitingTime = settings.waitingTime();
    appointments =
        settings.site().equals(Site.ALWAYS_OPEN) ? null : new Appointments(settings.site());
    rng = Streams.RECRUITMENT.of(settings.seed());
    typicalDegree = network.typicalDegree();
    respondentAt = new int[network.size()];
    Arrays.fill(respondentAt, NOT_ENTERED);
    node = new int[settings.n()];
    recruiter = new int[settings.n()];
    nHandedOver = new int[settings.n()];
    time = new double[settings.n()];
    for (int person = 0; person < network.size() && habits.refusing() > 0; person++) {
      taken.set(person, rng.nextDouble() < habits.refusing());
    }
  }

  /** Runs until the study is full or nobody else can enter. The network has n nodes or more. */
  static Recruitment run(Network network, SimulationSettings settings, Monitor monitor) {
    Recruitment process = new Recruitment(network, settings);
    while (process.size < settings.n() && process.advance()) {
      monitor.report("recruiting", (double) process.size / settings.n());
    }
    return process;
  }

  /** Handles the next seed or event, whichever comes first; false if neither is left. */
  private boolean advance() {
    if (nSeeds < settings.seedTimes().size()) {
      ExactTime due = ExactTime.ZERO.plus(settings.seedTimes().get(nSeeds));
      if (events.isEmpty() || due.compareTo(events.element().time()) <= 0) {
        nSeeds++;
        addSeed(due);
        return true;
      }
    }
    Event event = events.poll();
    if (event != null) {
      event.action().run();
      return true;
    }
    return settings.lateSeeds()
        && addSeed(lastEntry.plus(Math.min(waitingTime.sample(rng), NEVER)));
  }

  /** False if nobody is left to be one. */
  private boolean addSeed(ExactTime now) {
    if (taken.cardinality() == network.size()) {
      return false;
    }
    int drawn;
    do {
      drawn = rng.nextInt(network.size());
    } while (taken.get(drawn));
    admit(List.of(drawn), now, Study.NO_RECRUITER);
    return true;
  }

  private void admit(List<Integer> group, ExactTime now, int by) {
    group.forEach(taken::set);
    if (appointments == null) {
      enter(group, now, by);
      return;
    }
    for (int from = 0, to; from < group.size(); from = to) {
      to = from + Math.min(settings.site().capacity(), group.size() - from);
      List<Integer> part = group.subList(from, to);
      double delay = appointments.book(now.toDouble(), part.size(), rng) - now.toDouble();
      if (delay < NEVER) {
        ExactTime due = now.plus(delay);
        events.add(new Event(due, rng.nextLong(), () -> enter(part, due, by)));
      }
    }
  }

  private void enter(List<Integer> group, ExactTime now, int by) {
    for (int entrant : group.subList(0, Math.min(group.size(), settings.n() - size))) {
      int j = size++;
      respondentAt[entrant] = j;
      node[j] = entrant;
      recruiter[j] = by;
      time[j] = now.toDouble();
      lastEntry = now;
      if (by != Study.NO_RECRUITER && rng.nextDouble() < habits.idle()) {
        continue;
      }
      if (habits.degreeExponent() == 1) {
        startWaits(j, now);
      } else {
        planTry(j, now, 0);
      }
    }
  }

  private void startWaits(int j, ExactTime entry) {
    for (int other : openContacts(j)) {
      double wait = waitingTime.sample(rng);
      if (wait < NEVER) {
        ExactTime due = entry.plus(wait);
        events.add(new Event(due, rng.nextLong(), () -> handOver(j, other, due)));
      }
    }
  }

  /**
   * With I open contacts, j's hazard is h(wait) · I^exponent · typical degree^(1 - exponent). I can
   * only fall, so tries come at the present hazard and are thinned by how far it has fallen.
   */
  private void planTry(int j, ExactTime entry, double waited) {
    int open = openContacts(j).size();
    if (open == 0 || nHandedOver[j] == settings.coupons()) {
      return;
    }
    double speed = typicalDegree * Math.pow(open / typicalDegree, habits.degreeExponent());
    double target = waitingTime.cumulativeHazard(waited) - Math.log(rng.nextDouble()) / speed;
    double wait = Inverse.of(waitingTime::cumulativeHazard, target, waited, NEVER);
    if (wait < NEVER) {
      ExactTime due = entry.plus(wait);
      Runnable attempt =
          () -> {
            List<Integer> left = openContacts(j);
            double chance = Math.pow((double) left.size() / open, habits.degreeExponent());
            if (!left.isEmpty() && rng.nextDouble() < chance) {
              handOver(j, left.get(rng.nextInt(left.size())), due);
            }
            planTry(j, entry, wait);
          };
      events.add(new Event(due, rng.nextLong(), attempt));
    }
  }

  private void handOver(int j, int first, ExactTime now) {
    int couponsLeft = settings.coupons() - nHandedOver[j];
    if (taken.get(first) || couponsLeft == 0) {
      return;
    }
    List<Integer> group = new ArrayList<>(List.of(first));
    if (happens(habits.together())) {
      List<Integer> others = openContacts(j);
      others.remove(Integer.valueOf(first));
      while (group.size() < couponsLeft && !others.isEmpty()) {
        group.add(others.remove(rng.nextInt(others.size())));
      }
    }
    nHandedOver[j] += group.size();
    group.removeIf(person -> happens(habits.noShow()));
    admit(group, now, j);
  }

  /** A habit that nobody has takes no random number, so a seed's paper process stays as it is. */
  private boolean happens(double chance) {
    return chance > 0 && rng.nextDouble() < chance;
  }

  private List<Integer> openContacts(int j) {
    List<Integer> open = new ArrayList<>();
    for (int i = 0; i < network.degree(node[j]); i++) {
      if (!taken.get(network.neighbour(node[j], i))) {
        open.add(network.neighbour(node[j], i));
      }
    }
    return open;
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
