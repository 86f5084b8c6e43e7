package org.renderrds.posterior;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.renderrds.core.Note;
import org.renderrds.estimate.Convergence;
import org.renderrds.mcmc.Quantity;
import org.renderrds.posterior.graph.PairRanking;
import org.renderrds.posterior.parameters.ProcessParameter;
import org.renderrds.posterior.parameters.ProcessState;
import org.renderrds.posterior.parameters.TimesModel;
import org.renderrds.process.Fieldwork;

/** The warnings that a posterior fit can earn. */
final class Doubts {
  /** A shift of so many of the prior's standard deviations is worth a warning. */
  private static final double SURPRISING = 2;

  private Doubts() {}

  /** Why the times were not used. The table's reader has already warned of a study with none. */
  static List<Note> aboutUnusedTimes(Fieldwork data) {
    if (data.timed) {
      return List.of(
          Note.aboutStudy(
              "parameters_undetermined",
              "The waits cannot be estimated, since every recruit took the same time to come, as far"
                  + " as the times show. Their rows are left empty, and the ties rest on the prior."
                  + " Check the recruiter and time columns."));
    }
    return data.study.timing().isEmpty()
        ? List.of()
        : List.of(
            Note.aboutStudy(
                "times_uninformative",
                "The study has no recruitment, or no time passes in it, so no waiting time is"
                    + " estimated and the ties rest on the prior alone. Check the recruiter and"
                    + " time columns."));
  }

  static List<Note> aboutTimes(
      Fieldwork data, List<List<ProcessState>> states, ProcessParameter.Normal lostBefore) {
    List<Note> doubts = new ArrayList<>();
    if (data.hasLateEnd()) {
      doubts.add(
          Note.aboutStudy(
              "end_time_late",
              "end_time lies further beyond the last interview than the interviews lasted. The fit"
                  + " takes it that coupons were valid all that time and nobody came, which moves"
                  + " the waits and the number of ties. If the site had closed, give that date as"
                  + " end_time, or leave it out."));
    }
    if (data.hasCoarseTimes()) {
      doubts.add(
          Note.aboutStudy(
              "times_coarse",
              "Over a third of the recruits share their recruiter's date, week or other step of time. So the waits are"
                  + " hardly seen: do not lean on their estimates. They were given no say in the"
                  + " number of ties. If you have finer times, use them."));
      return doubts;
    }
    doubts.addAll(data.instantRecruits("instant_recruits"));
    // The times can also move the lost share because the process is not the model's.
    double lost = TimesModel.quantity(ProcessParameter.LOST, states).estimate().estimate();
    if (data.showsLosses()
        && lostBefore.spread() > 0
        && Math.abs(lost - lostBefore.centre()) > SURPRISING * lostBefore.spread()) {
      doubts.add(
          Note.aboutStudy(
              "times_against_prior",
              "The times point to far "
                  + (lost > lostBefore.centre() ? "more" : "fewer")
                  + " ties than the prior expects. Recruitment that slowed or sped up for other"
                  + " reasons does that too, so treat the number of hidden ties with care. Check the"
                  + " waiting-time plot, and compare with time set to false."));
    }
    return doubts;
  }

  static List<Note> aboutDraws(int kept, PosteriorSettings settings) {
    if (kept >= settings.run().draws()) {
      return List.of();
    }
    return List.of(
        Note.aboutStudy(
            "draws_cut_short",
            "The graphs are so large that only "
                + kept
                + " were kept, so the ends of intervals over them are rough. The estimates and"
                + " pairs do not depend on that. Set draws to keep more."));
  }

  static List<Note> aboutConvergence(
      List<Quantity> quantities, List<Convergence> measured, PosteriorSettings settings) {
    List<String> lagging = new ArrayList<>();
    for (int i = 0; i < quantities.size(); i++) {
      Convergence convergence = measured.get(i);
      if (!quantities.get(i).meets(convergence, Quantity.LARGEST_RHAT)) {
        lagging.add(
            String.format(
                Locale.ROOT,
                "%s (R-hat %.2f, effective size %.0f of %.0f wanted, and %.0f of %.0f in the tails)",
                convergence.quantity(),
                convergence.rhat(),
                convergence.effectiveSize(),
                quantities.get(i).wantedSize(),
                convergence.tailSize(),
                Quantity.SIZE_FOR_TAILS));
      }
    }
    if (lagging.isEmpty()) {
      return List.of();
    }
    return List.of(
        Note.aboutStudy(
            "not_converged",
            "The chains have not converged for "
                + String.join(", ", lagging)
                + ". Do not report these estimates yet: raise sweeps to "
                + Math.max(4L * settings.sweeps(), PosteriorSettings.DEFAULT_SWEEPS)
                + "."));
  }

  static List<Note> aboutPairs(PairRanking ranking, double minProbability) {
    if (ranking.floor <= Math.max(minProbability, Float.MIN_NORMAL)) {
      return List.of();
    }
    return List.of(
        Note.aboutStudy(
            "pairs_cut_short",
            String.format(
                Locale.ROOT,
                "pairs lists only those from probability %.2g up, since it holds at most %,d rows."
                    + " The estimates and draws use all pairs. Raise min_probability to silence"
                    + " this.",
                ranking.floor,
                PairRanking.MOST_PAIRS)));
  }
}
