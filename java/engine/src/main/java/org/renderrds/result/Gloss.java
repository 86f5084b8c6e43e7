package org.renderrds.result;

import java.util.Map;

/**
 * What a row of {@code parameters} or of the structure means.
 *
 * @param brief fits beside the numbers on a terminal
 */
public record Gloss(String brief, String full) {
  private static final String OF_WAIT = " of the wait until one contact is recruited.";

  private static final Map<String, Gloss> ALL =
      Map.ofEntries(
          of(
              "shape",
              "of the wait on one tie",
              "The shape" + OF_WAIT + " Above 1, very short waits are rare."),
          of(
              "rate",
              "of the wait on one tie",
              "The rate"
                  + OF_WAIT
                  + " Its mean, shape / rate or 1 / rate, is far longer than the wait for a recruit,"
                  + " since a recruiter has many contacts."),
          of("scale", "of the wait on one tie", "The scale" + OF_WAIT),
          of("meanlog", "of the wait on one tie", "The mean logarithm" + OF_WAIT),
          of(
              "sdlog",
              "of the wait on one tie",
              "The standard deviation of the logarithm" + OF_WAIT),
          of("alpha", "of the wait on one tie", "The exponent" + OF_WAIT),
          of("xmin", "the shortest wait", "The least length" + OF_WAIT),
          of(
              "hidden_ties",
              "ties that no coupon shows",
              "Ties among respondents that are not recruitments."),
          of(
              "idle_share",
              "who never try to recruit",
              "The share of respondents who never try to recruit."),
          of(
              "recruiter_variance",
              "0: all recruit at one pace",
              "How much active recruiters differ in pace. At 0, they do not."),
          of(
              "degree_exponent",
              "1: pace follows contacts",
              "At 1, twice the contacts recruit twice as fast. At 0, they make no difference."),
          of(
              "level",
              "0: as many ties as usual",
              "At 0, the sample has as many ties as the prior expects. Each unit multiplies by 2.7 the odds that a contact is a respondent."),
          of(
              "together_share",
              "hand-overs to a group",
              "The chance that a hand-over of coupons brings several recruits together."),
          of(
              "hash_recall",
              "contacts' hashes right",
              "The chance that a contact who is named is given the right hash."),
          of(
              "hash_collision",
              "two people share a hash",
              "The chance that two different people have the same hash."),
          of(
              "enrolled_share",
              "mostly an assumption",
              "The share of their contacts enrolled that people know of. It is mostly an assumption."),
          of(
              "population_size",
              "people within reach",
              "The size of the network that recruitment can reach."),
          of("ties_per_respondent", "", "The mean number of ties to other respondents."),
          of("density", "", "The share of all pairs that are tied."),
          of("transitivity", "", "The chance that two contacts of one person are tied."),
          of("mean_clustering", "", "The same, averaged over people with two ties or more."),
          of("mean_path_length", "", "The mean number of steps between two who are connected."),
          of("largest_component", "", "The respondents in the largest connected part."),
          of("largest_core", "", "The most ties that each of some group has within it."),
          of("degree_assortativity", "", "Above 0, the well connected are tied to each other."),
          of("share_between_trees", "", "The share of ties that join different seeds' trees."));

  /** Empty for a name that is not known. */
  public static Gloss of(String name) {
    return ALL.getOrDefault(name, new Gloss("", ""));
  }

  private static Map.Entry<String, Gloss> of(String name, String brief, String full) {
    return Map.entry(name, new Gloss(brief, full));
  }
}
