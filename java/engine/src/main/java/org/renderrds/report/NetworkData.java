package org.renderrds.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.renderrds.core.Monitor;
import org.renderrds.result.CellText;
import org.renderrds.result.Frame;
import org.renderrds.result.NetworkLayout;
import org.renderrds.result.Result;
import org.renderrds.study.Pairs;
import org.renderrds.table.Column;

/**
 * What network.js draws, as JSON. Respondents are numbered from left to right, not by their rows.
 */
final class NetworkData {
  static final int MOST_RESPONDENTS = 1500;

  private static final int MOST_PAIRS = 15_000;
  private static final int PAIRS_OF_EACH = 8;
  private static final int MOST_DRAWS = 20;
  private static final int MOST_DRAWN_TIES = 150_000;

  /** The slider's steps, and the finer ones in which probabilities are written. */
  private static final int HUNDREDTHS = 100;

  private static final int FINE_STEPS = 10_000;

  private final Result fit;
  private final Respondents people;
  private final int[] rows;
  private final int[] place;
  private final double[] x;
  private final double[] y;

  NetworkData(Result fit, Respondents people, Monitor monitor) {
    this.fit = fit;
    this.people = people;
    int[] shown = people.first(MOST_RESPONDENTS);
    Frame layout = NetworkLayout.places(fit, shown, monitor);
    Column across = layout.values("x");
    int[] order =
        IntStream.range(0, shown.length)
            .boxed()
            .sorted(Comparator.comparingDouble(across::number))
            .mapToInt(i -> i)
            .toArray();
    rows = Arrays.stream(order).map(i -> shown[i]).toArray();
    x = Arrays.stream(order).mapToDouble(across::number).toArray();
    y = Arrays.stream(order).mapToDouble(layout.values("y")::number).toArray();
    place = new int[people.size()];
    Arrays.fill(place, -1);
    IntStream.range(0, rows.length).forEach(i -> place[rows[i]] = i);
  }

  /** The rows of {@code nodes} that the picture shows, in its order. */
  int[] rows() {
    return rows.clone();
  }

  String json(List<Colouring> colourings, boolean withIds) throws IOException {
    StringWriter text = new StringWriter();
    JsonWriter json = new JsonWriter(text);
    json.setHtmlSafe(true); // no text of the user's can close the script
    json.beginObject();
    write(json.name("x"), Arrays.stream(x).mapToInt(value -> (int) (10_000 * value)));
    write(json.name("y"), Arrays.stream(y).mapToInt(value -> (int) (10_000 * value)));
    write(json.name("wave"), Arrays.stream(rows).map(row -> people.wave[row]));
    write(json.name("tree"), Arrays.stream(rows).map(row -> people.tree[row]));
    if (withIds) {
      write(
          json.name("ids"),
          Arrays.stream(rows).mapToObj(row -> CellText.of(fit.ids(), row)).toList());
    }
    writeEdges(json.name("recruitments"), "recruitment");
    writeEdges(json.name("known"), "known");
    writePairs(json);
    writeDraws(json.name("draws"));
    json.name("colourings").beginArray();
    for (Colouring colouring : colourings) {
      json.beginObject()
          .name("name")
          .value(colouring.name())
          .name("ordered")
          .value(colouring.ordered());
      write(json.name("labels"), colouring.labels());
      write(json.name("classes"), colouring.classes().stream().mapToInt(each -> each));
      json.endObject();
    }
    json.endArray().endObject().flush();
    return text.toString();
  }

  private void writeEdges(JsonWriter json, String type) throws IOException {
    Frame edges = fit.frame("edges");
    Column types = edges.values("type");
    writeEnds(
        json, edges.respondents("from"), edges.respondents("to"), i -> type.equals(types.text(i)));
  }

  /**
   * The likeliest pairs, which the slider runs over, and after them each respondent's own
   * likeliest. Probabilities are in ten-thousandths, rounded down, and annealing's are -1.
   */
  private void writePairs(JsonWriter json) throws IOException {
    Frame pairs = fit.frame("pairs");
    int[] from = pairs.respondents("from");
    int[] to = pairs.respondents("to");
    Column probability = pairs.values("probability");
    int[] nOfEach = new int[place.length];
    List<Integer> kept = new ArrayList<>();
    double[] nRight = new double[HUNDREDTHS + 1];
    double listedFrom = new Settings(fit).number("min_probability").orElse(0.0);
    int lowest = Math.max(1, stepsUpTo(Math.nextDown(listedFrom), HUNDREDTHS) + 1);
    int count = 0;
    for (int i = 0; i < from.length; i++) {
      if (!isShown(from[i], to[i])) {
        continue;
      }
      if (fit.isPosterior()) {
        int step = stepsUpTo(probability.number(i), HUNDREDTHS);
        nRight[step] += probability.number(i);
        lowest = count == MOST_PAIRS ? Math.max(lowest, step + 1) : lowest;
      }
      int fewest = Math.min(nOfEach[from[i]]++, nOfEach[to[i]]++);
      if (count++ < MOST_PAIRS || fewest < PAIRS_OF_EACH || !fit.isPosterior()) {
        kept.add(i);
      }
    }
    for (int step = HUNDREDTHS - 1; step >= 0; step--) {
      nRight[step] += nRight[step + 1];
    }
    kept.sort(
        Comparator.<Integer>comparingDouble(i -> -probability.number(i))
            .thenComparingInt(i -> key(from[i], to[i])));
    write(
        json.name("pairs"),
        kept.stream()
            .flatMapToInt(
                i ->
                    IntStream.concat(
                        ends(key(from[i], to[i])),
                        IntStream.of(
                            fit.isPosterior()
                                ? stepsUpTo(probability.number(i), FINE_STEPS)
                                : -1))));
    json.name("right").beginArray();
    for (double sum : nRight) {
      json.value(Math.rint(1000 * sum) / 1000);
    }
    json.endArray();
    json.name("lowest").value(Math.min(1, lowest / (double) HUNDREDTHS));
    json.name("legible")
        .value(Math.max(NetworkLayout.legibleProbability(fit, rows), leastInferred()));
    json.name("posterior").value(fit.isPosterior());
  }

  /** The most steps whose share is no more than the probability, as a reader of pairs finds it. */
  private static int stepsUpTo(double probability, int nSteps) {
    int nearest = (int) Math.round(probability * nSteps);
    return nearest / (double) nSteps <= probability ? nearest : nearest - 1;
  }

  private double leastInferred() {
    Column probability = fit.frame("edges").values("probability");
    return Math.floor(
            100
                * IntStream.range(0, probability.size())
                    .mapToDouble(probability::number)
                    .filter(p -> p < 1)
                    .min()
                    .orElse(0))
        / 100;
  }

  private void writeDraws(JsonWriter json) throws IOException {
    List<Pairs> draws = fit.draws();
    double meanSize =
        draws.stream()
            .mapToLong(
                draw ->
                    IntStream.range(0, draw.size())
                        .filter(i -> isShown(draw.first(i), draw.second(i)))
                        .count())
            .average()
            .orElse(0);
    int count =
        (int)
            Math.min(
                Math.min(draws.size(), MOST_DRAWS), Math.max(1, MOST_DRAWN_TIES / (meanSize + 1)));
    json.beginArray();
    for (int i = 0; i < count; i++) {
      Pairs draw = draws.get(i * draws.size() / count);
      int[] from = IntStream.range(0, draw.size()).map(draw::first).toArray();
      writeEnds(
          json, from, IntStream.range(0, draw.size()).map(draw::second).toArray(), any -> true);
    }
    json.endArray();
  }

  private void writeEnds(JsonWriter json, int[] from, int[] to, IntPredicate wanted)
      throws IOException {
    write(
        json,
        IntStream.range(0, from.length)
            .filter(i -> wanted.test(i) && isShown(from[i], to[i]))
            .map(i -> key(from[i], to[i]))
            .sorted()
            .flatMap(NetworkData::ends));
  }

  /** Ties and their ends go by place, since the tables' order would give away who came first. */
  private int key(int from, int to) {
    return Math.min(place[from], place[to]) * MOST_RESPONDENTS + Math.max(place[from], place[to]);
  }

  private static IntStream ends(int key) {
    return IntStream.of(key / MOST_RESPONDENTS, key % MOST_RESPONDENTS);
  }

  private boolean isShown(int from, int to) {
    return place[from] >= 0 && place[to] >= 0;
  }

  private static void write(JsonWriter json, IntStream numbers) throws IOException {
    json.jsonValue(Arrays.toString(numbers.toArray()).replace(" ", ""));
  }

  private static void write(JsonWriter json, List<String> texts) throws IOException {
    json.beginArray();
    for (String text : texts) {
      json.value(text);
    }
    json.endArray();
  }
}
