package org.renderrds.posterior.answers;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.renderrds.core.Note;
import org.renderrds.core.Workers;
import org.renderrds.estimate.Remark;
import org.renderrds.mcmc.Chains;
import org.renderrds.mcmc.Quantity;
import org.renderrds.mcmc.RandomStream;
import org.renderrds.posterior.graph.ClosedPairs;
import org.renderrds.posterior.graph.NetworkState;
import org.renderrds.prior.NetworkPrior;
import org.renderrds.study.Knowledge;

/**
 * Draws of the network, given all the evidence but the times.
 *
 * @param states as {@code [chain][state]}
 * @param chained whether they come from chains; else they are independent draws of the prior
 * @param rows the answers' own rows of a fit's parameters
 * @param evidence what was used, in words
 */
public record NetworkPosterior(
    List<List<NetworkState>> states,
    boolean chained,
    boolean usedHashes,
    List<Quantity> rows,
    List<String> evidence,
    List<Remark> remarks,
    List<Note> warnings) {

  /** So many rows with another's hashes, as a share of all, draw a warning. */
  private static final double MANY_WRONG_ROWS = 0.08;

  public static NetworkPosterior sample(
      NetworkPrior prior, ClosedPairs closed, Knowledge knowledge, Chains chains, Workers workers) {
    List<Note> warnings = new ArrayList<>();
    Matches matches = knowledge.questionnaire().codes().map(Matches::new).orElse(null);
    if (matches != null && !matches.fitTheRecruitments(prior.study())) {
      matches = null;
      warnings.add(
          Note.aboutStudy(
              "hashes_uninformative",
              "The contact hashes were left out: recruiters and their recruits do not clearly name each"
                  + " other more often than any two respondents. Check that own and contacts' hashes"
                  + " are made in one way, and stand in the right rows. Or set contact_hashes to"
                  + " false."));
    }
    List<Integer> counts = knowledge.questionnaire().enrolled();
    Enrolled enrolled =
        counts.isEmpty()
            ? null
            : new Enrolled(prior, counts, RandomStream.NETWORK.of(chains.seed(), 1));
    int nKnown = knowledge.ties().size();
    if (matches == null && enrolled == null && (nKnown == 0 || prior.tieOdds().isPresent())) {
      return new NetworkPosterior(
          NetworkState.fromPrior(prior, nKnown, chains),
          false,
          false,
          List.of(),
          List.of(),
          List.of(),
          warnings);
    }
    List<int[]> namers =
        matches != null && prior.hasGroups() ? matches.codes.namersOfOutsiders() : List.of();
    Answers answers =
        new Answers(
            prior,
            closed,
            new KnownPairs(prior, knowledge),
            matches,
            new SharedOutsiders(prior, closed, namers),
            enrolled);
    return summarise(answers, AnswerSampler.run(answers, chains, workers), warnings);
  }

  private static NetworkPosterior summarise(
      Answers answers, List<List<AnswerChain.Kept>> kept, List<Note> warnings) {
    List<AnswerChain.Kept> all = kept.stream().flatMap(List::stream).toList();
    List<Quantity> rows = new ArrayList<>();
    List<String> evidence = new ArrayList<>();
    List<Remark> remarks = new ArrayList<>();
    if (answers.known().ties.size() > 0) {
      boolean picked =
          mostly(all, k -> answers.known().lookPicked(k.point().get(AnswerParameter.KNOWN_SHARE)));
      evidence.add(
          picked || !answers.known().wereChecked()
              ? "the known ties (taken as a floor)"
              : "the known pairs (taken as checked whether tied or not)");
      if (picked) {
        warnings.add(
            Note.aboutStudy(
                "known_pairs_picked",
                "Far more of the known pairs are tied than checking pairs blindly would find. So the"
                    + " known ties were taken only as a floor under the number of ties. If they were"
                    + " checked blindly, add all those found untied to known_non_ties."));
      }
    }
    if (answers.matches() != null) {
      evidence.add("the contact hashes");
      rows.add(Quantity.of("hash_recall", kept, k -> k.point().recall(), 0));
      rows.add(Quantity.of("hash_collision", kept, AnswerChain.Kept::collision, 0));
      noteWrongRows(all, answers.prior().study().size(), remarks, warnings);
    }
    if (answers.enrolled() != null
        && mostly(all, k -> k.point().get(AnswerParameter.UNRELATED) > 0)) {
      warnings.add(
          Note.aboutStudy(
              "enrolled_uninformative",
              "Most answers on contacts enrolled look unrelated to the ties, and had little say: they"
                  + " are not higher for those who should know more earlier respondents. Check that"
                  + " the column is that question, and stands in the right rows. Or set"
                  + " contacts_enrolled to false."));
    } else if (answers.enrolled() != null) {
      evidence.add("the contacts enrolled");
      rows.add(
          Quantity.of(
              "enrolled_share", kept, k -> Math.exp(k.point().get(AnswerParameter.AWARENESS)), 0));
    }
    return new NetworkPosterior(
        kept.stream().map(chain -> chain.stream().map(AnswerChain.Kept::network).toList()).toList(),
        true,
        answers.matches() != null,
        rows,
        evidence,
        remarks,
        warnings);
  }

  private static boolean mostly(List<AnswerChain.Kept> states, Predicate<AnswerChain.Kept> holds) {
    return 2 * states.stream().filter(holds).count() > states.size();
  }

  private static void noteWrongRows(
      List<AnswerChain.Kept> states, int n, List<Remark> remarks, List<Note> warnings) {
    double[] chance = new double[n];
    states.forEach(
        state -> IntStream.of(state.wrongRows()).forEach(j -> chance[j] += 1.0 / states.size()));
    for (int j = 0; j < n; j++) {
      if (chance[j] > 0.5) {
        remarks.add(
            new Remark(
                "hashes_wrong_row",
                j,
                "The hashes in this row fit another respondent's place in the recruitments, and were"
                    + " taken as theirs. Check the row against the forms."));
      }
    }
    if (StatUtils.sum(chance) > Math.max(MANY_WRONG_ROWS * n, 4)) {
      warnings.add(
          Note.aboutStudy(
              "hashes_misplaced",
              "The hashes seem to stand in the wrong rows for at least "
                  + Math.round(StatUtils.sum(chance))
                  + " respondents, as when some columns were sorted alone. Do not report the ties or"
                  + " the population's size. Enter the hashes again, or set contact_hashes to false."));
    }
  }
}
