package org.renderrds.bridge;

import java.util.Map;
import java.util.Objects;
import org.openjdk.jmh.annotations.Benchmark;
import org.renderrds.benchmarks.Kernel;
import org.renderrds.core.Monitor;
import org.renderrds.message.MessageReader;
import org.renderrds.message.MessageWriter;
import org.renderrds.operation.Language;
import org.renderrds.operation.Operation;
import org.renderrds.result.Result;

/** Java's share of crossing a bridge. */
public class MessageBenchmark extends Kernel {
  private final Result fit = reconstruct();

  /** Reading a fit back stands for reading the request, whose table is a small part of it. */
  @Benchmark
  public Object writeAndReadFit() {
    return MessageReader.reply(MessageWriter.encode(FitMessage.entries(fit)));
  }

  private static Result reconstruct() {
    Map<String, Object> arguments = Map.of("data", simulate().table(), "seed", 1.0);
    return (Result)
        Objects.requireNonNull(
            Operation.RECONSTRUCT
                .run(arguments, Language.JAVA, new Monitor())
                .entries()
                .get("fit"));
  }
}
