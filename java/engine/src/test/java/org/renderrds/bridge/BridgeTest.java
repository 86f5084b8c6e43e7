package org.renderrds.bridge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.renderrds.Samples;
import org.renderrds.message.MessageReader;
import org.renderrds.message.MessageWriter;

@Timeout(60)
class BridgeTest {
  private final Bridge bridge = new Bridge();

  @Test
  void concurrentJobsGiveWhatEachGivesAlone() {
    for (int seed = 0; seed < 6; seed++) {
      bridge.start("job " + seed, annealing(Map.of("seed", seed)));
    }
    for (int seed = 0; seed < 6; seed++) {
      assertArrayEquals(call(annealing(Map.of("seed", seed))), finish("job " + seed));
    }
    assertEquals(0.0, jobsHeld());
  }

  @Test
  void startingTwiceRunsTheFirstRequest() {
    bridge.start("key", annealing(Map.of("seed", 1)));
    bridge.start("key", annealing(Map.of("seed", 2)));
    assertEquals(1.0, FitMessage.decode(finish("key")).settings().get("seed"));
    assertEquals("internal", error(bridge.fetch("key")).get("kind"));
  }

  @Test
  void cancellingEndsTheThreadAndFreesTheJob() throws InterruptedException {
    bridge.start("long", annealing(Map.of("anneal_steps", 1e14)));
    assertTrue(bridge.poll("long", 50).matches("running [01]\\.\\d{3} .+"));
    List<Thread> threads =
        Thread.getAllStackTraces().keySet().stream()
            .filter(thread -> thread.getName().equals("render-job"))
            .toList();
    assertFalse(threads.isEmpty());
    assertEquals(1.0, jobsHeld());
    bridge.cancel("long");
    bridge.cancel("long");
    for (Thread thread : threads) {
      thread.join();
    }
    assertEquals(0.0, jobsHeld());
  }

  @Test
  void errorsComeBackAsData() {
    assertEquals(
        Map.of("kind", "input", "message", "strict must be true or false, not 3."),
        error(call(annealing(Map.of("strict", 3)))));
    assertEquals("internal", error(call(new byte[] {'M', 1})).get("kind"));
  }

  @Test
  void aFitComesBackFromAFileAsItWent(@TempDir Path folder) {
    String path = folder.resolve("a fit.json").toString();
    byte[] fit = call(annealing(Map.of("seed", 1, "parameters", Map.of("shape", 1.25))));
    assertEquals(
        Map.of("warnings", List.of()),
        MessageReader.reply(
            call(MessageWriter.encode(Map.of("operation", "save", "fit", fit, "path", path)))));
    byte[] load = MessageWriter.encode(Map.of("operation", "load", "path", path));
    assertArrayEquals(withoutWarnings(fit), withoutWarnings(call(load)));
  }

  private static byte[] withoutWarnings(byte[] fit) {
    return MessageWriter.encode(FitMessage.entries(FitMessage.decode(fit)));
  }

  private static byte[] annealing(Map<String, ?> options) {
    Map<String, Object> request = new HashMap<>(options);
    request.putAll(Map.of("operation", "reconstruct", "method", "anneal", "data", Samples.study()));
    return MessageWriter.encode(request);
  }

  private Object jobsHeld() {
    return MessageReader.reply(call(MessageWriter.encode(Map.of("operation", "about"))))
        .get("jobs");
  }

  private static Map<?, ?> error(byte[] reply) {
    return (Map<?, ?>) MessageReader.reply(reply).get("error");
  }

  private byte[] call(byte[] request) {
    bridge.start("call", request);
    return finish("call");
  }

  private byte[] finish(String key) {
    assertEquals("done", bridge.poll(key, 50_000));
    return bridge.fetch(key);
  }
}
