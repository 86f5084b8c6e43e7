package org.renderrds.operation;

import java.util.Locale;

/** Every argument of every operation. The shell's flags and help are made from this list. */
public enum Option {
  DATA(Kind.TABLE, "The recruitment table."),
  SHEET(Kind.LABEL, "The sheet of a workbook: its name, or its place from 1. Default: detected."),
  ID(Kind.LABEL, "The column of respondents' ids. Default: detected."),
  RECRUITER(Kind.LABEL, "The column of recruiters' ids. Default: detected."),
  TIME(Kind.LABEL_OR_FALSE, "The column of interview times, or false for none. Default: detected."),
  DEGREE(Kind.LABEL, "The column of network sizes. Default: detected."),
  REDEEMED(Kind.LABEL, "The column of the coupon that each respondent brought."),
  ISSUED(Kind.LABELS, "The columns of the coupons that each respondent was given."),
  COUPONS(Kind.LABEL, "Coupons a person: a number, or a column. In a forecast, from now on."),
  DATE_FORMAT(Kind.TEXT, "For ambiguous dates, such as %d/%m/%Y."),
  NA_VALUES(Kind.LABELS, "Codes that mean missing, such as 999."),
  END_TIME(Kind.LABEL, "When recruitment stopped. Default: the last interview."),
  COUPON_EXPIRY(Kind.NUMBER, "Days that a coupon is valid. Default: no expiry."),
  SKIP_CLOSED_DAYS(Kind.FLAG, "Leave days without interviews off the clock."),
  STRICT(Kind.FLAG, "Refuse a table that needs repairs."),

  CONTACTS_ENROLLED(
      Kind.LABEL_OR_FALSE,
      "The column of how many contacts had already taken part, or false. Default: detected."),
  OWN_HASH(
      Kind.LABEL_OR_FALSE,
      "The column of each respondent's own hash, or false. Default: detected."),
  CONTACT_HASHES(
      Kind.LABELS_OR_FALSE,
      "The columns of their contacts' hashes, or one of lists, or false. Default: detected."),

  METHOD(Kind.TEXT, "posterior (the default), or anneal, the method as first published."),
  DISTRIBUTION(
      Kind.TEXT, "Of the waits: gamma (the default), exponential, weibull, lognormal, power_law."),
  PARAMETERS(Kind.NAMED_NUMBERS, "Fixed values of the distribution's parameters, such as shape=1."),
  PRIOR(Kind.TEXT, "local (the default), configuration, erdos_renyi, uniform (anneal's default)."),
  TIE_PROBABILITY(Kind.NUMBER, "The chance of a tie under the erdos_renyi prior."),
  POPULATION_SIZE(
      Kind.NUMBER_OR_RANGE, "A rough size of the population, or for a fit its 95% range."),
  COVARIATES(Kind.LABELS, "Columns on which tied people may be alike."),
  KNOWN_TIES(Kind.PAIRS, "Pairs known to be tied, in the columns from and to."),
  KNOWN_NON_TIES(Kind.PAIRS, "Pairs known not to be tied."),
  SEED(
      Kind.LONG,
      "The seed of the random numbers. Default: drawn and reported; in a forecast, the fit's."),
  THREADS(Kind.WHOLE, "The most threads to use. The result does not depend on it."),

  MIN_PROBABILITY(Kind.NUMBER, "Posterior: the least probability listed in pairs."),
  CHAINS(Kind.WHOLE, "Posterior: the number of chains."),
  SWEEPS(Kind.WHOLE, "Posterior: the most sweeps a chain; it stops earlier once converged."),
  DRAWS(Kind.WHOLE, "Posterior: the number of graphs kept."),

  INITIAL_PARAMETERS(Kind.NAMED_NUMBERS, "Anneal: the parameters to start from."),
  ITERATIONS(Kind.WHOLE, "Anneal: alternations between the graph and the parameters."),
  ANNEAL_STEPS(Kind.LONG, "Anneal: proposals in each iteration."),
  COOLING(Kind.TEXT, "Anneal: geometric (the default), linear or logarithmic."),
  LIKELIHOOD(Kind.TEXT, "Anneal: paper (the default) or recruiter."),

  NETWORK(Kind.PAIRS, "The population's ties. Default: a built-in clustered network."),
  N(Kind.WHOLE, "The number of respondents."),
  MEAN_DEGREE(Kind.NUMBER, "The mean degree of the built-in network."),
  CLUSTERING(Kind.NUMBER, "The clustering of the built-in network."),
  SEEDS(Kind.WHOLE, "The number of respondents who start the chains."),
  SEED_TIMES(Kind.NUMBERS, "When each of them enters. Default: all at 0."),
  IDLE(Kind.NUMBER, "The share of respondents who never recruit."),
  TOGETHER(Kind.NUMBER, "The chance that a hand-over passes all the coupons that are left."),
  DEGREE_EXPONENT(
      Kind.NUMBER, "How far degree sets a recruiter's speed, from 0 to 1 (the default)."),
  OPEN_DAYS(Kind.NUMBERS, "The days of the week on which the site opens, from 1 for Monday."),
  DAILY_CAPACITY(Kind.WHOLE, "The most interviews in a day."),
  CLOSURES(Kind.NUMBERS, "The first and the last day of each closure, from day 0."),
  LATE_SEEDS(Kind.FLAG, "Add a seed whenever recruitment dies out."),
  DEGREE_NOISE(Kind.NUMBER, "The standard deviation of the error in log reported degree."),
  DEGREE_HEAPING(Kind.FLAG, "Heap reported degrees on round numbers."),
  COARSE_HEAPING(Kind.FLAG, "Heap them more coarsely."),
  ROUND_TO_DAYS(Kind.FLAG, "Report times as whole days."),
  ASK(Kind.LABELS, "The questions on ties to add to the table: hashes, enrolled, or both."),
  HASH_CONTACTS(Kind.WHOLE, "The most contacts whose hashes each respondent gives."),
  HASH_CODES(Kind.WHOLE, "The number of different hashes."),
  HASH_RECALL(Kind.NUMBER, "The chance that a contact's hash is given rightly."),
  ENROLLED_SHARE(Kind.NUMBER, "The share of their contacts enrolled that people know of."),

  OUTCOMES(Kind.LABELS, "The columns to estimate: shares of categories, and means of numbers."),
  BY(Kind.LABELS, "The columns whose values make the groups, or tell several studies apart."),
  OUTCOME(Kind.LABEL, "The column to plot."),
  VALUE(Kind.LABEL, "Its value to plot. Default: the later of two, or else the commonest."),
  K(Kind.WHOLE, "The number of peers."),
  ELIGIBLE(Kind.LABELS, "Who may be chosen: a column of yes and no, or ids. Default: everyone."),

  DAYS(Kind.WHOLE, "How many days to look ahead, up to 366. Default: 28."),
  TARGET(Kind.WHOLE, "The sample size to reach, for a forecast."),
  ADD_SEEDS(Kind.WHOLE, "New seeds, who come on the first open days."),
  CLOSED_DAYS(Kind.LABELS, "Dates when the site will be closed, or spans: 2024-12-23/2025-01-03."),
  PLANS(
      Kind.PLANS,
      "Another plan to set beside this one, such as 'more: add_seeds=5, coupons=2'. Repeat it for more."),

  EDGES(Kind.PAIRS, "A graph among the respondents."),
  TRUE_EDGES(Kind.PAIRS, "The true ties among the respondents."),
  FIT(Kind.FIT, "A fit. In the shell, its fit.json."),
  FITS(Kind.FITS, "The fits of several studies."),
  STUDIES(Kind.TABLE, "Their values of by."),
  FAILURES(Kind.TABLE, "The studies that have no fit."),
  PATH(Kind.PATH, "The path of a file."),
  IDS(Kind.FLAG, "Put the respondents' ids in the report."),
  COLOR_BY(
      Kind.LABELS, "Columns that the report's network can be coloured by, beside the covariates."),
  KIND(Kind.TEXT, "What to count respondents by: weeks, waves or seeds."),
  LARGEST_COMMUNITY(Kind.FLAG, "Lay out the largest community only."),
  VALUES(Kind.TABLE, "Statistics of the drawn graphs."),
  ROWS(Kind.WHOLE, "The number of rows of a table."),
  COLUMNS(Kind.WHOLE, "The number of columns of a table.");

  private final Kind kind;
  private final String help;

  Option(Kind kind, String help) {
    this.kind = kind;
    this.help = help;
  }

  /** The name in Python, R and Java. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public Kind kind() {
    return kind;
  }

  public String help() {
    return help;
  }
}
