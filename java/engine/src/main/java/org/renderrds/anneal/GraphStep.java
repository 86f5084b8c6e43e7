package org.renderrds.anneal;

import java.util.function.DoubleConsumer;
import org.renderrds.core.InputException;
import org.renderrds.core.Later;
import org.renderrds.core.Rng;
import org.renderrds.core.Workers;
import org.renderrds.likelihood.Exposure;
import org.renderrds.likelihood.Likelihood;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Study;
import org.renderrds.waiting.WaitingTime;

/** Algorithm 1's A-step: annealing by Algorithm 2, and a climb by {@link Exchanges}. */
final class GraphStep {
  private static final int STEPS_PER_STUB = 4;
  private static final int LEAST_STEPS = 4000;
  private static final int STEPS_PER_VISIT = 2;

  /** The temperature starts at the typical change of a move, and ends at this share of it. */
  static final double LAST_TEMPERATURE = 1e-3;

  /** The most moves between two changes of temperature, or two looks at the monitor. */
  private static final int LARGEST_BATCH = 1024;

  private final CompatibleGraph graph;
  private final Objective objective;
  private final Exchanges exchanges;
  private final Cooling cooling;
  private final Workers workers;
  private final Rng rng;
  private final long steps;

  GraphStep(
      Study study,
      Knowledge knowledge,
      Objective objective,
      AnnealSettings settings,
      Workers workers) {
    this.objective = objective;
    this.workers = workers;
    cooling = settings.cooling();
    rng = Rng.stream(settings.seed(), 0);
    graph = new CompatibleGraph(study, knowledge);
    Stubs stubs = new Stubs(graph, study.size(), objective, workers);
    exchanges = new Exchanges(stubs, objective, Rng.stream(settings.seed(), 1), workers.monitor());
    long defaultSteps = Math.max(LEAST_STEPS, (long) STEPS_PER_STUB * stubs.size());
    steps = graph.nMoves() == 0 ? 0 : settings.steps().orElse(defaultSteps);
  }

  /** The moves that each run proposes; zero if the study has only one compatible graph. */
  long steps() {
    return steps;
  }

  /**
   * Returns ties, sorted, that are at least as good under the waiting time as those given. From a
   * good graph annealing seldom beats the climb, so the two run side by side, and the climb is
   * repeated from annealing's best graph only if it does.
   */
  int[] run(WaitingTime waiting, int[] ties, DoubleConsumer progress) {
    graph.reset(ties);
    objective.reset(waiting, ties);
    Chain chain = new Chain(graph, objective.copy(), rng);
    long visits = steps / STEPS_PER_VISIT;
    Later<BestGraph> annealed = new Later<>(() -> anneal(chain, progress));
    Later<int[]> climbed = new Later<>(() -> exchanges.climb(ties, ties.length > 0 ? visits : 0));
    workers.finish(climbed, annealed);
    if (ties.length > 0 && exchanges.gain() >= annealed.get().value()) {
      return climbed.get();
    }
    int[] best = annealed.get().ties();
    objective.replace(climbed.get(), best);
    return exchanges.climb(best, visits);
  }

  private BestGraph anneal(Chain chain, DoubleConsumer progress) {
    double first = chain.typicalChange();
    long batch = Math.max(1, Math.min(LARGEST_BATCH, steps / 256));
    for (long done = 0; done < steps; done += batch) {
      double share = (double) done / steps;
      progress.accept(share);
      double temperature = cooling.temperature(first, first * LAST_TEMPERATURE, share);
      chain.run((int) Math.min(batch, steps - done), temperature);
    }
    return chain.best();
  }

  /** Refuses a study whose tables of pairs, with a margin for all else, exceed the heap. */
  static void checkMemory(Exposure exposure, Likelihood form, long heapBytes) {
    Study study = exposure.study();
    long n = study.size();
    long nStubs = 0;
    for (int j = 0; j < n; j++) {
      nStubs += Math.min(study.freeDegree(j), n - 1);
    }
    if (n > CompatibleGraph.MOST_RESPONDENTS || nStubs > Integer.MAX_VALUE / 8) {
      throw new InputException(
          "This study has too many possible ties for annealing. Use method \"posterior\".");
    }
    long hazards = form == Likelihood.PAPER ? PaperTerms.bytes(exposure) : 0;
    long needed = (n * n / 8 + Stubs.bytes(n, nStubs) + hazards) * 4 / 3;
    if (needed > heapBytes) {
      throw new InputException(
          "Annealing "
              + n
              + " respondents needs about "
              + (needed >> 20)
              + " MB of Java heap, and the limit is "
              + (heapBytes >> 20)
              + " MB. Use method \"posterior\", whose memory grows only with the ties, or raise"
              + " the limit (Java's option -Xmx).");
    }
  }
}
