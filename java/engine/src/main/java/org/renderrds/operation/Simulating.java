package org.renderrds.operation;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.core.Note;
import org.renderrds.evaluate.Evaluation;
import org.renderrds.result.CellText;
import org.renderrds.result.NoteTables;
import org.renderrds.result.Result;
import org.renderrds.simulate.ClusteredNetwork;
import org.renderrds.simulate.Example;
import org.renderrds.simulate.Habits;
import org.renderrds.simulate.Heaping;
import org.renderrds.simulate.Network;
import org.renderrds.simulate.Questions;
import org.renderrds.simulate.Simulation;
import org.renderrds.simulate.SimulationSettings;
import org.renderrds.simulate.Site;

/** The operations on studies whose true ties are known. */
final class Simulating {
  static final List<Option> OPTIONS =
      List.of(
          Option.NETWORK,
          Option.N,
          Option.POPULATION_SIZE,
          Option.MEAN_DEGREE,
          Option.CLUSTERING,
          Option.SEEDS,
          Option.SEED_TIMES,
          Option.COUPONS,
          Option.DISTRIBUTION,
          Option.PARAMETERS,
          Option.IDLE,
          Option.TOGETHER,
          Option.DEGREE_EXPONENT,
          Option.OPEN_DAYS,
          Option.DAILY_CAPACITY,
          Option.CLOSURES,
          Option.LATE_SEEDS,
          Option.DEGREE_NOISE,
          Option.DEGREE_HEAPING,
          Option.COARSE_HEAPING,
          Option.ROUND_TO_DAYS,
          Option.ASK,
          Option.HASH_CONTACTS,
          Option.HASH_CODES,
          Option.HASH_RECALL,
          Option.ENROLLED_SHARE,
          Option.SEED);

  private Simulating() {}

  static Reply simulate(Arguments arguments, Monitor monitor) {
    SimulationSettings settings = settings(arguments);
    Questions questions = questions(arguments);
    Simulation simulation =
        Simulation.run(network(arguments, settings, monitor), settings, monitor);
    return new Reply(
        Map.of(
            "table", simulation.withAnswers(simulation.table(), questions),
            "edges", simulation.edges(),
            "notes", NoteTables.withTextIds(simulation.notes()),
            "seed", settings.seed(),
            "summary", simulation.summary()),
        simulation.warnings().stream().map(Note::message).toList());
  }

  static Reply evaluate(Arguments arguments, Monitor monitor) {
    Result fit = arguments.fit();
    Evaluation evaluation =
        Evaluation.of(
            fit.table("nodes"),
            fit.table("edges"),
            fit.table("pairs"),
            arguments.table(Option.TRUE_EDGES),
            monitor);
    return new Reply(
        Map.of(
            "scores", evaluation.scores(),
            "calibration", evaluation.calibration(),
            "curve", evaluation.curve(),
            "notes", NoteTables.withTextIds(evaluation.notes()),
            "summary", evaluation.summary()),
        List.of());
  }

  static Reply example(Arguments arguments) {
    return new Reply(
        Map.of("table", Example.table(questions(arguments)), "edges", Example.edges()), List.of());
  }

  private static SimulationSettings settings(Arguments arguments) {
    SimulationSettings.Builder builder =
        SimulationSettings.builder(arguments.seed())
            .parameters(arguments.namedNumbers(Option.PARAMETERS))
            .habits(habits(arguments))
            .site(site(arguments))
            .lateSeeds(arguments.flag(Option.LATE_SEEDS))
            .heaping(heaping(arguments))
            .roundToDays(arguments.flag(Option.ROUND_TO_DAYS));
    arguments.whole(Option.N).ifPresent(builder::n);
    arguments.whole(Option.SEEDS).ifPresent(builder::seeds);
    arguments.text(Option.COUPONS).map(Simulating::coupons).ifPresent(builder::coupons);
    arguments.text(Option.DISTRIBUTION).ifPresent(builder::distribution);
    arguments.number(Option.DEGREE_NOISE).ifPresent(builder::degreeNoise);
    if (arguments.has(Option.SEED_TIMES)) {
      builder.seedTimes(arguments.numbers(Option.SEED_TIMES));
    }
    return builder.build();
  }

  private static Questions questions(Arguments arguments) {
    Questions questions =
        new Questions(
            Set.copyOf(arguments.texts(Option.ASK)),
            arguments.whole(Option.HASH_CONTACTS).orElse(Questions.NONE.nContacts()),
            arguments.whole(Option.HASH_CODES).orElse(Questions.NONE.nCodes()),
            arguments.number(Option.HASH_RECALL).orElse(Questions.NONE.recall()),
            arguments.number(Option.ENROLLED_SHARE).orElse(Questions.NONE.share()));
    if (!questions.asked().contains(Questions.HASHES)) {
      arguments.refuse(
          List.of(Option.HASH_CONTACTS, Option.HASH_CODES, Option.HASH_RECALL),
          unasked(Questions.HASHES));
    }
    if (!questions.asked().contains(Questions.ENROLLED)) {
      arguments.refuse(List.of(Option.ENROLLED_SHARE), unasked(Questions.ENROLLED));
    }
    return questions;
  }

  private static String unasked(String question) {
    return "describes a question that is not asked. Add \"" + question + "\" to ask.";
  }

  private static Habits habits(Arguments arguments) {
    return new Habits(
        arguments.number(Option.IDLE).orElse(Habits.PAPER.idle()),
        arguments.number(Option.TOGETHER).orElse(Habits.PAPER.together()),
        arguments.number(Option.DEGREE_EXPONENT).orElse(Habits.PAPER.degreeExponent()),
        Habits.PAPER.noShow());
  }

  private static Site site(Arguments arguments) {
    // A fraction becomes 0, which the site refuses as no day of the week.
    Set<Integer> days =
        arguments.numbers(Option.OPEN_DAYS).stream()
            .map(day -> CellText.isWhole(day) ? day.intValue() : 0)
            .collect(Collectors.toSet());
    return new Site(
        arguments.has(Option.OPEN_DAYS) ? days : Site.ALWAYS_OPEN.openDays(),
        arguments.whole(Option.DAILY_CAPACITY).orElse(Site.ALWAYS_OPEN.capacity()),
        arguments.numbers(Option.CLOSURES));
  }

  private static Heaping heaping(Arguments arguments) {
    if (arguments.flag(Option.COARSE_HEAPING)) {
      return Heaping.COARSE;
    }
    return arguments.flag(Option.DEGREE_HEAPING) ? Heaping.FINE : Heaping.NONE;
  }

  private static int coupons(String text) {
    try {
      return Integer.parseInt(text);
    } catch (NumberFormatException e) {
      throw new InputException("coupons must be a whole number, not " + text + ".", e);
    }
  }

  private static Network network(
      Arguments arguments, SimulationSettings settings, Monitor monitor) {
    if (arguments.has(Option.NETWORK)) {
      arguments.refuse(
          List.of(Option.POPULATION_SIZE, Option.MEAN_DEGREE, Option.CLUSTERING),
          "describes the built-in network, but a network was given. Leave one of them out.");
      return arguments.isFile(Option.NETWORK)
          ? Network.read(arguments.path(Option.NETWORK))
          : Network.of(arguments.table(Option.NETWORK));
    }
    if (arguments.numbers(Option.POPULATION_SIZE).size() > 1) {
      throw new InputException("A simulated population_size is one number, not a range.");
    }
    double size =
        arguments.number(Option.POPULATION_SIZE).orElse(ClusteredNetwork.defaultSize(settings.n()));
    if (!CellText.isWhole(size)) {
      throw new InputException("population_size must be a whole number, not " + size + ".");
    }
    return ClusteredNetwork.generate(
        (int) size,
        arguments.number(Option.MEAN_DEGREE).orElse(ClusteredNetwork.DEFAULT_MEAN_DEGREE),
        arguments.number(Option.CLUSTERING).orElse(ClusteredNetwork.DEFAULT_CLUSTERING),
        settings.seed(),
        monitor);
  }
}
