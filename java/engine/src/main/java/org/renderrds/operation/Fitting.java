package org.renderrds.operation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.renderrds.anneal.AnnealSettings;
import org.renderrds.anneal.Annealing;
import org.renderrds.anneal.Cooling;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.inference.Reconstruction;
import org.renderrds.prior.PairPrior;
import org.renderrds.prior.Priors;
import org.renderrds.result.Findings;
import org.renderrds.result.ResultTables;
import org.renderrds.study.Knowledge;
import org.renderrds.table.Reading;

/** The operations that infer hidden ties. Each checks its options before it reads the table. */
final class Fitting {
  private static final String POSTERIOR = "posterior";
  private static final String ANNEAL = "anneal";
  private static final String ANNEAL_PRIOR = "uniform";

  private static final List<Option> SHARED =
      List.of(
          Option.PRIOR,
          Option.TIE_PROBABILITY,
          Option.POPULATION_SIZE,
          Option.COVARIATES,
          Option.KNOWN_TIES,
          Option.KNOWN_NON_TIES,
          Option.SEED,
          Option.THREADS);
  private static final List<Option> POSTERIOR_ONLY =
      List.of(Option.CHAINS, Option.SWEEPS, Option.DRAWS, Option.MIN_PROBABILITY);
  private static final List<Option> ANNEAL_ONLY =
      List.of(
          Option.INITIAL_PARAMETERS,
          Option.ITERATIONS,
          Option.ANNEAL_STEPS,
          Option.COOLING,
          Option.LIKELIHOOD);

  static final List<Option> OPTIONS =
      Stream.of(
              List.of(Option.METHOD, Option.DISTRIBUTION, Option.PARAMETERS),
              SHARED,
              POSTERIOR_ONLY,
              ANNEAL_ONLY)
          .flatMap(List::stream)
          .toList();
  static final List<Option> COMPARISON_OPTIONS =
      Stream.concat(SHARED.stream(), Stream.of(Option.CHAINS, Option.SWEEPS)).toList();

  private Fitting() {}

  static Reply reconstruct(Arguments arguments, Monitor monitor) {
    String method = arguments.text(Option.METHOD).orElse(ANNEAL);
    return switch (method) {
      case ANNEAL -> anneal(arguments, monitor);
      default ->
          throw new InputException(
              "There is no method \"" + method + "\". Set method to posterior or anneal.");
    };
  }

  static Reply compareDistributions(Arguments arguments, Monitor monitor) {
    throw new InputException("Comparing distributions needs the " + POSTERIOR + " method.");
  }

  private static Reply anneal(Arguments arguments, Monitor monitor) {
    arguments.refuse(POSTERIOR_ONLY, "applies only to method \"posterior\". Leave it out.");
    checkThreads(arguments);
    String priorName = prior(arguments, ANNEAL_PRIOR);
    AnnealSettings settings =
        new AnnealSettings(
            arguments.family(),
            arguments.namedNumbers(Option.PARAMETERS),
            arguments.namedNumbers(Option.INITIAL_PARAMETERS),
            arguments.likelihood(),
            arguments.whole(Option.ITERATIONS).orElse(AnnealSettings.DEFAULT_ITERATIONS),
            arguments.large(Option.ANNEAL_STEPS),
            arguments
                .text(Option.COOLING)
                .map(Cooling::named)
                .orElse(AnnealSettings.DEFAULT_COOLING),
            arguments.seed());
    Reading reading = Readings.read(arguments);
    Knowledge knowledge = Readings.knowledge(arguments, reading);
    PairPrior prior =
        Priors.named(
            priorName, reading.study(), knowledge, arguments.number(Option.TIE_PROBABILITY));
    Map<Option, Object> used = new LinkedHashMap<>();
    used.put(Option.METHOD, ANNEAL);
    used.put(Option.PRIOR, priorName);
    used.put(Option.LIKELIHOOD, settings.likelihood().label());
    used.put(Option.ITERATIONS, settings.iterations());
    used.put(Option.COOLING, settings.cooling().label());
    Reconstruction found = Annealing.run(reading.study(), knowledge, prior, settings, monitor);
    return reply(arguments, used, reading, knowledge, found);
  }

  private static String prior(Arguments arguments, String byDefault) {
    String prior = arguments.text(Option.PRIOR).orElse(byDefault);
    if (Priors.NAMES.contains(prior) && !prior.equals("erdos_renyi")) {
      arguments.refuse(
          List.of(Option.TIE_PROBABILITY),
          "applies only to prior \"erdos_renyi\". Set that prior, or leave it out.");
    }
    double chance = arguments.number(Option.TIE_PROBABILITY).orElse(0.5);
    if (chance <= 0 || chance >= 1) {
      throw new InputException("tie_probability must lie between 0 and 1, not " + chance + ".");
    }
    return prior;
  }

  private static void checkThreads(Arguments arguments) {
    int threads = arguments.whole(Option.THREADS).orElse(1);
    if (threads < 1) {
      throw new InputException("threads must be 1 or more, not " + threads + ".");
    }
  }

  private static Reply reply(
      Arguments arguments,
      Map<Option, Object> used,
      Reading reading,
      Knowledge knowledge,
      Reconstruction found) {
    Map<String, Object> settings = new TreeMap<>(arguments.plainValues());
    settings.remove(Option.THREADS.key()); // it changes nothing in a result
    used.forEach((option, value) -> settings.put(option.key(), value));
    settings.put(Option.DISTRIBUTION.key(), arguments.family().name());
    settings.put(Option.ID.key(), reading.columns().id());
    settings.put("engine", Engine.VERSION);
    knowledge.populationSize().ifPresent(size -> settings.put(Option.POPULATION_SIZE.key(), size));
    if (reading.study().timing().isPresent()) {
      settings.put("time_unit", reading.timeUnit());
    }
    List<String> warnings = Readings.warnings(reading, found.warnings());
    Findings findings =
        new Findings(reading, knowledge, arguments.family(), found, settings, warnings);
    return new Reply(Map.of("fit", ResultTables.build(findings)), warnings);
  }
}
