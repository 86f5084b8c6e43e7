package org.renderrds.operation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.renderrds.anneal.AnnealSettings;
import org.renderrds.anneal.Annealing;
import org.renderrds.anneal.Cooling;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.core.Note;
import org.renderrds.core.Workers;
import org.renderrds.estimate.Reconstruction;
import org.renderrds.posterior.DistributionComparison;
import org.renderrds.posterior.DistributionComparison.Row;
import org.renderrds.posterior.Posterior;
import org.renderrds.posterior.PosteriorSettings;
import org.renderrds.prior.NetworkPrior;
import org.renderrds.prior.Priors;
import org.renderrds.read.Description;
import org.renderrds.read.Reading;
import org.renderrds.report.RecruitmentSection;
import org.renderrds.result.CellText;
import org.renderrds.result.FitParts;
import org.renderrds.result.Lessons;
import org.renderrds.result.ProcessInWords;
import org.renderrds.result.ResultTables;
import org.renderrds.result.Structure;
import org.renderrds.study.Knowledge;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** The operations that infer hidden ties. */
final class Fitting {
  private static final String POSTERIOR = "posterior";
  private static final String ANNEAL = "anneal";
  private static final String UNIFORM = "uniform";

  private static final int MOST_CHAINS = 256;
  private static final int MOST_DRAWS = 100_000;

  /** Fewer leave too little in each half of a chain for R-hat. */
  private static final int FEWEST_SWEEPS = 10;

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
              TableArguments.ANSWERS,
              List.of(Option.METHOD, Option.DISTRIBUTION, Option.PARAMETERS),
              SHARED,
              POSTERIOR_ONLY,
              ANNEAL_ONLY)
          .flatMap(List::stream)
          .toList();
  static final List<Option> COMPARISON_OPTIONS =
      Stream.of(TableArguments.ANSWERS, SHARED, List.of(Option.CHAINS, Option.SWEEPS))
          .flatMap(List::stream)
          .toList();

  private final Arguments arguments;
  private final String prior;
  private final int threads;
  private final Reading reading;
  private final Knowledge knowledge;

  private Fitting(Arguments arguments, String defaultPrior) {
    this.arguments = arguments;
    prior = arguments.text(Option.PRIOR).orElse(defaultPrior);
    checkTieProbability();
    threads = arguments.threads();
    reading = TableArguments.read(arguments);
    knowledge =
        reading.knowledge(
            arguments.numbers(Option.POPULATION_SIZE),
            arguments.texts(Option.COVARIATES),
            arguments.tableOrNull(Option.KNOWN_TIES),
            arguments.tableOrNull(Option.KNOWN_NON_TIES));
  }

  static Reply reconstruct(Arguments arguments, Workers workers) {
    String method = arguments.text(Option.METHOD).orElse(POSTERIOR);
    return switch (method) {
      case POSTERIOR -> {
        arguments.refuse(ANNEAL_ONLY, onlyFor(ANNEAL));
        yield new Fitting(arguments, PosteriorSettings.DEFAULT_PRIOR).sample(workers);
      }
      case ANNEAL -> {
        arguments.refuse(POSTERIOR_ONLY, onlyFor(POSTERIOR));
        arguments.refuse(
            TableArguments.ANSWERS.stream().filter(option -> !arguments.isFalse(option)).toList(),
            onlyFor(POSTERIOR));
        yield new Fitting(arguments, UNIFORM).anneal(workers);
      }
      default ->
          throw new InputException(
              "There is no method \"" + method + "\". Set method to posterior or anneal.");
    };
  }

  static Reply compareDistributions(Arguments arguments, Monitor monitor) {
    return new Fitting(arguments, PosteriorSettings.DEFAULT_PRIOR).compare(monitor);
  }

  private Reply sample(Workers workers) {
    PosteriorSettings settings = posteriorSettings();
    Reconstruction found = Posterior.run(reading.study(), knowledge, settings, workers);
    return reply(
        found,
        ProcessInWords.aboutExpiry(found, reading.timeUnit()),
        Map.of(
            Option.METHOD, POSTERIOR,
            Option.CHAINS, settings.chains(),
            Option.SWEEPS, settings.sweeps(),
            Option.DRAWS, found.draws().size(),
            Option.MIN_PROBABILITY, settings.minProbability()));
  }

  private Reply compare(Monitor monitor) {
    DistributionComparison comparison =
        DistributionComparison.run(reading.study(), knowledge, posteriorSettings(), monitor);
    List<Row> rows = comparison.rows();
    List<Note> doubts = new ArrayList<>(comparison.warnings());
    doubts.addAll(unusedOptions());
    Table table =
        Table.of(
            Column.ofText("distribution", rows.stream().map(Row::distribution).toList()),
            ResultTables.numbers("log_evidence", rows, Row::logEvidence),
            ResultTables.numbers("weight", rows, Row::weight));
    return new Reply(
        Map.of("table", table, "seed", arguments.seed()), TableArguments.warnings(reading, doubts));
  }

  private PosteriorSettings posteriorSettings() {
    return new PosteriorSettings(
        arguments.family(),
        arguments.namedNumbers(Option.PARAMETERS),
        prior,
        arguments.number(Option.TIE_PROBABILITY),
        arguments.leastProbability(() -> PosteriorSettings.DEFAULT_MIN_PROBABILITY),
        arguments.seed(),
        within(Option.CHAINS, 1, MOST_CHAINS, PosteriorSettings.DEFAULT_CHAINS),
        threads,
        within(Option.SWEEPS, FEWEST_SWEEPS, Integer.MAX_VALUE, PosteriorSettings.DEFAULT_SWEEPS),
        arguments.has(Option.DRAWS)
            ? OptionalInt.of(within(Option.DRAWS, 0, MOST_DRAWS, 0))
            : OptionalInt.empty());
  }

  private Reply anneal(Workers workers) {
    AnnealSettings settings =
        new AnnealSettings(
            arguments.family(),
            arguments.namedNumbers(Option.PARAMETERS),
            arguments.namedNumbers(Option.INITIAL_PARAMETERS),
            arguments.likelihood(),
            arguments.whole(Option.ITERATIONS).map(OptionalInt::of).orElse(OptionalInt.empty()),
            arguments.large(Option.ANNEAL_STEPS),
            arguments
                .text(Option.COOLING)
                .map(Cooling::named)
                .orElse(AnnealSettings.DEFAULT_COOLING),
            arguments.seed());
    NetworkPrior network =
        Priors.named(
            prior,
            reading.study(),
            knowledge,
            arguments.number(Option.TIE_PROBABILITY),
            workers.monitor());
    Reconstruction found =
        Annealing.run(reading.study(), knowledge, network.independentOdds(), settings, workers);
    List<Note> doubts = new ArrayList<>(Priors.warnings(network));
    if (!knowledge.questionnaire().isEmpty()) {
      doubts.add(
          unused(
              "The table holds answers on ties, which annealing cannot use. The posterior method"
                  + " can, and finds far more ties with them."));
    }
    return reply(
        found,
        doubts,
        Map.of(
            Option.METHOD,
            ANNEAL,
            Option.LIKELIHOOD,
            settings.likelihood().label(),
            Option.ITERATIONS,
            found.trace().values()[0][0].length,
            Option.ANNEAL_STEPS,
            Objects.requireNonNull(found.figures().get(Annealing.STEPS)),
            Option.COOLING,
            settings.cooling().label()));
  }

  private Reply reply(Reconstruction found, List<Note> otherDoubts, Map<Option, Object> ofMethod) {
    Map<String, Object> settings = new TreeMap<>(arguments.plainValues());
    settings.remove(Option.THREADS.key()); // it changes nothing in a result
    ofMethod.forEach((option, value) -> settings.put(option.key(), value));
    settings.put(Option.PRIOR.key(), prior);
    settings.put(Option.DISTRIBUTION.key(), arguments.family().name());
    Description description = new Description(reading);
    settings.putAll(description.columns());
    settings.put("each_had", description.couponsEach());
    settings.put(
        RecruitmentSection.COUPONS_ISSUED,
        IntStream.range(0, reading.study().size()).mapToDouble(reading.study()::coupons).sum());
    settings.put("engine", Engine.VERSION);
    knowledge
        .populationSize()
        .ifPresent(size -> settings.putIfAbsent(Option.POPULATION_SIZE.key(), size));
    if (POSTERIOR.equals(ofMethod.get(Option.METHOD))) {
      if (!found.evidence().isEmpty()) {
        settings.put(Lessons.EVIDENCE, found.evidence());
      }
      settings.put(Structure.TIES_DEPEND, prior.equals(PosteriorSettings.DEFAULT_PRIOR));
    } else {
      TableArguments.ANSWERS.forEach(option -> settings.remove(option.key()));
    }
    if (reading.study().timing().isPresent()) {
      settings.put("time_unit", reading.timeUnit());
    }
    List<Note> doubts = new ArrayList<>(found.warnings());
    doubts.addAll(otherDoubts);
    doubts.addAll(unusedOptions());
    List<String> warnings = TableArguments.warnings(reading, doubts);
    FitParts parts =
        new FitParts(reading, knowledge, arguments.family(), found, settings, doubts, warnings);
    return new Reply(Map.of("fit", ResultTables.build(parts)), warnings);
  }

  /** Options that are sound, but that this prior or this table leaves with nothing to do. */
  private List<Note> unusedOptions() {
    List<Note> notes = new ArrayList<>();
    if (arguments.has(Option.POPULATION_SIZE)
        && (prior.equals(UNIFORM) || arguments.has(Option.TIE_PROBABILITY))) {
      notes.add(
          unused(
              "population_size has no effect on the ties under this prior. To use it, set prior to \"local\""
                  + " or \"configuration\"."));
    }
    if (reading.study().timing().isEmpty()
        && !arguments.namedNumbers(Option.PARAMETERS).isEmpty()) {
      notes.add(unused("parameters has no effect on a study without times. Leave it out."));
    }
    return notes;
  }

  private static Note unused(String message) {
    return Note.aboutStudy("option_unused", message);
  }

  private static String onlyFor(String method) {
    return "applies only to method \"" + method + "\". Set that method, or leave it out.";
  }

  private void checkTieProbability() {
    if (Priors.NAMES.contains(prior) && !prior.equals("erdos_renyi")) {
      arguments.refuse(
          List.of(Option.TIE_PROBABILITY),
          "applies only to prior \"erdos_renyi\". Set that prior, or leave it out.");
    }
    for (double chance : arguments.number(Option.TIE_PROBABILITY).stream().toArray()) {
      if (chance <= 0 || chance >= 1) {
        throw new InputException(
            "tie_probability must be above 0 and below 1, not " + CellText.number(chance) + ".");
      }
    }
  }

  private int within(Option option, int least, int most, int byDefault) {
    int value = arguments.whole(option).orElse(byDefault);
    if (value < least || value > most) {
      String range =
          most == Integer.MAX_VALUE ? least + " or more" : "from " + least + " to " + most;
      throw new InputException(option.key() + " must be " + range + ", not " + value + ".");
    }
    return value;
  }
}
