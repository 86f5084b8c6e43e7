package org.renderrds.report;

import static org.renderrds.result.CellText.count;
import static org.renderrds.result.CellText.roughly;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.renderrds.result.Lessons;
import org.renderrds.result.Result;
import org.renderrds.result.Structure;

/** Methods for a paper. Each sentence is there only if it is true of this fit. */
final class Methods {
  private static final String CITATION =
      "Chen L, Crawford FW, Karbasi A. Seeing the Unseen Network: Inferring Hidden Social Ties from Respondent-Driven Sampling."
          + " Proceedings of the Thirtieth AAAI Conference on Artificial Intelligence, 2016.";

  private static final String SIZE = "population_size";

  /** Settings that are no options. */
  private static final Set<String> RECORDS =
      Set.of(
          "engine",
          "time_unit",
          "each_had",
          RecruitmentSection.COUPONS_ISSUED,
          Structure.TIES_DEPEND,
          Lessons.EVIDENCE);

  /** These could be one respondent's date or coupon. */
  private static final Set<String> WITHHELD = Set.of("end_time", "na_values");

  private static final Set<String> OF_WAITS =
      Set.of("distribution", "parameters", "initial_parameters");

  private final Contents contents;
  private final Result fit;
  private final Settings settings;
  private final Notes notes;

  /** Whether the ties were drawn from the layered model that docs/methods/model.md describes. */
  private final boolean layered;

  Methods(Contents contents) {
    this.contents = contents;
    fit = contents.fit();
    settings = contents.settings();
    notes = contents.notes();
    layered = fit.isPosterior() && !settings.isOfEarlierModel() && settings.hasPrior("local");
  }

  String html() {
    return "<blockquote>"
        + paragraph(
            opening(),
            prior(),
            evidence(),
            population(),
            covariates(),
            times(),
            repairs(),
            computation(),
            approximations())
        + paragraph(outcomes(), forecast())
        + paragraph("Options: " + options() + ".")
        + paragraph(CITATION)
        + "</blockquote>\n"
        + (settings.isOfEarlierModel()
            ? Html.warning(
                "An earlier RENDER made this fit, with another model. The fit does not record what it"
                    + " assumed of the population and the site's pace, or what was approximate. Fit the study again for a whole paragraph.")
            : "");
  }

  private static String paragraph(String... sentences) {
    String text =
        Stream.of(sentences).filter(each -> !each.isEmpty()).collect(Collectors.joining(" "));
    return text.isEmpty() ? "" : Html.paragraph(text);
  }

  private String opening() {
    return "We inferred the ties that recruitment did not reveal, in a sample of "
        + count(contents.people().size(), "respondent")
        + ", with RENDER "
        + settings.text("engine")
        + ", which builds on the model of Chen, Crawford and Karbasi (2016).";
  }

  private String prior() {
    return switch (settings.text("prior")) {
      case "local" ->
          (layered
                  ? "The prior places ties in close circles, in wider communities and at random, and takes each reported network size for a noisy measurement."
                  : "The prior favours pairs who are near each other in the recruitment tree.")
              + " It was fitted to simulated studies on public social networks, none of them a hidden population.";
      case "configuration" -> "The prior matches contacts at random, with no clustering.";
      case "erdos_renyi" ->
          "The prior gives every pair the same chance of a tie"
              + (settings.has("tie_probability") ? ", " + settings.text("tie_probability") : "")
              + ", within the reported network sizes.";
      default -> "The prior gives equal weight to every graph within the reported network sizes.";
    };
  }

  private String population() {
    if (settings.hasPrior("uniform") || settings.has("tie_probability")) {
      return "";
    }
    String estimated =
        settings.estimatedSize().isEmpty()
            ? ""
            : settings.usedHashes() && layered
                ? " Its size was then estimated from the hashes, by a regression fitted to the same simulated studies."
                : " Its size was then updated by the data.";
    if (settings.has(SIZE)) {
      boolean isRough = settings.assumedSize().isPresent() && !settings.isOfEarlierModel();
      return "The population was taken to number "
          + settings
              .number(SIZE)
              .map(
                  size ->
                      "about " + Prose.whole(size) + (isRough ? ", within a factor of two" : ""))
              .orElseGet(this::givenRange)
          + "."
          + estimated;
    }
    return settings
        .assumedSize()
        .map(
            size ->
                "No population size was given, so the population was "
                    + (estimated.isEmpty() ? "" : "at first ")
                    + "assumed to number about "
                    + roughly(size.estimate())
                    + " (95% range "
                    + roughly(size.lower())
                    + " to "
                    + roughly(size.upper())
                    + ")."
                    + estimated)
        .orElse("No population size was given, so the prior's own was assumed.");
  }

  private String givenRange() {
    return fit.settings().get(SIZE) instanceof List<?> ends
        ? ends.stream()
            .map(end -> Prose.whole(((Number) end).doubleValue()))
            .collect(Collectors.joining(" to ", "", " (95% range)"))
        : settings.text(SIZE);
  }

  private String evidence() {
    List<String> used = settings.names(Lessons.EVIDENCE);
    long nKnown =
        Html.texts(fit.frame("edges").values("type")).stream().filter("known"::equals).count();
    return Stream.of(
            used.isEmpty() ? "" : "The fit also used " + Prose.series(used) + ".",
            nKnown == 0 ? "" : "Every graph held " + count(nKnown, "known tie") + ".",
            notes.has("hashes_uninformative")
                ? "The contact hashes were uninformative, and were left out."
                : "")
        .filter(each -> !each.isEmpty())
        .collect(Collectors.joining(" "));
  }

  private String covariates() {
    List<String> names = settings.names("covariates");
    return names.isEmpty()
        ? ""
        : "Likeness in "
            + Prose.series(names)
            + " was allowed to raise the chance of a tie, as far as recruiters and their recruits were alike.";
  }

  private String times() {
    if (!settings.hasWaits()) {
      return fit.hasTimes()
          ? "The interview times showed no waits, and were not used."
          : "Interview times were not used.";
    }
    String family =
        settings
            .text("distribution")
            .replace("power_law", "power-law")
            .replace("weibull", "Weibull");
    StringBuilder text =
        new StringBuilder(
            "The wait until a contact is recruited was modelled with the "
                + family
                + " distribution");
    if (fit.settings().get("parameters") instanceof Map<?, ?> held && !held.isEmpty()) {
      text.append(", with ")
          .append(
              Prose.series(
                  held.entrySet().stream()
                      .map(each -> each.getKey() + " fixed at " + Settings.asText(each.getValue()))
                      .toList()));
    }
    text.append('.');
    if (fit.isPosterior()) {
      text.append(" Recruiters could be idle or differ in pace")
          .append(
              settings.parameter("together_share").isPresent()
                  ? ", and recruits could come together."
                  : ".");
    }
    if (settings.text("time_unit").equals("open days")) {
      text.append(" Days without interviews were not counted.");
    }
    settings
        .number("coupon_expiry")
        .ifPresent(
            days ->
                text.append(" Coupons were valid for ")
                    .append(Settings.asText(days))
                    .append(days == 1 ? " day." : " days."));
    if (settings.hasSiteClock()) {
      text.append(
          " The site's pace varied, so waits ran on a clock that follows its closed days and its changes of pace.");
    }
    if (notes.has("times_coarse") && !settings.isOfEarlierModel()) {
      text.append(" The times were too coarse to inform the number of ties.");
    } else if (settings.hasSiteClock()
        && !settings.isOfEarlierModel()
        && fit.isPosterior()
        && (settings.hasPrior("local") || settings.hasPrior("configuration"))) {
      text.append(" The times of such a site were given no say in the number of ties.");
    }
    return text.toString();
  }

  private String repairs() {
    List<String> parts = new ArrayList<>();
    String size = "network size";
    repair(
        parts,
        size,
        "missing, unreadable or zero, and imputed from the median",
        "degree_missing",
        "degree_unreadable",
        "degree_zero");
    repair(parts, size, "rounded", "degree_rounded");
    repair(parts, size, "raised to the number of recruitment ties", "degree_raised");
    repair(parts, size, "far above the others, and discounted", "degrees_wild");
    repair(
        parts,
        "interview time",
        "missing or implausible, and taken as unknown",
        "time_missing",
        "time_unreadable",
        "time_outlier",
        "time_before_recruiter",
        "time_after_recruits");
    repair(parts, "date", "corrected for a swapped day and month", "time_swapped");
    repair(
        parts,
        "respondent",
        "counted among the seeds, since their recruiter was not in the table",
        "recruiter_unknown");
    return parts.isEmpty() ? "" : "In the table, " + String.join("; ", parts) + ".";
  }

  private void repair(List<String> parts, String noun, String what, String... codes) {
    if (notes.count(codes) > 0) {
      parts.add(Prose.were(notes.count(codes), noun) + " " + what);
    }
  }

  private String computation() {
    String seed = " (random seed " + settings.text("seed") + ")";
    if (!fit.isPosterior()) {
      return "We searched by simulated annealing"
          + seed
          + " for the likeliest graph that holds every recruitment and exceeds no network size. The search may miss that graph, and gives no intervals.";
    }
    int nChecks = notes.nChecks();
    int nFailed = notes.failedChecks().size();
    return "We sampled the posterior distribution by Monte Carlo, with "
        + count(settings.number("chains").orElse(1.0).longValue(), "chain")
        + seed
        + ". We give posterior medians of parameters"
        + (contents.findings().contains(Finding.STRUCTURE)
            ? " and posterior means of network statistics"
            : "")
        + ", with 95% credible intervals."
        + (notes.has("not_converged") ? " The sampler did not converge." : "")
        + (nChecks == 0
            ? ""
            : " The model passed "
                + (nChecks - nFailed)
                + " of "
                + count(nChecks, "posterior predictive check")
                + ".");
  }

  private String approximations() {
    if (!fit.isPosterior() || settings.isOfEarlierModel()) {
      return "";
    }
    List<String> parts = new ArrayList<>();
    if (settings.hasWaits()) {
      parts.add(
          settings.hasPrior("local", "configuration")
              ? "the times enter only through the share of each respondent's contacts who had already enrolled, and so inform no single pair"
              : "the parameters of the waits were drawn before the graphs, from a likelihood that is averaged over the ties");
    }
    if (settings.usedHashes() || settings.usedEnrolled()) {
      parts.add(
          "the likelihood of the answers takes each pair's rate of meeting for its chance of a tie");
    }
    if (settings.usedHashes() && layered) {
      parts.add(
          "the population's size and the share of ties that close triangles were drawn given the named ties, without informing them");
    }
    List<String> known = new ArrayList<>();
    if (settings.hasSiteClock()) {
      known.add("the site's clock");
    }
    if (!settings.names("covariates").isEmpty()) {
      known.add("the effect of likeness");
    }
    if (layered) {
      known.add("the discount on outlying network sizes");
    }
    if (!known.isEmpty()) {
      parts.add(
          Prose.series(known)
              + (known.size() == 1 ? " was" : " were")
              + " estimated once, and then taken as known");
    }
    return parts.isEmpty() ? "" : "The posterior is approximate: " + String.join("; ", parts) + ".";
  }

  private String outcomes() {
    return contents.outcomesShown().stream()
        .findFirst()
        .map(
            outcome ->
                "Shares and means in the population were weighted by network size and by the density of recruitment around each respondent, "
                    + outcome
                        .estimates()
                        .populationSize()
                        .map(
                            size ->
                                "as in successive sampling from "
                                    + roughly(size.middle())
                                    + " people")
                        .orElse("with the sample taken to be a small part of the population")
                    + ". Their 95% intervals allow for correlation along the recruitment trees. Respondents with no value were left out.")
        .orElse("");
  }

  private String forecast() {
    return contents.forecast().isPresent()
        ? "Enrolment was forecast by simulating the fitted recruitment onwards from the coupons still out."
        : "";
  }

  private String options() {
    return new TreeMap<>(fit.settings())
        .entrySet().stream()
            .filter(each -> !RECORDS.contains(each.getKey()))
            .filter(each -> settings.hasWaits() || !OF_WAITS.contains(each.getKey()))
            .map(
                each ->
                    each.getKey()
                        + " = "
                        + (WITHHELD.contains(each.getKey())
                            ? "(given)"
                            : Settings.asText(each.getValue())))
            .collect(Collectors.joining("; "));
  }
}
