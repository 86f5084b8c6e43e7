package org.renderrds.cli;

import java.io.PrintStream;
import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.renderrds.core.Monitor;

/** Redraws one line with a computation's progress, and wipes it when closed. */
final class ProgressBar implements AutoCloseable {
  private static final int CELLS = 30;
  private static final int STAGE_WIDTH = 36;
  private static final long MILLIS = 100;

  private final Monitor monitor;
  private final PrintStream terminal;
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private int width;

  ProgressBar(Monitor monitor, PrintStream terminal) {
    this.monitor = monitor;
    this.terminal = terminal;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // closing the bar stops the timer
  void show() {
    draw();
    timer.scheduleWithFixedDelay(this::draw, MILLIS, MILLIS, TimeUnit.MILLISECONDS);
  }

  private synchronized void draw() {
    if (timer.isShutdown()) {
      return;
    }
    double fraction = Math.max(0, Math.min(1, monitor.fraction()));
    int filled = (int) (CELLS * fraction);
    String line =
        String.format(
            Locale.ROOT,
            "[%s%s] %3d%% %-" + STAGE_WIDTH + "." + STAGE_WIDTH + "s",
            "#".repeat(filled),
            " ".repeat(CELLS - filled),
            (int) (100 * fraction),
            monitor.stage());
    width = line.length();
    terminal.print("\r" + line);
    terminal.flush();
  }

  @Override
  public synchronized void close() {
    timer.shutdownNow();
    if (width > 0) {
      terminal.print("\r" + " ".repeat(width) + "\r");
      terminal.flush();
    }
  }
}
