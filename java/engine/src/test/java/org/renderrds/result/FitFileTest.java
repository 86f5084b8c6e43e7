package org.renderrds.result;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.renderrds.Samples;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.core.Rng;
import org.renderrds.table.Column;

class FitFileTest {
  /** Saved by release 0.1.0. Every later release must open it: never make it again. */
  private static final Path VERSION_1 = Path.of("src/test/resources/fit-version-1.json");

  @TempDir Path folder;

  @Test
  void theVersion1FileOpensWhole() throws IOException {
    Result result = load(VERSION_1);
    assertEquals(40, result.ids().size());
    assertEquals(10, result.frame("draw_sizes").nRows());
    assertEquals(Column.Type.DATE, result.frame("nodes").values("time").type());
    assertTrue(result.summary().startsWith("RENDER fit: posterior method"));
    assertEquals(0, result.frame("checks").nRows());
    var saved = JsonParser.parseString(Files.readString(save(result))).getAsJsonObject();
    saved.getAsJsonObject("tables").remove("checks");
    assertEquals(JsonParser.parseString(Files.readString(VERSION_1)), saved);
  }

  @Test
  void textAndNumbersComeBackExactly() {
    Column text =
        Column.ofText(
            "=\"x\"", Arrays.asList("=1+1", "", null, "007", "a\nb\\", "😀", "null", " é "));
    Column numbers =
        Samples.numbers("x", -0.0, Double.NaN, 1 / 0., -1 / 0., 0.1 + 0.2, 4.9e-324, 1e300, 0x1p53);
    Result saved = Samples.fit(Samples.study(text, numbers), Map.of());
    Result loaded = load(save(saved));
    assertEquals(saved.frames().keySet(), loaded.frames().keySet());
    for (String name : saved.frames().keySet()) {
      assertEquals(Samples.contents(saved.table(name)), Samples.contents(loaded.table(name)));
    }
    assertEquals(saved.sources(), loaded.sources());
    assertEquals(saved.summary(), loaded.summary());
  }

  @Test
  void aFileCutAnywhereIsRefused() throws IOException {
    byte[] whole = Files.readAllBytes(save(Samples.fit(Samples.study(), Map.of())));
    for (int length = 0; length < whole.length - 1; length += length < 60 ? 1 : 37) {
      Path cut = Files.write(folder.resolve("cut.json"), Arrays.copyOf(whole, length));
      assertTrue(refusal(cut).contains("damaged"), refusal(cut));
    }
  }

  @Test
  void aMangledFileLoadsOrIsAnInputError() throws IOException {
    byte[] whole = Files.readAllBytes(save(Samples.fit(Samples.study(), Map.of())));
    Rng rng = new Rng(1);
    int nRefused = 0;
    for (int trial = 0; trial < 300; trial++) {
      byte[] mangled = whole.clone();
      mangled[rng.nextInt(whole.length)] = (byte) "9-\"{]x,\u00ff".charAt(rng.nextInt(8));
      try {
        Result result = load(Files.write(folder.resolve("mangled.json"), mangled));
        result.frames().keySet().forEach(result::table);
      } catch (InputException expected) {
        nRefused++;
      }
    }
    assertTrue(nRefused > 100);
  }

  @Test
  void saysWhatElseAFileIs() throws IOException {
    Path file = folder.resolve("other.json");
    assertTrue(refusal(file).startsWith("There is no file"));
    assertTrue(refusal(folder).contains("is a folder"));
    Files.writeString(file, "{\"tables\": 3, \"version\": 2, \"format\": \"render-fit\"}");
    assertTrue(refusal(file).contains("made by a newer RENDER"));
    for (String other : List.of("{\"version\": 2}", "[1]", Samples.CSV)) {
      assertTrue(refusal(Files.writeString(file, other)).contains("not a saved RENDER fit"));
    }
  }

  private Path save(Result result) {
    Path path = folder.resolve("fit.json");
    FitWriter.write(result, path, new Monitor());
    return path;
  }

  private static Result load(Path path) {
    return FitReader.read(path, new Monitor());
  }

  private static String refusal(Path path) {
    return assertThrows(InputException.class, () -> load(path)).getMessage();
  }
}
