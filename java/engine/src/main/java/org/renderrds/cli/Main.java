package org.renderrds.cli;

import java.io.Console;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.Heap;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.message.MessageReader;
import org.renderrds.operation.Failure;
import org.renderrds.operation.Kind;
import org.renderrds.operation.Language;
import org.renderrds.operation.Operation;
import org.renderrds.operation.Option;
import org.renderrds.operation.Reply;
import org.renderrds.operation.Reporting;
import org.renderrds.report.ReportOptions;
import org.renderrds.result.FitReader;
import org.renderrds.result.TextLayout;
import org.renderrds.table.Table;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code render-rds} command. */
public final class Main {
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  private final PrintStream out;
  private final PrintStream err;
  private final boolean terminal;

  Main(PrintStream out, PrintStream err, boolean terminal) {
    this.out = out;
    this.err = err;
    this.terminal = terminal;
  }

  public static void main(String[] args) {
    // Flags are all text, and loading these converters slows the start.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    watchHeap();
    Long parent = Long.getLong("render.parent");
    if (parent != null) {
      endWith(parent);
    }
    InputStream tables = "stdin".equals(System.getProperty("render.tables")) ? System.in : null;
    System.exit(new Main(System.out, System.err, onTerminal()).run(tables, args));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // it runs until the exit
  private static void watchHeap() {
    Executors.newSingleThreadScheduledExecutor()
        .scheduleWithFixedDelay(Heap::collectIfGrown, 1000, 50, TimeUnit.MILLISECONDS);
  }

  /** On Windows, Python cannot hand its process over to Java, which would outlive it. */
  @SuppressWarnings("FutureReturnValueIgnored") // nothing follows an exit
  private static void endWith(long pid) {
    Runnable exit = () -> System.exit(FAILED);
    ProcessHandle.of(pid).ifPresentOrElse(process -> process.onExit().thenRun(exit), exit);
  }

  /**
   * Runs a command line, and gives its exit status.
   *
   * @param tables a message with tables that stand in for files, and under the empty key, arguments
   */
  int run(@Nullable InputStream tables, String... args) {
    try {
      Map<String, @Nullable Object> given =
          tables == null ? Map.of() : MessageReader.request(tables.readAllBytes());
      // Windows spoils a command line's characters outside its code page, so they may come here.
      String[] words = given.get("") instanceof List<?> list ? list.toArray(new String[0]) : args;
      return dispatch(Flags.commandLine(words).parseArgs(words), given);
    } catch (ParameterException e) {
      complain(e.getMessage() + ".");
      UnmatchedArgumentException.printSuggestions(e, err);
      err.println("See " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
      return BAD_INPUT;
    } catch (InvalidPathException e) {
      complain("Cannot use the path " + e.getInput() + ". Rename it, or use a UTF-8 locale.");
      return BAD_INPUT;
    } catch (IOException | RuntimeException | Error e) {
      return explain(Failure.of(e));
    }
  }

  private int dispatch(ParseResult parsed, Map<String, @Nullable Object> tables) {
    for (CommandLine line : parsed.asCommandLineList()) {
      if (line.isUsageHelpRequested()) {
        line.usage(out);
        return 0;
      }
      if (line.isVersionHelpRequested()) {
        line.printVersionHelp(out);
        return 0;
      }
    }
    if (!parsed.hasSubcommand()) {
      parsed.commandSpec().commandLine().usage(err);
      return BAD_INPUT;
    }
    ParseResult flags = parsed.subcommand();
    Command command =
        Command.valueOf(flags.commandSpec().name().toUpperCase(Locale.ROOT).replace('-', '_'));
    Map<String, Object> arguments = Flags.arguments(command, flags, tables);
    if (command == Command.RECONSTRUCT && arguments.containsKey(Option.BY.key())) {
      return reconstructEach(flags, arguments);
    }
    return command == Command.REPORT
        ? report(flags, arguments)
        : execute(command, flags, arguments);
  }

  /** --out is a folder, or the page itself if it ends in .html. */
  private int report(ParseResult flags, Map<String, Object> arguments) {
    Path saved = Path.of(String.valueOf(arguments.get(Option.FIT.key())));
    String target =
        flags.matchedOptionValue(Flags.OUT, saved.resolveSibling(Outputs.PAGE).toString());
    Path page = target.endsWith(".html") ? Path.of(target) : Path.of(target, Outputs.PAGE);
    String name = page.getFileName().toString();
    OutputFolder folder =
        new OutputFolder(page.toAbsolutePath().resolveSibling(""), List.of(name), List.of(saved));
    arguments.put(Option.FIT.key(), FitReader.read(saved, new Monitor()));
    arguments.put(Option.PATH.key(), folder.file(name));
    warn(Command.REPORT.operation.run(arguments, Language.SHELL, new Monitor()).warnings());
    out.println("The report is " + page);
    return 0;
  }

  private int execute(Command command, ParseResult flags, Map<String, Object> arguments) {
    String folderName = flags.matchedOptionValue(Flags.OUT, null);
    List<String> files = Outputs.files(command);
    OutputFolder folder =
        folderName == null
            ? null
            : new OutputFolder(Path.of(folderName), files, inputs(command, arguments));
    arguments.computeIfPresent(
        Option.FIT.key(), (key, path) -> FitReader.read(Path.of(path.toString()), new Monitor()));
    ReportOptions pageOptions =
        command == Command.RECONSTRUCT ? Reporting.takeOptions(arguments) : ReportOptions.PLAIN;
    Reply reply = withProgress(command.operation, flags, arguments);
    Outputs outputs =
        new Outputs(command, arguments, reply, pageOptions, Outputs.workers(arguments));
    out.println(outputs.text());
    // On a terminal, a fit's summary has just shown its warnings.
    if (command != Command.RECONSTRUCT || !terminal) {
      warn(outputs.warnings());
    }
    if (folder != null) {
      outputs.write(files, folder);
      warn(outputs.pageWarnings());
      out.println("\nThe files are in " + folderName);
      out.println(TextLayout.wrap(String.join(", ", files)));
      if (files.contains(Outputs.PAGE)) {
        out.println("Open the report in a browser: " + folder.file(Outputs.PAGE));
      }
    }
    return outputs.foundErrors() ? BAD_INPUT : 0;
  }

  private int reconstructEach(ParseResult flags, Map<String, Object> arguments) {
    Path target = Path.of(flags.matchedOptionValue(Flags.OUT, ""));
    List<Path> inputs = inputs(Command.RECONSTRUCT, arguments);
    OutputFolder folder = new OutputFolder(target, StudyFolders.FILES, inputs);
    ReportOptions pageOptions = Reporting.takeOptions(arguments);
    Reply reply = withProgress(Operation.RECONSTRUCT_EACH, flags, arguments);
    out.println(reply.get("summary", String.class));
    warn(reply.warnings());
    StudyFolders studies = new StudyFolders(reply, pageOptions);
    int status = studies.hasFailures() ? BAD_INPUT : 0;
    Table estimates = Table.of();
    try {
      if (!pageOptions.outcomes().isEmpty()) {
        Reply estimated = studies.estimate();
        warn(estimated.warnings());
        estimates = estimated.get("table", Table.class);
      }
    } catch (InputException e) {
      status = explain(Failure.of(e)); // The fits are still written.
    }
    List<String> files =
        studies.write(target, inputs, estimates, Outputs.workers(arguments), this::warn);
    out.println("\nThe files are in " + target);
    out.println(TextLayout.wrap(String.join(", ", files) + ", and a folder for each study"));
    out.println("Open the comparison in a browser: " + folder.file(StudyFolders.PAGE));
    return status;
  }

  private Reply withProgress(
      Operation operation, ParseResult flags, Map<String, Object> arguments) {
    Monitor monitor = new Monitor();
    try (ProgressBar bar = new ProgressBar(monitor, err)) {
      if (flags.hasMatchedOption(Flags.PROGRESS)
          || (terminal && !flags.hasMatchedOption(Flags.NO_PROGRESS))) {
        bar.show();
      }
      return operation.run(arguments, Language.SHELL, monitor);
    }
  }

  private void warn(List<String> warnings) {
    warnings.forEach(warning -> err.println(TextLayout.wrap("Warning: " + warning)));
  }

  private static List<Path> inputs(Command command, Map<String, Object> arguments) {
    List<Path> inputs = new ArrayList<>();
    for (Option option : command.operation.options()) {
      boolean isFile = List.of(Kind.TABLE, Kind.PAIRS, Kind.FIT).contains(option.kind());
      if (isFile && arguments.get(option.key()) instanceof String path) {
        inputs.add(Path.of(path));
      }
    }
    return inputs;
  }

  private int explain(Failure failure) {
    complain(failure.message());
    if (failure.kind() == Failure.Kind.MEMORY) {
      err.println(
          "Raise the limit with the environment variable RENDER_JAVA_OPTIONS=-Xmx4g,\nor with Java alone, as in java -Xmx4g -jar render.jar.");
    }
    for (Option option : Option.values()) {
      if (option.key().contains("_") && failure.message().contains(option.key())) {
        err.println("In the shell, " + option.key() + " is " + Flags.flag(option) + ".");
      }
    }
    if (failure.message().contains("time=False")) {
      err.println("In the shell, time=False is --time false.");
    }
    return failure.kind() == Failure.Kind.INPUT ? BAD_INPUT : FAILED;
  }

  private void complain(String message) {
    err.println("Error: " + message);
  }

  @SuppressWarnings("SystemConsoleNull") // the release is 17, so isTerminal is found by reflection
  private static boolean onTerminal() {
    String stated = System.getProperty("render.terminal");
    if (stated != null) {
      return Boolean.parseBoolean(stated);
    }
    Console console = System.console();
    try {
      // From Java 22, there can be a console though output is redirected.
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException before22) {
      return true;
    }
  }
}
