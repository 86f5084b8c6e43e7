package org.renderrds.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.renderrds.result.CellText;
import org.renderrds.result.Lessons;
import org.renderrds.result.Result;
import org.renderrds.result.Structure;

/** What may be published, and a paragraph of methods for the paper. */
record Methods(Result fit, Respondents people, Notes notes) {
  private static final String CITATION =
      "Chen L, Crawford FW, Karbasi A. Seeing the Unseen Network: Inferring Hidden Social Ties from Respondent-Driven Sampling."
          + " Proceedings of the Thirtieth AAAI Conference on Artificial Intelligence, 2016.";

  /** Settings that are no options. */
  private static final Set<String> RECORDS =
      Set.of("engine", "time_unit", "each_had", Structure.TIES_DEPEND, Lessons.EVIDENCE);

  /** These could be one respondent's date or coupon. */
  private static final Set<String> WITHHELD = Set.of("end_time", "na_values");

  private static final Map<String, String> PRIORS =
      Map.of(
          "local",
              "a prior that was fitted to public social networks, none of them a hidden population, and that favours pairs near in the recruitment tree",
          "configuration", "a prior under which contacts are matched at random, with no clustering",
          "erdos_renyi", "a prior under which every pair is equally likely to be tied",
          "uniform", "a prior under which every compatible graph is equally likely");

  String advice() {
    List<String> may = new ArrayList<>();
    List<String> mayNot =
        new ArrayList<>(
            List.of(
                "That any two people are tied. An inferred tie is a statistical guess, never evidence about two people."));
    if (!fit.isPosterior()) {
      mayNot.add(
          "Annealing's estimates as findings: they have no intervals, and are biased. Fit with the posterior method.");
    } else if (notes.has("not_converged")) {
      mayNot.add("Any estimate, until the chains have converged. Fit again with more sweeps.");
    } else {
      may.add(
          "The number of hidden ties, always with its interval, and with the remark that it owes much to the prior.");
      if (fit.frame("draws").nRows() > 0) {
        may.add(
            "The table of structure, with its intervals, as a description of the respondents and not of the population.");
      }
      if (fit.hasTimes() && !notes.has("check_failed")) {
        may.add("The estimates of recruiters' habits and waiting times.");
      }
    }
    if (notes.has("check_failed")) {
      mayNot.add(
          "The results that a failed check touches, unless you report the failure with them. The warnings name them.");
    }
    if (fit.isPosterior() && !fit.settings().containsKey(Structure.TIES_DEPEND)) {
      mayNot.add(
          "Anything that counts triangles, until the study is fitted again with this RENDER.");
    }
    new Lessons(fit)
        .sizeWasLearnt()
        .ifPresent(
            learnt ->
                (learnt ? may : mayNot)
                    .add(
                        learnt
                            ? "The population's size with its interval, as that of the network which recruitment can reach."
                            : "The population's size, which is still mostly the prior."));
    if (fit.settings().get("covariates") instanceof List<?> names && !names.isEmpty()) {
      mayNot.add(
          "Mixing by "
              + text(names)
              + ". Ties were inferred with these covariates, so they are alike in them by construction.");
    }
    return (may.isEmpty() ? "" : "<h3>You may report</h3>\n" + Html.list(may))
        + "<h3>Do not report</h3>\n"
        + Html.list(mayNot);
  }

  String paragraph() {
    Map<String, ?> settings = fit.settings();
    String method =
        fit.isPosterior()
            ? "We sampled the posterior distribution of the graphs that hold every recruitment, given the reported network sizes, by Monte Carlo with "
                + text(settings.get("chains"))
                + " chains,"
            : "We searched by simulated annealing for the likeliest graph that holds every recruitment and exceeds no respondent's network size,";
    String evidence =
        settings.get(Lessons.EVIDENCE) instanceof List<?> names
            ? " The fit also used " + text(names) + "."
            : "";
    String options =
        new TreeMap<>(settings)
            .entrySet().stream()
                .filter(each -> !RECORDS.contains(each.getKey()))
                .map(
                    each ->
                        each.getKey()
                            + " = "
                            + (WITHHELD.contains(each.getKey())
                                ? "(given)"
                                : text(each.getValue())))
                .collect(Collectors.joining("; "));
    return "<blockquote>"
        + Html.paragraph(
            "Ties among the "
                + CellText.count(people.size(), "respondent")
                + " that recruitment did not reveal were inferred with RENDER "
                + text(settings.get("engine"))
                + ", which builds on the model of Chen, Crawford and Karbasi (2016). "
                + method
                + " under "
                + PRIORS.getOrDefault(text(settings.get("prior")), "the stated prior")
                + ". "
                + (fit.hasTimes()
                    ? "The wait until a contact is recruited was modelled with the "
                        + text(settings.get("distribution")).replace('_', ' ')
                        + " distribution."
                    : "Interview times were not used.")
                + evidence
                + (fit.isPosterior()
                    ? " Parameters are posterior medians and network statistics are posterior means, with 95% credible intervals."
                    : "")
                + " The random seed was "
                + text(settings.get("seed"))
                + ".")
        + Html.paragraph("Options: " + options + ".")
        + Html.paragraph(CITATION)
        + "</blockquote>\n";
  }

  static String text(@Nullable Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(Methods::text).collect(Collectors.joining(", "));
    }
    if (value instanceof Map<?, ?> named) {
      return named.entrySet().stream()
          .map(each -> each.getKey() + " " + text(each.getValue()))
          .collect(Collectors.joining(", "));
    }
    return value instanceof Number number
        ? CellText.number(number.doubleValue())
        : String.valueOf(value);
  }
}
