package org.renderrds.bridge;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.Heap;
import org.renderrds.core.Monitor;
import org.renderrds.message.MessageReader;
import org.renderrds.message.MessageWriter;
import org.renderrds.operation.Engine;
import org.renderrds.operation.Failure;
import org.renderrds.operation.Language;
import org.renderrds.operation.Operation;
import org.renderrds.operation.Reply;
import org.renderrds.result.Result;

/**
 * The one facade that Python and R call; docs/development/bridge.md is its contract.
 *
 * <p>Neither Py4J nor rJava can interrupt a running call, so work runs on threads of its own and
 * every method returns promptly. Thread-safe.
 */
public final class Bridge {
  /** Made in advance: there may be no room for it when it is needed. */
  private static final byte[] OUT_OF_MEMORY = encode(Failure.memory());

  private final Map<String, Job> jobs = new ConcurrentHashMap<>();

  private static final class Job {
    final Monitor monitor = new Monitor();
    final CountDownLatch ended = new CountDownLatch(1);
    volatile byte @Nullable [] reply;

    void end(byte[] message) {
      reply = message;
      ended.countDown();
    }
  }

  /** Starts a job, unless the key is in use. */
  public void start(String key, byte[] request) {
    Job job = new Job();
    if (jobs.putIfAbsent(key, job) != null) {
      return;
    }
    try {
      Thread thread = new Thread(() -> run(job, request), "render-job");
      thread.setDaemon(true);
      thread.start();
    } catch (OutOfMemoryError e) {
      job.end(OUT_OF_MEMORY);
    }
  }

  /** Waits for a job to end, at most the given time. */
  public String poll(String key, int millis) {
    Heap.collectIfGrown();
    Job job = jobs.get(key);
    try {
      if (job == null || job.ended.await(millis, TimeUnit.MILLISECONDS)) {
        return "done";
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    try {
      return String.format(
          Locale.ROOT, "running %.3f %s", job.monitor.fraction(), job.monitor.stage());
    } catch (OutOfMemoryError e) {
      return "running 0 short of memory"; // the job has filled the heap, and will say so
    }
  }

  /** Gives a job's reply and frees the job. */
  public byte[] fetch(String key) {
    Job job = jobs.get(key);
    cancel(key);
    byte[] reply = job == null ? null : job.reply;
    return reply != null
        ? reply
        : encode(Failure.of(new IllegalStateException("no finished job has the key " + key)));
  }

  /** Asks a job to stop, and frees it. */
  public void cancel(String key) {
    Job job = jobs.remove(key);
    if (job != null) {
      job.monitor.cancel();
    }
  }

  private void run(Job job, byte[] request) {
    byte[] reply = OUT_OF_MEMORY;
    try {
      reply = MessageWriter.encode(answer(MessageReader.request(request), job.monitor));
    } catch (RuntimeException | Error e) {
      reply = encode(Failure.of(e));
    } finally {
      job.end(reply);
    }
  }

  private Map<String, Object> answer(Map<String, @Nullable Object> request, Monitor monitor) {
    String name = String.valueOf(request.remove("operation"));
    if (name.equals("about")) {
      return about();
    }
    if (request.get("fit") instanceof byte[] fit) {
      request.put("fit", FitMessage.decode(fit));
    }
    if (request.get("fits") instanceof List<?> fits) {
      request.put("fits", fits.stream().map(fit -> FitMessage.decode((byte[]) fit)).toList());
    }
    Operation operation = Operation.valueOf(name.toUpperCase(Locale.ROOT));
    Language language = "r".equals(request.remove("language")) ? Language.R : Language.PYTHON;
    return entries(operation.run(request, language, monitor));
  }

  /** Each of several fits is sent as the bytes that it would have alone. */
  private static Map<String, Object> entries(Reply reply) {
    Map<String, Object> entries = reply.entries();
    if (entries.remove("fit") instanceof Result result) {
      entries.putAll(FitMessage.entries(result));
    }
    if (entries.containsKey("fits")) {
      entries.put(
          "fits",
          reply.replies("fits").stream().map(each -> MessageWriter.encode(entries(each))).toList());
    }
    return entries;
  }

  private Map<String, Object> about() {
    Runtime runtime = Runtime.getRuntime();
    // The serial collector leaves some dead objects in place, but in one collection of four.
    long used = Long.MAX_VALUE;
    for (int i = 0; i < 4; i++) {
      runtime.gc();
      used = Math.min(used, runtime.totalMemory() - runtime.freeMemory());
    }
    return Map.of(
        "version",
        Engine.VERSION,
        "java",
        Runtime.version().toString(),
        "max_heap",
        runtime.maxMemory(),
        "used_heap",
        used,
        "jobs",
        jobs.size() - 1,
        "warnings",
        List.of());
  }

  private static byte[] encode(Failure failure) {
    String kind = failure.kind().name().toLowerCase(Locale.ROOT);
    return MessageWriter.encode(
        Map.of("error", Map.of("kind", kind, "message", failure.message())));
  }
}
