package org.renderrds.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.core.Note;
import org.renderrds.study.Pairs;
import org.renderrds.study.Study;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

/** A simulated study: what an analyst would have, and the truth behind it. Immutable. */
public final class Simulation {
  private static final String DIED_OUT = "died_out";
  private static final String SEEDS_UNUSED = "seeds_unused";
  private static final Set<String> WARNINGS =
      Set.of(DIED_OUT, SEEDS_UNUSED, ClusteredNetwork.NOT_REACHED);

  private final Network network;
  private final SimulationSettings settings;
  private final int[] nodes;
  private final int[] reportedDegrees;
  private final Column times;
  private final Study study;
  private final Pairs hiddenTies;

  private Simulation(Network network, SimulationSettings settings, Recruitment process) {
    this.network = network;
    this.settings = settings;
    nodes = process.nodes();
    reportedDegrees = Reporting.degrees(network, nodes, settings);
    times = Reporting.times(process.times(), settings.roundToDays());
    hiddenTies = process.hiddenTies();
    int[] recruiters = process.recruiters();
    int[] coupons = new int[nodes.length];
    Arrays.fill(coupons, settings.coupons());
    study =
        new Study(
            recruiters,
            raisedToRecruitments(reportedDegrees, recruiters),
            coupons,
            Reporting.timing(process.times(), settings.roundToDays()));
  }

  /** Simulates one study. If recruitment dies out, the study is short of n, and says so. */
  public static Simulation run(Network network, SimulationSettings settings, Monitor monitor) {
    if (settings.n() > network.size()) {
      throw new InputException(
          "n is "
              + settings.n()
              + ", but the network connects only "
              + network.size()
              + " people. Lower n, or use a larger network.");
    }
    return new Simulation(network, settings, Recruitment.run(network, settings, monitor));
  }

  private static int[] raisedToRecruitments(int[] degrees, int[] recruiters) {
    int[] recruitments = new int[degrees.length];
    for (int k = 0; k < recruiters.length; k++) {
      if (recruiters[k] != Study.NO_RECRUITER) {
        recruitments[k]++;
        recruitments[recruiters[k]]++;
      }
    }
    return IntStream.range(0, degrees.length)
        .map(j -> Math.max(degrees[j], recruitments[j]))
        .toArray();
  }

  /** The study as reported, with any degree below its recruitments raised to their number. */
  public Study study() {
    return study;
  }

  /** The true ties among respondents that are no recruitments. */
  public Pairs hiddenTies() {
    return hiddenTies;
  }

  /** The network's node of respondent j. */
  public int node(int j) {
    return nodes[j];
  }

  public boolean diedOut() {
    return study.size() < settings.n();
  }

  /** Ids are of equal length, so they sort in order of entry where times are equal. */
  String id(int j) {
    String number = Integer.toString(j + 1);
    return "R" + "0".repeat(Integer.toString(study.size()).length() - number.length()) + number;
  }

  /** The recruitment table, in order of entry. */
  public Table table() {
    List<@Nullable String> recruiters = new ArrayList<>();
    for (int j = 0; j < study.size(); j++) {
      recruiters.add(study.isSeed(j) ? null : id(study.recruiter(j)));
    }
    double[] degrees = IntStream.of(reportedDegrees).asDoubleStream().toArray();
    double[] coupons = respondents().mapToDouble(study::coupons).toArray();
    return Table.of(
        Column.ofText("id", respondents().mapToObj(this::id).toList()),
        Column.ofText("recruiter", recruiters),
        times,
        Column.ofNumbers("degree", Column.Type.INTEGER, degrees),
        Column.ofNumbers("coupons", Column.Type.INTEGER, coupons),
        network.labelColumn("network_node", nodes));
  }

  /** A table of this study's respondents, in order of entry, with their answers added. */
  public Table withAnswers(Table table, Questions questions) {
    List<Column> columns = new ArrayList<>(table.columns());
    columns.addAll(questions.answers(network, nodes, hiddenTies, settings.seed()));
    return new Table(columns, table.attributes());
  }

  /** Every true tie among respondents: {@code from}, {@code to} and {@code type}. */
  public Table edges() {
    List<String> from = new ArrayList<>();
    List<String> to = new ArrayList<>();
    List<String> type = new ArrayList<>();
    for (int k = 0; k < study.size(); k++) {
      if (!study.isSeed(k)) {
        from.add(id(study.recruiter(k)));
        to.add(id(k));
        type.add("recruitment");
      }
    }
    for (int i = 0; i < hiddenTies.size(); i++) {
      from.add(id(hiddenTies.first(i)));
      to.add(id(hiddenTies.second(i)));
      type.add("hidden");
    }
    return Table.of(
        Column.ofText("from", from), Column.ofText("to", to), Column.ofText("type", type));
  }

  /** Each way in which the network or the study differs from what was given or asked for. */
  public List<Note> notes() {
    List<Note> notes = new ArrayList<>(network.notes());
    if (diedOut()) {
      String message =
          "Recruitment died out at "
              + study.size()
              + " of "
              + settings.n()
              + " respondents. Set late_seeds, raise seeds or coupons, lower idle, or try another random seed.";
      notes.add(Note.aboutStudy(DIED_OUT, message));
    }
    if (study.nSeeds() < settings.seedTimes().size()) {
      String message =
          "Only "
              + study.nSeeds()
              + " of "
              + settings.seedTimes().size()
              + " seeds entered before the study was full. Give earlier seed_times, or raise n.";
      notes.add(Note.aboutStudy(SEEDS_UNUSED, message));
    }
    return List.copyOf(notes);
  }

  /** The notes that a front end raises as warnings. */
  public List<Note> warnings() {
    return notes().stream().filter(note -> WARNINGS.contains(note.code())).toList();
  }

  /** A few lines on the study, its network and its notes. */
  public String summary() {
    String parameters =
        settings.family().parameters().stream()
            .map(parameter -> parameter.name() + " " + settings.parameters().get(parameter.name()))
            .collect(Collectors.joining(", "));
    return String.format(
            Locale.ROOT,
            """
            Simulated study (random seed %d)
              Respondents: %d, seeds: %d, recruitments: %d, hidden ties: %d
              Network: %d people, mean degree %.1f, clustering %.2f
              Wait on each tie: %s (%s)""",
            settings.seed(),
            study.size(),
            study.nSeeds(),
            study.nRecruitments(),
            hiddenTies.size(),
            network.size(),
            network.meanDegree(),
            network.transitivity(),
            settings.family().name(),
            parameters)
        + notes().stream().map(note -> "\n" + note.message()).collect(Collectors.joining());
  }

  private IntStream respondents() {
    return IntStream.range(0, study.size());
  }
}
