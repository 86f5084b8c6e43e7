package org.renderrds.operation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.renderrds.core.InputException;
import org.renderrds.core.Monitor;
import org.renderrds.core.Workers;
import org.renderrds.report.ReportOptions;
import org.renderrds.report.ReportPage;
import org.renderrds.report.Tally;
import org.renderrds.result.Field;
import org.renderrds.result.Frame;
import org.renderrds.result.Result;
import org.renderrds.result.Structure;

/** The operations behind the report, and behind the plots that repeat its charts. */
public final class Reporting {
  /** What a page shows. The shell's reconstruct takes these too. */
  public static final List<Option> OF_PAGE =
      List.of(Option.IDS, Option.COLOR_BY, Option.OUTCOMES, Option.TARGET);

  private Reporting() {}

  /** Removes the page's options from a command's, and checks their types. */
  public static ReportOptions takeOptions(Map<String, Object> given) {
    Map<String, Object> own = new HashMap<>(given);
    own.keySet().retainAll(OF_PAGE.stream().map(Option::key).toList());
    given.keySet().removeAll(own.keySet());
    return options(new Arguments(Operation.REPORT, own, Language.SHELL));
  }

  private static ReportOptions options(Arguments arguments) {
    return new ReportOptions(
        arguments.flag(Option.IDS),
        arguments.texts(Option.COLOR_BY),
        arguments.texts(Option.OUTCOMES),
        arguments.whole(Option.TARGET).map(OptionalInt::of).orElse(OptionalInt.empty()));
  }

  static Reply report(Arguments arguments, Monitor monitor) {
    Result fit = arguments.fit();
    Workers workers = arguments.workers(monitor);
    ReportPage page = new ReportPage(fit, Structure.of(fit, workers), options(arguments), workers);
    page.write(arguments.path(Option.PATH));
    return new Reply(Map.of(), page.warnings());
  }

  static Reply tally(Arguments arguments) {
    String by = arguments.text(Option.KIND).orElse("");
    Tally tally = Tally.of(arguments.fit()).get(by);
    if (tally == null) {
      throw new InputException(
          by.equals("weeks")
              ? "This fit has no weeks: its study has no times."
              : "kind must be weeks, waves or seeds.");
    }
    int[] counts = tally.counts().stream().mapToInt(count -> count).toArray();
    int[] places = IntStream.range(tally.first(), tally.first() + counts.length).toArray();
    return new Reply(
        Map.of(
            "table", Frame.of(new Field.Counts("place", places), new Field.Counts("count", counts)),
            "title", tally.title(),
            "axis", tally.axis()),
        List.of());
  }
}
