package org.renderrds.posterior;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.renderrds.core.Note;
import org.renderrds.estimate.Convergence;
import org.renderrds.estimate.Estimate;
import org.renderrds.mcmc.Quantity;
import org.renderrds.posterior.clues.Clues;
import org.renderrds.posterior.graph.PairRanking;
import org.renderrds.posterior.parameters.Level;
import org.renderrds.process.Fieldwork;

/** The warnings that a posterior fit can earn. */
public final class Doubts {
  private Doubts() {}

  static List<Note> aboutFit(
      Fieldwork data,
      Clues clues,
      List<Quantity> quantities,
      List<Convergence> measured,
      PosteriorSettings settings) {
    List<Note> doubts = new ArrayList<>(aboutConvergence(quantities, measured, settings));
    doubts.addAll(clues.prior().warnings());
    doubts.addAll(clues.warnings());
    doubts.addAll(aboutTimes(data));
    return doubts;
  }

  private static List<Note> aboutTimes(Fieldwork data) {
    if (!data.timed) {
      // The table's reader has already warned of a study with no times at all.
      return data.study.timing().isEmpty()
          ? List.of()
          : List.of(
              Note.aboutStudy(
                  "times_uninformative",
                  "The study has no recruitment, or no time passes in it, so no waiting time is"
                      + " estimated and the ties rest on the prior alone. Check the recruiter and"
                      + " time columns."));
    }
    return data.hasCoarseTimes()
        ? List.of(
            Note.aboutStudy(
                "times_coarse",
                "Over a third of the recruits share their recruiter's date, week or other step of time. So the waits are"
                    + " hardly seen: do not lean on their estimates. They were given no say in the"
                    + " number of ties. If you have finer times, use them."))
        : data.instantRecruits("instant_recruits");
  }

  private static List<Note> aboutConvergence(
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

  /** The times can also move the level because the process is not the model's. */
  static List<Note> aboutLevel(Quantity drawn, Level before) {
    Estimate level = drawn.estimate();
    if (level.lower() <= before.centre() && level.upper() >= before.centre()) {
      return List.of();
    }
    return List.of(
        Note.aboutStudy(
            "times_against_prior",
            "The times point to far "
                + (level.estimate() > before.centre() ? "more" : "fewer")
                + " ties than the prior expects. Recruitment that slowed or sped up for other"
                + " reasons does that too, so treat the number of hidden ties with care. Check the"
                + " waiting-time plot, and compare with time set to false."));
  }

  public static List<Note> aboutPairs(PairRanking ranking, double minProbability) {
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
