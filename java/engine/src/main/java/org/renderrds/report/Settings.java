package org.renderrds.report;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.renderrds.estimate.Estimate;
import org.renderrds.estimate.Reconstruction;
import org.renderrds.result.CellText;
import org.renderrds.result.Lessons;
import org.renderrds.result.Result;
import org.renderrds.result.SavedProcess;

/** How a fit was made, from its settings and its tables. Any release's fit can answer. */
record Settings(Result fit) {
  boolean has(String key) {
    return fit.settings().containsKey(key);
  }

  String text(String key) {
    return asText(fit.settings().get(key));
  }

  /** A setting of one text or several. */
  List<String> names(String key) {
    Object value = fit.settings().get(key);
    return (value instanceof Collection<?> items ? items.stream() : Stream.ofNullable(value))
        .filter(String.class::isInstance)
        .map(String.class::cast)
        .toList();
  }

  Optional<Double> number(String key) {
    return fit.settings().get(key) instanceof Number number
        ? Optional.of(number.doubleValue())
        : Optional.empty();
  }

  boolean hasPrior(String... names) {
    return List.of(names).contains(text("prior"));
  }

  /** Hashes that were read may still have been left out. */
  boolean usedHashes() {
    return parameter("hash_recall").isPresent();
  }

  boolean usedEnrolled() {
    return parameter("enrolled_share").isPresent();
  }

  /** Times may be there, and show no waits. */
  boolean hasWaits() {
    return fit.hasTimes() && (!fit.isPosterior() || parameter("idle_share").isPresent());
  }

  boolean hasSiteClock() {
    return SavedProcess.isIn(fit) && fit.frame("fieldwork").values("steady").number(0) == 0;
  }

  /** Whether a posterior lacks tables that this release would have given it. */
  boolean isOfEarlierModel() {
    return fit.isPosterior()
        && ((hasWaits() && !SavedProcess.isIn(fit))
            || (hasPrior("local", "configuration") && !fit.frames().containsKey("by_size")));
  }

  Optional<Estimate> parameter(String name) {
    return fit.row("parameters", name).filter(row -> !Double.isNaN(row.estimate()));
  }

  Optional<Estimate> estimatedSize() {
    return parameter(Reconstruction.POPULATION_SIZE);
  }

  Optional<Estimate> assumedSize() {
    return fit.row(Lessons.BEFORE, Reconstruction.POPULATION_SIZE);
  }

  static String asText(@Nullable Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(Settings::asText).collect(Collectors.joining(", "));
    }
    if (value instanceof Map<?, ?> named) {
      return named.entrySet().stream()
          .map(each -> each.getKey() + " " + asText(each.getValue()))
          .collect(Collectors.joining(", "));
    }
    return value instanceof Number number
        ? CellText.number(number.doubleValue())
        : String.valueOf(value);
  }
}
