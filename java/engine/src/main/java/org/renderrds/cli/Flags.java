package org.renderrds.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.renderrds.core.InputException;
import org.renderrds.operation.Engine;
import org.renderrds.operation.Kind;
import org.renderrds.operation.Operation;
import org.renderrds.operation.Option;
import org.renderrds.operation.Reporting;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** The command line, made from the engine's options so that no flag is defined twice. */
final class Flags {
  static final String OUT = "--out";
  static final String PROGRESS = "--progress";
  static final String NO_PROGRESS = "--no-progress";

  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  private Flags() {}

  /** Words that start with a subcommand get that one alone, since each takes a while to make. */
  static CommandLine commandLine(String... words) {
    CommandSpec root =
        spec("render-rds", "Infers the hidden ties among the respondents of an RDS study.");
    root.version("render-rds " + Engine.VERSION);
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    List<Command> all = List.of(Command.values());
    List<Command> named =
        all.stream().filter(each -> words.length > 0 && each.key().equals(words[0])).toList();
    for (Command command : named.isEmpty() ? all : named) {
      root.addSubcommand(command.key(), spec(command));
    }
    return new CommandLine(root).setExpandAtFiles(false);
  }

  /**
   * The arguments of a subcommand's operation. Text that is not what its option needs is passed on,
   * so that the engine refuses it in the same words as in Python and R.
   *
   * @param tables tables that stand in for files, by path
   */
  static Map<String, Object> arguments(
      Command command, ParseResult parsed, Map<String, @Nullable Object> tables) {
    Map<String, Object> arguments = new LinkedHashMap<>();
    for (Option option : options(command)) {
      ArgSpec given =
          isPositional(option) ? parsed.matchedPositional(0) : parsed.matchedOption(flag(option));
      if (given != null) {
        arguments.put(option.key(), value(option, given, tables));
      }
    }
    return arguments;
  }

  /** The path to write to comes from --out. With --by, reconstruct is reconstruct_each. */
  private static List<Option> options(Command command) {
    return command == Command.RECONSTRUCT
        ? Stream.concat(Operation.RECONSTRUCT_EACH.options().stream(), Reporting.OF_PAGE.stream())
            .toList()
        : command.operation.options().stream().filter(option -> option != Option.PATH).toList();
  }

  private static boolean isPositional(Option option) {
    return option == Option.DATA || option == Option.FIT;
  }

  static String flag(Option option) {
    return "--" + option.key().replace('_', '-');
  }

  private static Object value(Option option, ArgSpec given, Map<String, @Nullable Object> tables) {
    Object value = given.getValue();
    List<String> texts = given.stringValues();
    return switch (option.kind()) {
      case NUMBER, WHOLE, LONG -> number(value.toString());
      case LABELS_OR_FALSE ->
          texts.size() == 1 && texts.get(0).equalsIgnoreCase("false") ? (Object) false : value;
      case NUMBERS, NUMBER_OR_RANGE -> texts.stream().map(Flags::number).toList();
      case NAMED_NUMBERS -> namedNumbers(option, texts);
      case PLANS -> plans(texts);
      case LABEL_OR_FALSE -> value.toString().equalsIgnoreCase("false") ? (Object) false : value;
      case TABLE, PAIRS -> {
        Object table = tables.get(value.toString());
        yield table == null ? value : table;
      }
      default -> value;
    };
  }

  private static Object number(String text) {
    return NUMBER.matcher(text.strip()).matches() ? Double.valueOf(text) : text;
  }

  private static Map<String, Object> namedNumbers(Option option, List<String> texts) {
    Map<String, Object> numbers = new LinkedHashMap<>();
    for (String text : texts) {
      String[] parts = text.split("=", 2);
      if (parts.length != 2 || numbers.put(parts[0].strip(), number(parts[1])) != null) {
        throw new InputException(
            flag(option) + " takes each name once with its value, such as shape=1,rate=0.5.");
      }
    }
    return numbers;
  }

  /** Each text is {@code name: option=value, option=value}. A list has commas or spaces in it. */
  private static Map<String, Object> plans(List<String> texts) {
    Map<String, Object> plans = new LinkedHashMap<>();
    InputException misread =
        new InputException(
            flag(Option.PLANS)
                + " takes one plan with a name of its own, such as 'more: add_seeds=5, coupons=2'."
                + " Repeat the flag for more.");
    for (String text : texts) {
      int colon = text.lastIndexOf(':');
      Map<String, Object> options = new LinkedHashMap<>();
      if (colon < 0 || plans.put(text.substring(0, colon).strip(), options) != null) {
        throw misread;
      }
      for (String part : text.substring(colon + 1).strip().split("[,\\s]+(?=[\\w-]+\\s*=)", -1)) {
        String[] sides = part.split("=", -1);
        if (sides.length != 2
            || options.put(
                    sides[0].strip().replace('-', '_'),
                    Stream.of(sides[1].strip().split("[,\\s]+", -1)).map(Flags::number).toList())
                != null) {
          throw misread;
        }
      }
    }
    return plans;
  }

  private static CommandSpec spec(Command command) {
    CommandSpec spec = spec(command.key(), command.help);
    spec.addOption(
        OptionSpec.builder(OUT)
            .paramLabel("DIR")
            .type(String.class)
            .required(command.needsFolder)
            .description("The folder to write to" + (command.needsFolder ? " (required)." : "."))
            .build());
    for (Option option : options(command)) {
      if (isPositional(option)) {
        spec.addPositional(
            PositionalParamSpec.builder()
                .index("0")
                .paramLabel("FILE")
                .type(String.class)
                .required(true)
                .description(option.help())
                .build());
      } else {
        spec.addOption(spec(option));
      }
    }
    spec.addOption(
        OptionSpec.builder(PROGRESS)
            .description("Show a progress bar. Default: on a terminal.")
            .build());
    spec.addOption(OptionSpec.builder(NO_PROGRESS).description("Show none.").build());
    return spec;
  }

  private static CommandSpec spec(String name, String help) {
    CommandSpec spec = CommandSpec.create().name(name);
    spec.usageMessage().description(help).sortOptions(false).abbreviateSynopsis(true);
    return spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
  }

  private static OptionSpec spec(Option option) {
    OptionSpec.Builder builder =
        OptionSpec.builder(flag(option))
            .description(option.help().replace("%", "%%"))
            .paramLabel(label(option.kind()));
    return switch (option.kind()) {
      case FLAG -> builder.type(boolean.class).build();
      case PLANS -> builder.type(List.class).auxiliaryTypes(String.class).build();
      case LABELS, LABELS_OR_FALSE, NUMBERS, NUMBER_OR_RANGE, NAMED_NUMBERS ->
          builder
              .type(List.class)
              .auxiliaryTypes(String.class)
              .splitRegex(",")
              .hideParamSyntax(true)
              .build();
      default -> builder.type(String.class).build();
    };
  }

  private static String label(Kind kind) {
    return switch (kind) {
      case NUMBER, WHOLE, LONG -> "N";
      case NUMBER_OR_RANGE -> "N[,N]";
      case LABELS, LABELS_OR_FALSE, NUMBERS -> "A,B";
      case NAMED_NUMBERS -> "A=1,B=2";
      case PLANS -> "PLAN";
      case PAIRS -> "FILE";
      default -> "X";
    };
  }
}
