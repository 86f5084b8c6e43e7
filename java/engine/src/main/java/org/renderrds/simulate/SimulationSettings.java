package org.renderrds.simulate;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.InputException;
import org.renderrds.read.notes.Limits;
import org.renderrds.waiting.Families;
import org.renderrds.waiting.Family;
import org.renderrds.waiting.WaitingTime;

/**
 * The design of a simulated study. {@link #builder} supplies the defaults.
 *
 * @param n the number of respondents at which the study stops
 * @param seedTimes when each seed enters, in rising order
 * @param parameters a value for each of the family's parameters
 * @param lateSeeds whether a new seed enters whenever recruitment dies out
 * @param degreeNoise the standard deviation of log(reported degree / true degree)
 * @param roundToDays whether the table gives dates, with one unit of time as a day
 * @param seed the random seed
 */
public record SimulationSettings(
    int n,
    List<Double> seedTimes,
    int coupons,
    Family family,
    Map<String, Double> parameters,
    Habits habits,
    Site site,
    boolean lateSeeds,
    double degreeNoise,
    Heaping heaping,
    boolean roundToDays,
    long seed) {

  public static final int DEFAULT_N = 200;
  public static final int DEFAULT_SEEDS = 5;
  public static final int DEFAULT_COUPONS = 3;
  public static final String DEFAULT_DISTRIBUTION = "gamma";

  private static final double MAX_DEGREE_NOISE = 2;

  /** Each has a mean wait near 20 days, so a first recruit comes after about a week. */
  private static final Map<String, Map<String, Double>> DEFAULT_PARAMETERS =
      Map.of(
          "gamma", Map.of("shape", 1.5, "rate", 0.075),
          "exponential", Map.of("rate", 0.05),
          "weibull", Map.of("shape", 1.25, "scale", 20.0),
          "lognormal", Map.of("meanlog", 2.5, "sdlog", 1.0),
          "power_law", Map.of("alpha", 2.5, "xmin", 7.0));

  public SimulationSettings {
    require(
        n >= 1 && n <= Limits.MAX_RESPONDENTS, "n", n, "between 1 and " + Limits.MAX_RESPONDENTS);
    checkSeeds(seedTimes.size(), n);
    for (double time : seedTimes) {
      require(
          time >= 0 && time <= Recruitment.NEVER,
          "One of seed_times",
          time,
          "to a finite time of 0 or more");
    }
    require(
        coupons >= 1 && coupons <= Limits.MAX_COUPONS,
        "coupons",
        coupons,
        "between 1 and " + Limits.MAX_COUPONS);
    require(
        degreeNoise >= 0 && degreeNoise <= MAX_DEGREE_NOISE,
        "degree_noise",
        degreeNoise,
        "between 0 and " + MAX_DEGREE_NOISE + "; 0.4 gives errors of about 40%");
    Families.allValues(family, parameters, "parameters");
    seedTimes = seedTimes.stream().sorted().toList();
    parameters = Map.copyOf(parameters);
  }

  public static Builder builder(long seed) {
    return new Builder(seed);
  }

  public WaitingTime waitingTime() {
    return family.with(Families.allValues(family, parameters, "parameters"));
  }

  private static void checkSeeds(int seeds, int n) {
    require(seeds >= 1 && seeds <= n, "The number of seeds", seeds, "between 1 and n (" + n + ")");
  }

  private static void require(boolean valid, String option, Number value, String mend) {
    if (!valid) {
      throw new InputException(option + " is " + value + ". Set it " + mend + ".");
    }
  }

  /** Collects the options that differ from the defaults. */
  public static final class Builder {
    private final long seed;
    private int n = DEFAULT_N;
    private OptionalInt seeds = OptionalInt.empty();
    private @Nullable List<Double> seedTimes;
    private int coupons = DEFAULT_COUPONS;
    private String distribution = DEFAULT_DISTRIBUTION;
    private Map<String, Double> parameters = Map.of();
    private Habits habits = Habits.PAPER;
    private Site site = Site.ALWAYS_OPEN;
    private boolean lateSeeds;
    private double degreeNoise;
    private Heaping heaping = Heaping.NONE;
    private boolean roundToDays;

    private Builder(long seed) {
      this.seed = seed;
    }

    public Builder n(int n) {
      this.n = n;
      return this;
    }

    /** The number of seeds; by default, one for each of the seed times. */
    public Builder seeds(int seeds) {
      this.seeds = OptionalInt.of(seeds);
      return this;
    }

    /** When each seed enters; by default all do at time 0. */
    public Builder seedTimes(List<Double> seedTimes) {
      this.seedTimes = List.copyOf(seedTimes);
      return this;
    }

    public Builder coupons(int coupons) {
      this.coupons = coupons;
      return this;
    }

    public Builder distribution(String distribution) {
      this.distribution = distribution;
      return this;
    }

    /** Values for some or all of the distribution's parameters. */
    public Builder parameters(Map<String, Double> parameters) {
      this.parameters = Map.copyOf(parameters);
      return this;
    }

    public Builder habits(Habits habits) {
      this.habits = habits;
      return this;
    }

    public Builder site(Site site) {
      this.site = site;
      return this;
    }

    public Builder lateSeeds(boolean lateSeeds) {
      this.lateSeeds = lateSeeds;
      return this;
    }

    public Builder heaping(Heaping heaping) {
      this.heaping = heaping;
      return this;
    }

    public Builder degreeNoise(double degreeNoise) {
      this.degreeNoise = degreeNoise;
      return this;
    }

    public Builder roundToDays(boolean roundToDays) {
      this.roundToDays = roundToDays;
      return this;
    }

    public SimulationSettings build() {
      Family family = Families.named(distribution);
      Map<String, Double> values =
          new HashMap<>(DEFAULT_PARAMETERS.getOrDefault(family.name(), Map.of()));
      values.putAll(parameters);
      return new SimulationSettings(
          n,
          entryTimes(),
          coupons,
          family,
          values,
          habits,
          site,
          lateSeeds,
          degreeNoise,
          heaping,
          roundToDays,
          seed);
    }

    private List<Double> entryTimes() {
      if (seedTimes == null) {
        int count = seeds.orElse(Math.min(DEFAULT_SEEDS, n));
        if (seeds.isPresent()) {
          checkSeeds(count, n);
        }
        return Collections.nCopies(Math.max(count, 0), 0.0);
      }
      if (seeds.isPresent() && seeds.getAsInt() != seedTimes.size()) {
        throw new InputException(
            "seeds is "
                + seeds.getAsInt()
                + ", but seed_times has "
                + seedTimes.size()
                + ". Give one time for each seed, or leave seeds out.");
      }
      return seedTimes;
    }
  }
}
