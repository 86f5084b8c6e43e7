package org.renderrds.posterior;

import java.util.List;
import java.util.function.BiFunction;
import org.renderrds.core.Later;
import org.renderrds.core.Note;
import org.renderrds.core.Workers;
import org.renderrds.posterior.clues.Clues;
import org.renderrds.posterior.clues.UnderstatedDegrees;
import org.renderrds.prior.GraphPrior;
import org.renderrds.prior.Priors;
import org.renderrds.process.Fieldwork;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Study;

/**
 * All that is settled before a waiting-time distribution is chosen.
 *
 * @param doubts about the degrees, if any were raised
 */
record Groundwork(Fieldwork data, Clues clues, List<Note> doubts) {
  static Groundwork of(
      Study given, Knowledge knowledge, PosteriorSettings settings, Workers workers) {
    BiFunction<Study, Knowledge, GraphPrior> priors =
        (study, known) ->
            Priors.overGraphs(settings.prior(), study, known, settings.tieProbability(), workers);
    Study study =
        UnderstatedDegrees.raise(
            given, knowledge, roomy -> priors.apply(roomy, knowledge), workers);
    Later<Fieldwork> data = new Later<>(() -> Fieldwork.onSiteClock(study, knowledge));
    Later<GraphPrior> prior = new Later<>(() -> priors.apply(study, knowledge));
    workers.finish(data, prior);
    Clues clues =
        new Clues(
            data.get(),
            knowledge,
            prior.get(),
            () -> priors.apply(study, knowledge.withoutPairs()),
            workers);
    return new Groundwork(data.get(), clues, UnderstatedDegrees.warnings(given, study));
  }
}
