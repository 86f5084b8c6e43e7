package org.renderrds.prior;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.Later;

/**
 * The fitted numbers of the local prior, as {@code make prior} writes them.
 *
 * @param largestTypicalDegree the largest geometric mean of degrees that is usual in its studies
 * @param centre of each of a respondent's features, then of each of the study's
 * @param perceptron its weights as {@code [layer][unit][input]}, each unit's bias last
 * @param unsizedLevel the level given the log sample size, where no population size is stated
 * @param regressions one for each of the {@link NetworkParameters}. The first is given those two.
 * @param sharingGivenNames the log rate at which trees name one person, given {@link Mixing}
 * @param sizeGivenNames the log number of people outside the sample, given both
 */
@SuppressWarnings("ArrayRecordComponent") // never changed or compared
record Coefficients(
    double largestTypicalDegree,
    double[] centre,
    double[] spread,
    double[][][] perceptron,
    Regression unsizedLevel,
    List<Regression> regressions,
    Regression sharingGivenNames,
    Regression sizeGivenNames) {

  /** Names a file to use in place of the shipped one, to score a fit with a family left out. */
  private static final String FILE_PROPERTY = "render.coefficients";

  /** No feature is taken to lie further out, in standard deviations, than the fit has seen. */
  private static final double FARTHEST = 5;

  private static final Later<Coefficients> SHIPPED = new Later<>(() -> read(null));

  static Coefficients inUse() {
    String file = System.getProperty(FILE_PROPERTY);
    return file == null ? SHIPPED.get() : read(file);
  }

  /** Some features, standardised in place. The first is input number {@code first}. */
  double[] standardised(double[] features, int first) {
    for (int i = 0; i < features.length; i++) {
      double score = (features[i] - centre[first + i]) / spread[first + i];
      features[i] = Math.max(-FARTHEST, Math.min(FARTHEST, score));
    }
    return features;
  }

  /** Dense layers, with rectifiers between them. */
  double[] outputs(double[] inputs) {
    double[] values = inputs;
    for (int layer = 0; layer < perceptron.length; layer++) {
      double[] next = new double[perceptron[layer].length];
      for (int unit = 0; unit < next.length; unit++) {
        double sum = perceptron[layer][unit][values.length];
        for (int i = 0; i < values.length; i++) {
          sum += perceptron[layer][unit][i] * values[i];
        }
        next[unit] = layer + 1 < perceptron.length ? Math.max(sum, 0) : sum;
      }
      values = next;
    }
    return values;
  }

  private static Coefficients read(@Nullable String file) {
    try (InputStream in =
        file != null
            ? Files.newInputStream(Path.of(file))
            : Objects.requireNonNull(Coefficients.class.getResourceAsStream("local.json"))) {
      JsonObject json = JsonParser.parseReader(new InputStreamReader(in, UTF_8)).getAsJsonObject();
      return new Coefficients(
          json.get("largest_typical_degree").getAsDouble(),
          numbers(json.get("centre")),
          numbers(json.get("spread")),
          items(json.get("perceptron"))
              .map(layer -> items(layer).map(Coefficients::numbers).toArray(double[][]::new))
              .toArray(double[][][]::new),
          regression(json.get("unsized_level")),
          json.getAsJsonObject("regressions").asMap().values().stream()
              .map(Coefficients::regression)
              .toList(),
          regression(json.get("sharing_given_names")),
          regression(json.get("size_given_names")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Regression regression(JsonElement element) {
    JsonObject json = element.getAsJsonObject();
    return new Regression(
        numbers(json.get("location")),
        numbers(json.get("log_scale")),
        json.get("skew").getAsDouble(),
        json.get("degrees").getAsDouble());
  }

  private static Stream<JsonElement> items(JsonElement array) {
    return array.getAsJsonArray().asList().stream();
  }

  private static double[] numbers(JsonElement array) {
    return items(array).mapToDouble(JsonElement::getAsDouble).toArray();
  }
}
