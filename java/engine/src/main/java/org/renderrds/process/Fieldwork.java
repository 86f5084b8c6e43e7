package org.renderrds.process;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.renderrds.core.Note;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;
import org.renderrds.study.Timing;
import org.renderrds.waiting.HazardTable;

/**
 * A study's recruitment, and what is known of its ties: who held coupons when, and who waited how
 * long. Each method takes one choice of exact times. Immutable.
 */
public final class Fieldwork {
  /** The day of a respondent whose time could lie in several. */
  static final int UNSURE = -1;

  private static final int FEWEST_SHARING = 10;
  private static final double USUAL_CARRY_ON = 0.8;
  private static final double LEAN_OF_CARRY_ON = 3;

  public final Study study;
  public final int n;

  /** False if there are no times, or no recruitment or passing of time for them to describe. */
  public final boolean timed;

  public final SiteClock clock;

  /** On that clock. All zero for a study without times. */
  public final Timing timing;

  /** Each respondent's degree, less their recruitments and known ties. */
  public final int[] free;

  public final Pairs knownTies;
  public final int[][] knownPartners;

  /** The respondents whose exact time is unknown. */
  public final int[] inexact;

  public final double duration;
  public final double shortestWait;

  /**
   * The chance that one more recruit comes along after one who did: the share of such chances that
   * were taken in the table, leaning towards {@link #USUAL_CARRY_ON}.
   */
  public final double carryOn;

  /** Each respondent's log degree, less the mean of all. */
  final double[] relativeLogDegree;

  /** How long each respondent's coupons are valid, on the clock. */
  private final double[] validity;

  /** Each respondent's day, or {@link #UNSURE}. */
  private final int[] day;

  /** On the calendar, as in the paper. */
  public Fieldwork(Study study, Knowledge knowledge) {
    this(study, knowledge, SiteClock.steady(calendarOf(study)));
  }

  public Fieldwork(Study study, Knowledge knowledge, SiteClock clock) {
    this.study = study;
    this.clock = clock;
    n = study.size();
    timed =
        study.nRecruitments() > 0
            && study.timing().filter(times -> times.end() > times.time(0)).isPresent();
    Timing calendar = calendarOf(study);
    timing = calendar.mapped(clock::at);
    validity = new double[n];
    Arrays.setAll(
        validity,
        j ->
            clock.isSteady()
                ? calendar.couponExpiry()
                : clock.at(calendar.time(j) + calendar.couponExpiry()) - timing.time(j));
    day = new int[n];
    for (int j = 0; j < n; j++) {
      int first = clock.dayOf(timing.earliest(j));
      day[j] = latest(j) <= clock.start(first + 1) ? first : UNSURE;
    }
    free = knowledge.freeDegrees(study);
    knownTies = knowledge.ties();
    knownPartners = new int[n][];
    int[] filled = new int[n];
    Arrays.setAll(knownPartners, j -> new int[study.freeDegree(j) - free[j]]);
    for (int i = 0; i < knownTies.size(); i++) {
      knownPartners[knownTies.first(i)][filled[knownTies.first(i)]++] = knownTies.second(i);
      knownPartners[knownTies.second(i)][filled[knownTies.second(i)]++] = knownTies.first(i);
    }
    inexact = IntStream.range(0, n).filter(j -> timing.earliest(j) < latest(j)).toArray();
    duration = timing.end() - timing.earliest(0);
    shortestWait = timing.shortestWait();
    double[] logDegree =
        IntStream.range(0, n).mapToDouble(j -> Math.log(Math.max(study.degree(j), 1))).toArray();
    double mean = Arrays.stream(logDegree).average().orElse(0);
    relativeLogDegree = Arrays.stream(logDegree).map(x -> x - mean).toArray();
    carryOn = shareCarriedOn();
  }

  private double shareCarriedOn() {
    double[] time = startingTimes();
    double chances = LEAN_OF_CARRY_ON;
    double taken = LEAN_OF_CARRY_ON * USUAL_CARRY_ON;
    for (int j = 0; j < n; j++) {
      int m = study.nRecruits(j);
      for (int i = 1; i < m; i++) {
        boolean another = i + 1 < m || (m < study.coupons(j) && free[j] > 0);
        if (another && sharesDay(j, i, time)) {
          chances++;
          taken += i + 1 < m && sharesDay(j, i + 1, time) ? 1 : 0;
        }
      }
    }
    return taken / chances;
  }

  /** Whether j's i-th recruit came on the day of the one before. */
  boolean sharesDay(int j, int i, double[] time) {
    return dayOf(study.recruit(j, i), time) == dayOf(study.recruit(j, i - 1), time);
  }

  /** On the site's clock, as far as the table shows one. */
  public static Fieldwork onSiteClock(Study study, Knowledge knowledge) {
    Fieldwork byDay = new Fieldwork(study, knowledge).byOpeningCycle(knowledge);
    Fieldwork steady =
        byDay.timed
            ? new Fieldwork(
                byDay.study.with(byDay.calendar().withLastDateCutShort()), knowledge, byDay.clock)
            : byDay;
    return steady.timed
        ? SiteCalendar.learn(steady)
            .map(clock -> new Fieldwork(steady.study, knowledge, clock))
            .orElse(steady)
        : steady;
  }

  /**
   * With the site's own days. At a site that shuts for the night, the time of day tells only when
   * its door was open, so the day alone is kept, unless that would hide the waits.
   */
  private Fieldwork byOpeningCycle(Knowledge knowledge) {
    Optional<OpeningCycle> cycle =
        timed ? OpeningCycle.find(timing, n, timing.resolution()) : Optional.empty();
    if (cycle.isEmpty() || duration > SiteClock.MOST_DAYS * cycle.get().day()) {
      return this;
    }
    SiteClock days = SiteClock.steady(timing, cycle.get().dayStart(), cycle.get().day());
    Fieldwork byDay = new Fieldwork(study.with(days.byDay(timing, n)), knowledge, days);
    return cycle.get().hasNights() && !byDay.hasCoarseTimes()
        ? byDay
        : new Fieldwork(study, knowledge, days);
  }

  /**
   * Whether over a third of the recruits share their recruiter's step of time. Such times cannot
   * tell idle or slow recruiters from those who ran out of contacts.
   */
  public boolean hasCoarseTimes() {
    long nSharing =
        IntStream.range(0, n)
            .filter(k -> !study.isSeed(k) && timing.earliest(k) < timing.latest(k))
            .filter(k -> timing.earliest(k) == timing.earliest(study.recruiter(k)))
            .filter(k -> timing.latest(k) == timing.latest(study.recruiter(k)))
            .count();
    return timed && nSharing >= FEWEST_SHARING && 3 * nSharing > study.nRecruitments();
  }

  /**
   * Whether the times can show contacts running out, and so the number of ties. A site's clock
   * takes up the slowing that would show it, and coarse times hide it.
   */
  public boolean showsLosses() {
    return clock.isSteady() && !hasCoarseTimes();
  }

  /** Whether all recruits took the same time to come, as far as the table shows. */
  public boolean hasOneWait() {
    Timing calendar = calendarOf(study);
    return IntStream.range(0, n)
            .filter(k -> !study.isSeed(k))
            .mapToDouble(k -> calendar.earliest(k) - calendar.earliest(study.recruiter(k)))
            .distinct()
            .count()
        == 1;
  }

  /** Whether the stated end lies further beyond the last entry than the entries lasted. */
  public boolean hasLateEnd() {
    Timing calendar = calendarOf(study);
    return calendar.end() - calendar.latest(n - 1) > calendar.latest(n - 1) - calendar.earliest(0);
  }

  /** The times before they were put on the site's clock. */
  public Timing calendar() {
    return calendarOf(study);
  }

  private static Timing calendarOf(Study study) {
    return study.timing().orElseGet(() -> Timing.exact(new double[study.size()], Double.NaN));
  }

  /** One consistent choice of exact times, in a new array. */
  public double[] startingTimes() {
    return IntStream.range(0, n).mapToDouble(timing::time).toArray();
  }

  public double latest(int j) {
    return Math.min(timing.latest(j), timing.end());
  }

  /**
   * When j stopped recruiting: their last coupon was used or expired, or the study ended. A recruit
   * who came after the expiry shows that j still held a coupon.
   */
  public double stop(int j, double[] time) {
    double lastRecruit = time[j];
    int m = study.nRecruits(j);
    for (int i = 0; i < m; i++) {
      double entry = time[study.recruit(j, i)];
      lastRecruit = entry > lastRecruit ? entry : lastRecruit;
    }
    if (m == study.coupons(j)) {
      return lastRecruit;
    }
    return Math.max(deadline(j, time), Math.min(lastRecruit, timing.end()));
  }

  /** When j's coupons expired, or else the study ended. */
  public double deadline(int j, double[] time) {
    double expiry = time[j] + validity[j];
    return expiry < timing.end() ? expiry : timing.end();
  }

  public int dayOf(int j, double[] time) {
    return day[j] == UNSURE ? clock.dayOf(time[j]) : day[j];
  }

  /** The day that the table gives for j, or {@link #UNSURE}. */
  int givenDay(int j) {
    return day[j];
  }

  /** Everyone whom j knows, but for their recruiter. */
  public int nContacts(int j) {
    return study.freeDegree(j) + study.nRecruits(j);
  }

  /** The wait that brought in k, who is no seed; no shorter than the times can express. */
  public double waitOf(int k, double[] time) {
    double wait = time[k] - time[study.recruiter(k)];
    return wait > shortestWait ? wait : shortestWait;
  }

  public double[] waits(double[] time) {
    return IntStream.range(0, n)
        .filter(k -> !study.isSeed(k))
        .mapToDouble(k -> waitOf(k, time))
        .toArray();
  }

  /**
   * A warning if some recruits have their recruiter's very time; else nothing.
   *
   * @param code each method has its own, which programs rely on
   */
  public List<Note> instantRecruits(String code) {
    long count = Arrays.stream(waits(startingTimes())).filter(w -> w <= shortestWait).count();
    if (count == 0) {
      return List.of();
    }
    return List.of(
        Note.aboutStudy(
            code,
            count
                + " of "
                + study.nRecruitments()
                + " recruits entered at the same instant as their recruiter, as far as the times"
                + " can tell. The waiting-time estimates lean on them heavily, and may be far off."
                + " If the times were rounded, give them as dates or whole numbers."));
  }

  /** The hazard at the wait that brought in k. Below the shortest, it is the mean up to that. */
  public double hazardAt(int k, double[] time, HazardTable table) {
    double wait = waitOf(k, time);
    return wait > shortestWait ? table.hazard(wait) : table.cumulativeHazard(wait) / wait;
  }

  /**
   * How long j had both a coupon and a contact that the table leaves open, no shorter than any of
   * their waits.
   */
  public double window(int j, double[] time) {
    int m = study.nRecruits(j);
    double window = free[j] > 0 ? stop(j, time) - time[j] : 0;
    for (int i = 0; i < m; i++) {
      double wait = waitOf(study.recruit(j, i), time);
      window = wait > window ? wait : window;
    }
    return window;
  }
}
