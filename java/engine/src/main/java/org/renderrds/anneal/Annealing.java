package org.renderrds.anneal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.core.Note;
import org.renderrds.core.Rng;
import org.renderrds.inference.Reconstruction;
import org.renderrds.inference.Reconstruction.Estimate;
import org.renderrds.inference.Reconstruction.ScoredPairs;
import org.renderrds.inference.Reconstruction.Trace;
import org.renderrds.likelihood.Exposure;
import org.renderrds.likelihood.GraphLikelihood;
import org.renderrds.likelihood.Likelihood;
import org.renderrds.likelihood.ParameterFit;
import org.renderrds.likelihood.ParameterSearch;
import org.renderrds.prior.PairPrior;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;
import org.renderrds.waiting.Families;
import org.renderrds.waiting.Family;

/**
 * RENDER as published (Chen, Crawford and Karbasi 2016). Algorithm 1 alternates between the best
 * graph for the parameters, sought by simulated annealing, and the best parameters for the graph.
 */
public final class Annealing {
  /** The moves between two changes of temperature, or two looks at the monitor, at most. */
  private static final int LARGEST_BATCH = 1024;

  private static final double PARAMETER_TOLERANCE = 1e-4;

  private final Exposure exposure;
  private final Knowledge knowledge;
  private final PairPrior prior;
  private final AnnealSettings settings;
  private final Family family;
  private final Monitor monitor;
  private final double[] fixed;
  private final ParameterSearch search;

  /** For each iteration: the objective, the number of hidden ties, and the parameters. */
  private final List<double[]> history = new ArrayList<>();

  private Annealing(
      Study study, Knowledge knowledge, PairPrior prior, AnnealSettings settings, Monitor monitor) {
    this.exposure = new Exposure(study);
    this.knowledge = knowledge;
    this.prior = prior;
    this.settings = settings;
    this.family = settings.family();
    this.monitor = monitor;
    fixed = Families.someValues(family, settings.fixedParameters(), "parameters");
    search = new ParameterSearch(exposure, family, fixed);
  }

  public static Reconstruction run(
      Study study, Knowledge knowledge, PairPrior prior, AnnealSettings settings, Monitor monitor) {
    return new Annealing(study, knowledge, prior, settings, monitor).alternate();
  }

  private Reconstruction alternate() {
    checkMemory(exposure, settings.likelihood(), Runtime.getRuntime().maxMemory());
    monitor.report("annealing", 0);
    GraphLikelihood bare = likelihoodOf(knowledge.ties());
    double[] values = initialValues(bare);
    Chain chain =
        new Chain(
            exposure,
            knowledge,
            prior,
            settings.likelihood(),
            family.with(values),
            Rng.stream(settings.seed(), 0),
            monitor);
    Schedule schedule = new Schedule(settings, chain);
    int[] ties = new int[0];
    for (int iteration = 0; iteration < schedule.iterations(); iteration++) {
      if (iteration > 0) {
        chain.restart(family.with(values), ties);
      }
      ties = anneal(chain, schedule, iteration);
      GraphLikelihood likelihood = likelihoodOf(chain.withKnownTies(ties));
      boolean last = iteration == schedule.iterations() - 1;
      values = search.improve(likelihood, values, last ? ParameterSearch.FINE : PARAMETER_TOLERANCE);
      remember(likelihood.exact(family.with(values)), ties, values);
    }
    return result(ties, chain.withKnownTies(ties), values);
  }

  /** The values given, and for the others their estimate on the graph without inferred ties. */
  private double[] initialValues(GraphLikelihood bare) {
    double[] given = Families.someValues(family, settings.initialParameters(), "initial_parameters");
    Arrays.setAll(given, p -> Double.isNaN(given[p]) ? fixed[p] : given[p]);
    return new ParameterSearch(exposure, family, given).maximise(bare);
  }

  /** Algorithm 2; returns the best ties seen. */
  private int[] anneal(Chain chain, Schedule schedule, int iteration) {
    long steps = schedule.steps();
    long batch = Math.max(1, Math.min(LARGEST_BATCH, steps / 256));
    for (long done = 0; done < steps; done += batch) {
      double progress = (double) done / steps;
      monitor.report("annealing", (iteration + progress) / schedule.iterations());
      chain.run((int) Math.min(batch, steps - done), schedule.temperature(iteration, progress));
    }
    return chain.best().ties();
  }

  private GraphLikelihood likelihoodOf(Pairs hidden) {
    return new GraphLikelihood(settings.likelihood(), exposure, hidden, monitor);
  }

  private void remember(double logLikelihood, int[] ties, double[] values) {
    double[] row = new double[2 + values.length];
    row[0] = logLikelihood;
    for (int tie : ties) {
      row[0] += prior.logOdds(CompatibleGraph.first(tie), CompatibleGraph.second(tie));
    }
    row[1] = ties.length + knowledge.ties().size();
    System.arraycopy(values, 0, row, 2, values.length);
    history.add(row);
  }

  private Reconstruction result(int[] ties, Pairs hidden, double[] values) {
    double[] noProbability = new double[ties.length];
    Arrays.fill(noProbability, Double.NaN);
    ScoredPairs inferred = new ScoredPairs(CompatibleGraph.unpack(ties), noProbability);

    List<Estimate> estimates = new ArrayList<>();
    List<String> quantities = new ArrayList<>(List.of(Reconstruction.OBJECTIVE, "hidden_ties"));
    for (int p = 0; p < values.length; p++) {
      String name = family.parameters().get(p).name();
      estimates.add(new Estimate(name, values[p], Double.NaN, Double.NaN));
      quantities.add(name);
    }
    estimates.add(new Estimate("hidden_ties", hidden.size(), Double.NaN, Double.NaN));
    double[][][] trace = new double[quantities.size()][1][];
    for (int q = 0; q < trace.length; q++) {
      int column = q;
      trace[q][0] = history.stream().mapToDouble(row -> row[column]).toArray();
    }

    double[] tiesInSample = new double[exposure.study().size()];
    Arrays.setAll(tiesInSample, j -> exposure.study().treeDegree(j));
    for (int i = 0; i < hidden.size(); i++) {
      tiesInSample[hidden.first(i)]++;
      tiesInSample[hidden.second(i)]++;
    }

    List<Note> warnings = new ArrayList<>(ParameterFit.unresolvedWaits(exposure));
    if (search.isAtLimit(values)) {
      warnings.add(ParameterFit.undetermined(family));
    }
    return new Reconstruction(
        inferred,
        inferred,
        List.copyOf(estimates),
        tiesInSample,
        List.of(),
        new Trace(List.copyOf(quantities), trace),
        List.of(),
        Map.of(Reconstruction.OBJECTIVE, history.get(history.size() - 1)[0]),
        List.copyOf(warnings));
  }

  /** Refuses a study whose pair bits and hazards would take most of the heap. */
  static void checkMemory(Exposure exposure, Likelihood form, long heapBytes) {
    long n = exposure.study().size();
    if (n > CompatibleGraph.MOST_RESPONDENTS) {
      throw new InputException(
          "Annealing takes up to "
              + CompatibleGraph.MOST_RESPONDENTS
              + " respondents, and this study has "
              + n
              + ". Use method \"posterior\".");
    }
    long needed = (n * n / 8 + (form == Likelihood.PAPER ? PaperTerms.bytes(exposure) : 0)) * 3 / 2;
    if (needed > heapBytes) {
      throw new InputException(
          "Annealing "
              + n
              + " respondents needs about "
              + (needed >> 20)
              + " MB of Java heap, and the limit is "
              + (heapBytes >> 20)
              + " MB. Use method \"posterior\""
              + (form == Likelihood.PAPER ? " or likelihood \"recruiter\"" : "")
              + ", or raise the limit (Java's option -Xmx).");
    }
  }
}
