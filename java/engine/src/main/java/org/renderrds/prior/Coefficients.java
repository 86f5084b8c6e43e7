package org.renderrds.prior;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * The fitted numbers of the local prior.
 *
 * @param networks the names of the real networks that they were fitted on
 * @param largestTypicalDegree the largest geometric mean of degrees that is usual in the studies of
 *     the fit
 * @param pairs gives the logs of the factors on a pair's near weight and chance weight
 * @param level gives the log of a further factor on all of a study's weights
 */
public record Coefficients(
    List<String> networks, double largestTypicalDegree, Perceptron pairs, Perceptron level) {
  /** Names a file to use in place of the shipped one, to score a fit with a network left out. */
  private static final String FILE_PROPERTY = "render.coefficients";

  /** Read once, on first use. */
  private static final class Shipped {
    static final Coefficients VALUE = load();

    private static Coefficients load() {
      String file = System.getProperty(FILE_PROPERTY);
      try (InputStream in =
          file != null
              ? Files.newInputStream(Path.of(file))
              : Objects.requireNonNull(Coefficients.class.getResourceAsStream("local.json"))) {
        return read(new InputStreamReader(in, UTF_8));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  static Coefficients shipped() {
    return Shipped.VALUE;
  }

  /** Reads what {@link #write} wrote. */
  public static Coefficients read(Reader text) throws IOException {
    JsonReader json = new JsonReader(text);
    json.beginObject();
    expect(json, "networks");
    List<String> networks = list(json, JsonReader::nextString);
    expect(json, "largest_typical_degree");
    double largestTypicalDegree = json.nextDouble();
    return new Coefficients(
        networks, largestTypicalDegree, network(json, "pairs"), network(json, "level"));
  }

  private static Perceptron network(JsonReader json, String name) throws IOException {
    expect(json, name);
    List<float[][]> layers =
        list(json, layer -> list(layer, Coefficients::floats).toArray(new float[0][]));
    return new Perceptron(layers.toArray(new float[0][][]));
  }

  /** Writes JSON, one unit of the network to a line. */
  public void write(Writer text) throws IOException {
    JsonWriter json = new JsonWriter(text);
    json.setIndent(" ");
    json.beginObject().name("networks").beginArray();
    for (String name : networks) {
      json.value(name);
    }
    json.endArray().name("largest_typical_degree").value(largestTypicalDegree);
    write(json.name("pairs"), pairs);
    write(json.name("level"), level);
    json.endObject().flush();
    text.write('\n');
  }

  private static void write(JsonWriter json, Perceptron network) throws IOException {
    json.beginArray();
    for (float[][] layer : network.weights()) {
      json.beginArray();
      for (float[] unit : layer) {
        List<String> rounded = new ArrayList<>();
        for (float weight : unit) {
          rounded.add(Double.toString(Math.round(weight * 1e4) / 1e4));
        }
        json.jsonValue(rounded.toString());
      }
      json.endArray();
    }
    json.endArray();
  }

  private static void expect(JsonReader json, String name) throws IOException {
    if (!json.nextName().equals(name)) {
      throw new IOException("expected \"" + name + "\" in the prior's coefficients");
    }
  }

  private interface Element<T> {
    T read(JsonReader json) throws IOException;
  }

  private static <T> List<T> list(JsonReader json, Element<T> element) throws IOException {
    List<T> list = new ArrayList<>();
    json.beginArray();
    while (json.hasNext()) {
      list.add(element.read(json));
    }
    json.endArray();
    return list;
  }

  private static float[] floats(JsonReader json) throws IOException {
    List<Double> numbers = list(json, JsonReader::nextDouble);
    float[] floats = new float[numbers.size()];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = numbers.get(i).floatValue();
    }
    return floats;
  }
}
