package org.renderrds.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.core.Note;
import org.renderrds.core.Workers;
import org.renderrds.estimate.Convergence;
import org.renderrds.mcmc.Quantity;
import org.renderrds.posterior.parameters.ContactLosses;
import org.renderrds.posterior.parameters.Mode;
import org.renderrds.posterior.parameters.ParameterSampler;
import org.renderrds.posterior.parameters.ProcessParameter;
import org.renderrds.posterior.parameters.ProcessState;
import org.renderrds.posterior.parameters.TimesModel;
import org.renderrds.process.Fieldwork;
import org.renderrds.study.Knowledge;
import org.renderrds.study.Study;
import org.renderrds.waiting.Families;
import org.renderrds.waiting.Family;

/**
 * Compares the waiting-time distributions by their evidence: the likelihood averaged over the
 * hidden ties, the exact times and every parameter. A criterion taken at one fitted graph would
 * reward the distribution that the graph can bend to best.
 *
 * @param rows the distributions, best first
 */
public record DistributionComparison(List<Row> rows, List<Note> warnings) {
  /**
   * One distribution's standing.
   *
   * @param logEvidence relative to the best distribution's, so 0 or less
   * @param weight its probability, if one of the five is true and each was as likely beforehand
   */
  public record Row(String distribution, double logEvidence, double weight) {}

  /** The settings' family and fixed parameters are not used. */
  public static DistributionComparison run(
      Study study, Knowledge knowledge, PosteriorSettings settings, Monitor monitor) {
    Workers workers = new Workers(settings.threads(), monitor);
    Groundwork ground = Groundwork.of(study, knowledge, settings, workers);
    Fieldwork data = ground.data();
    if (!data.timed) {
      throw new InputException(
          "Waiting-time distributions cannot be compared on a study with no times or no"
              + " recruitments. Name the column of interview dates with time.");
    }
    ContactLosses contacts = ground.contacts(settings.run(), workers);
    ProcessParameter.Normal lost = new LostShare(ground.states(), contacts).prior();
    List<Family> families = Families.all();
    List<Quantity> monitored = new ArrayList<>();
    List<List<Note>> aboutTimes = new ArrayList<>();
    double[] evidence = new double[families.size()];
    for (int i = 0; i < evidence.length; i++) {
      Family family = families.get(i);
      double[] noneFixed = Families.someValues(family, Map.of(), "parameters");
      TimesModel model = new TimesModel(data, family, noneFixed, contacts, lost);
      int done = i;
      ParameterSampler sampler =
          new ParameterSampler(
              model,
              Mode.find(model.newTarget(monitor)),
              settings.run(),
              workers,
              part -> monitor.report(family.name(), (done + part) / evidence.length));
      List<List<ProcessState>> states = sampler.run();
      aboutTimes.add(Doubts.aboutTimes(data, states, lost));
      evidence[i] = model.logEvidence(states, sampler.approximation(), settings.seed(), monitor);
      for (Quantity quantity : model.monitored(states)) {
        String name = family.name() + " " + quantity.name();
        monitored.add(new Quantity(name, quantity.values(), quantity.wantedSize()));
      }
    }
    double best = Arrays.stream(evidence).max().orElseThrow();
    double total = Arrays.stream(evidence).map(x -> Math.exp(x - best)).sum();
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < evidence.length; i++) {
      double relative = evidence[i] - best;
      rows.add(new Row(families.get(i).name(), relative, Math.exp(relative) / total));
    }
    rows.sort(Comparator.comparingDouble(Row::logEvidence).reversed());
    List<Convergence> convergence = monitored.stream().map(Quantity::convergence).toList();
    List<Note> warnings =
        new ArrayList<>(Doubts.aboutConvergence(monitored, convergence, settings));
    warnings.addAll(ground.warnings());
    int first = families.indexOf(Families.named(rows.get(0).distribution()));
    warnings.addAll(aboutTimes.get(first));
    return new DistributionComparison(rows, warnings);
  }
}
