package org.renderrds.forecast;

import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.Elementary;
import org.renderrds.core.Rng;
import org.renderrds.process.Fieldwork;
import org.renderrds.process.Histories;
import org.renderrds.process.Recruiters;

/**
 * One course of the study, in one {@link Future} and under one {@link Plan}.
 *
 * <p>Whoever holds a coupon hands it over as in {@link Recruiters}. The recruit joins the site's
 * queue, and is seen on the first open day with room, unless the coupon expires first. They then
 * recruit like a recent respondent, chosen at random.
 *
 * <p>Once a share s of the outsiders have taken a coupon, so has each open contact with that
 * chance. That slows a recruiter as the fit found, and stops one who has no contact left.
 *
 * <p>Each person's random numbers follow from their recruiter's. So in two plans the same people do
 * the same things, as far as the plans allow.
 *
 * <p>A study of many thousands would take long, and chance matters little in it. So from time to
 * time half of its people are dropped, and each of the others stands for twice as many. For one
 * thread.
 */
final class Run {
  /** New respondents resemble the later half of the study's, or at least so many of the last. */
  private static final int FEWEST_MODELS = 30;

  /** Without a plan for them, new respondents get the coupons of one of so many of the last. */
  private static final int RECENT = 10;

  /** The people are halved after so many interviews, if so many of them are still active. */
  private static final int INTERVIEWS_TO_HALVE = 1000;

  private static final int ACTIVE_TO_HALVE = 400;

  /** Someone with a coupon, in the queue or past it. */
  private static final class Person {
    final Rng rng;

    /** When they were ready to come, and then when they came, in days and on the site's clock. */
    double day;

    double entry;

    /** The day on which the coupon that they bring, and then those that they hold, expire. */
    double expiry;

    /** ν times their pace. */
    double speed;

    double openShare;
    int nContacts;
    int nRecruits;
    int coupons;

    /** The age and the cumulative hazard at their next try, and the reach that it was drawn at. */
    double age;

    double spent;
    double reach;

    /** They had a contact for their last recruit if -log s was above this. */
    double needed;

    /** The next of those whose try falls on the same day. */
    @Nullable Person next;

    Person(long seed) {
      rng = new Rng(seed);
    }
  }

  private final Histories histories;
  private final Fieldwork data;
  private final Future future;
  private final Recruiters recruiters;
  private final Plan plan;

  /** For each day, the first and the last of those whose next try falls in it. */
  private final @Nullable Person[] firstTry = new Person[Future.DAYS];

  private final @Nullable Person[] lastTry = new Person[Future.DAYS];
  private final Queue<Person> queue = new ArrayDeque<>();
  private int nTrying;
  private long nTaken;
  private int nEnrolled;
  private int today;

  /** How many people each one here stands for, and how many of the first in the queue were seen. */
  private int weight = 1;

  private int nSeenOfFirst;
  private int nSinceHalving;

  /** The fraction of a place that yesterday left, so that the mean of the places is right. */
  private double spare;

  Run(Histories histories, Future future, Plan plan) {
    this.histories = histories;
    this.future = future;
    this.plan = plan;
    data = histories.data;
    recruiters = future.recruiters();
    Rng seeds = new Rng(future.seed());
    startFromCouponsOut(seeds);
    for (int i = 0; i < plan.addSeeds() && anyoneLeft(); i++) {
      join(seeds, 0, 0, Double.POSITIVE_INFINITY);
    }
  }

  /** Runs one more day, and gives the number of new respondents by its end. */
  int nextDay(boolean open) {
    double offered =
        plan.dailyCapacity().isPresent() ? plan.dailyCapacity().getAsInt() : future.places()[today];
    double places = spare + (open ? offered : 0);
    while (true) {
      Person due = firstTry[today];
      if (places >= 1 && !queue.isEmpty()) {
        places -= seeFirstInQueue(places);
      } else if (due != null) {
        firstTry[today] = due.next;
        nTrying--;
        tryToRecruit(due);
      } else {
        break;
      }
    }
    spare = places < 1 ? places : 0;
    today++;
    return nEnrolled;
  }

  /** Gives the number of places that this took. */
  private int seeFirstInQueue(double places) {
    if (queue.element().expiry <= today) {
      queue.remove();
      nSeenOfFirst = 0;
      return 0;
    }
    int seen = (int) Math.min(places, weight - nSeenOfFirst);
    nEnrolled += seen;
    nSeenOfFirst += seen;
    if (nSeenOfFirst == weight) {
      nSeenOfFirst = 0;
      interview(queue.remove());
      if (++nSinceHalving >= INTERVIEWS_TO_HALVE && nTrying + queue.size() >= ACTIVE_TO_HALVE) {
        halve();
      }
    }
    return seen;
  }

  /** Keeps every other person, in the queue and then in the order of their tries. */
  private void halve() {
    weight *= 2;
    nSinceHalving = 0;
    boolean keep = today % 2 == 0;
    for (int i = queue.size(); i > 0; i--, keep = !keep) {
      Person person = queue.remove();
      if (keep) {
        queue.add(person);
      }
    }
    nTrying = 0;
    for (int day = today; day < Future.DAYS; day++) {
      Person person = firstTry[day];
      firstTry[day] = null;
      for (Person next; person != null; person = next, keep = !keep) {
        next = person.next;
        if (keep) {
          schedule(person);
        }
      }
    }
  }

  /** Whether nobody else will come. */
  boolean hasDiedOut() {
    return (nTrying == 0 || !anyoneLeft())
        && queue.stream().allMatch(person -> person.expiry <= today);
  }

  private boolean anyoneLeft() {
    return nTaken + weight <= future.outsiders();
  }

  /** Each holder's ν is drawn given what they have done so far. */
  private void startFromCouponsOut(Rng seeds) {
    double end = data.calendar().end();
    for (int j = 0; j < data.n; j++) {
      long seed = seeds.nextLong();
      double expiry = data.calendar().time(j) + future.couponLife() - end;
      int m = data.study.nRecruits(j);
      if (m >= histories.mostRecruits(j) || expiry <= 0) {
        continue;
      }
      Person holder = new Person(seed);
      double exposure = histories.exposure(j, recruiters, future.hazard());
      holder.speed =
          recruiters.pace(data, j)
              * recruiters.drawMultiplier(histories.nHandOvers(j), exposure, holder.rng);
      holder.entry = data.timing.time(j) - data.timing.end();
      holder.age = -holder.entry;
      holder.spent = future.hazard().cumulativeHazard(holder.age);
      holder.expiry = expiry;
      holder.nRecruits = m;
      holder.coupons = data.study.coupons(j);
      resemble(holder, j);
    }
  }

  private void join(Rng recruiter, double day, double reading, double expiry) {
    Person recruit = new Person(recruiter.nextLong());
    recruit.day = day;
    recruit.entry = reading;
    recruit.expiry = expiry;
    queue.add(recruit);
    nTaken += weight;
  }

  private void interview(Person person) {
    Rng rng = person.rng;
    double moment = rng.nextDouble();
    if (person.day < today) {
      person.day = today + moment;
      person.entry = future.clock().at(today, moment);
    }
    int model = oneOfLast(Math.max(data.n / 2, FEWEST_MODELS), rng);
    int recent = oneOfLast(RECENT, rng);
    person.speed = recruiters.pace(data, model, 1) * recruiters.drawMultiplier(0, 0, rng);
    person.expiry = person.day + future.couponLife();
    person.coupons = plan.coupons().orElse(data.study.coupons(recent));
    resemble(person, model);
  }

  private int oneOfLast(int count, Rng rng) {
    return data.n - 1 - rng.nextInt(Math.min(count, data.n));
  }

  private void resemble(Person person, int j) {
    person.nContacts = data.nContacts(j);
    person.openShare = histories.openShare(j);
    planTry(person);
  }

  /** Reach can only fall, so a try is drawn at the present one, and thinned when it is due. */
  private void planTry(Person person) {
    if (person.speed == 0 || person.nRecruits >= Math.min(person.coupons, person.nContacts)) {
      return;
    }
    person.reach = reach(person);
    person.spent -= Elementary.log(person.rng.nextDouble()) / (person.speed * person.reach);
    person.age = Math.max(future.waits().waitAt(person.spent), person.age);
    person.day = Math.max(future.clock().dayAt(person.entry + person.age), today);
    if (person.day < Math.min(person.expiry, Future.DAYS)) {
      schedule(person);
    }
  }

  private void schedule(Person person) {
    int day = (int) person.day;
    Person last = lastTry[day];
    if (firstTry[day] == null || last == null) {
      firstTry[day] = person;
    } else {
      last.next = person;
    }
    lastTry[day] = person;
    person.next = null;
    nTrying++;
  }

  private void tryToRecruit(Person person) {
    Rng rng = person.rng;
    double chance = reach(person) / person.reach;
    for (int size = 0; rng.nextDouble() < chance; size++) {
      // The order statistics of the contacts' uniform turns, on the log scale.
      person.needed -= Elementary.log(rng.nextDouble()) / (person.nContacts - person.nRecruits);
      if (!anyoneLeft() || Elementary.exp(-person.needed) < shareTaken()) {
        return;
      }
      join(rng, person.day, person.entry + person.age, person.expiry);
      if (++person.nRecruits >= Math.min(person.coupons, person.nContacts)) {
        return;
      }
      chance = size == 0 ? recruiters.together() : data.carryOn;
    }
    planTry(person);
  }

  private double shareTaken() {
    return nTaken / future.outsiders();
  }

  private double reach(Person person) {
    double open = (person.nContacts - person.nRecruits) * person.openShare * (1 - shareTaken());
    return recruiters.reach(open, person.nContacts);
  }
}
