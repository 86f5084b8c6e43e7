package org.renderrds.anneal;

import java.util.function.DoubleConsumer;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.likelihood.Exposure;
import org.renderrds.likelihood.Likelihood;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Study;
import org.renderrds.waiting.WaitingTime;

/** Algorithm 1's A-step: annealing by Algorithm 2, then a climb from the best graph that it saw. */
final class GraphStep {
  private static final int STEPS_PER_STUB = 8;
  private static final int LEAST_STEPS = 4000;
  private static final int STEPS_PER_VISIT = 4;

  /** The temperature starts at the typical change of a move, and ends at this share of it. */
  static final double LAST_TEMPERATURE = 1e-3;

  /** The most moves between two changes of temperature, or two looks at the monitor. */
  private static final int LARGEST_BATCH = 1024;

  private final CompatibleGraph graph;
  private final Objective objective;
  private final Exchanges exchanges;
  private final Cooling cooling;
  private final Rng rng;
  private final long steps;

  GraphStep(
      Study study,
      Knowledge knowledge,
      Objective objective,
      AnnealSettings settings,
      Monitor monitor) {
    this.objective = objective;
    cooling = settings.cooling();
    rng = Rng.stream(settings.seed(), 0);
    graph = new CompatibleGraph(study, knowledge);
    Stubs stubs = new Stubs(graph, study.size(), objective, monitor);
    exchanges = new Exchanges(stubs, objective, rng, monitor);
    long defaultSteps = Math.max(LEAST_STEPS, (long) STEPS_PER_STUB * stubs.size());
    steps = graph.nMoves() == 0 ? 0 : settings.steps().orElse(defaultSteps);
  }

  /** The moves that each run proposes; zero if the study has only one compatible graph. */
  long steps() {
    return steps;
  }

  /** Returns ties, sorted, that are at least as good under the waiting time as those given. */
  int[] run(WaitingTime waiting, int[] ties, DoubleConsumer progress) {
    graph.reset(ties);
    objective.reset(waiting, ties);
    Chain chain = new Chain(graph, objective, rng);
    double first = chain.typicalChange();
    long batch = Math.max(1, Math.min(LARGEST_BATCH, steps / 256));
    for (long done = 0; done < steps; done += batch) {
      double share = (double) done / steps;
      progress.accept(share / 2);
      double temperature = cooling.temperature(first, first * LAST_TEMPERATURE, share);
      chain.run((int) Math.min(batch, steps - done), temperature);
    }
    int[] best = chain.best().ties();
    objective.reset(best);
    return exchanges.climb(best, steps / STEPS_PER_VISIT);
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
