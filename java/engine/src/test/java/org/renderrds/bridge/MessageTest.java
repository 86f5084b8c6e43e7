package org.renderrds.bridge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.renderrds.Samples;
import org.renderrds.core.InputException;
import org.renderrds.message.MessageReader;
import org.renderrds.message.MessageWriter;
import org.renderrds.result.Field;
import org.renderrds.result.Frame;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

class MessageTest {
  @Test
  void bytesAreThoseOfTheContract() {
    Frame frame =
        Frame.of(
            new Field.Values(Column.ofText("a", Arrays.asList("é", null))),
            Field.numbers("b", new double[] {1, -2}),
            new Field.Respondents("c", new int[] {1, -1}));
    String expected =
        "4d 01000000 01000000 78"
            + "58 02000000 03000000"
            + "01000000 61 74 01000000 03000000 c3a900 00000000 ffffffff"
            + "01000000 62 6e 000000000000f03f 00000000000000c0"
            + "01000000 63 72 01000000 ffffffff"
            + "4d 00000000";
    assertArrayEquals(
        HexFormat.of().parseHex(expected.replace(" ", "")),
        MessageWriter.encode(Map.of("x", frame)));
  }

  @Test
  void everyTypeCrossesWithItsMissingCells() {
    List<Column> columns = new ArrayList<>();
    for (Column.Type type : Column.Type.values()) {
      columns.add(
          type.isText()
              ? Column.ofText("名 " + type, type, new String[] {"", null, "😀", "NA", ""})
              : Column.ofNumbers(
                  type.name(), type, new double[] {-0.0, Double.NaN, 0.1 + 0.2, 4.9e-324, 1 / 0.}));
    }
    Table table = new Table(columns, Map.of("max.coupons", "3"));
    List<Object> others = Arrays.asList(true, false, null, "text", 0.1);
    Map<String, Object> crossed =
        MessageReader.request(MessageWriter.encode(Map.of("table", table, "others", others)));
    assertEquals(Samples.contents(table), Samples.contents((Table) crossed.get("table")));
    assertEquals(table.attributes(), ((Table) crossed.get("table")).attributes());
    assertEquals(others, crossed.get("others"));
  }

  @Test
  void aCutOffOrNewerFitIsAnInputError() {
    Map<String, Object> entries = FitMessage.entries(Samples.fit(Samples.study(), Map.of()));
    byte[] whole = MessageWriter.encode(entries);
    assertArrayEquals(whole, MessageWriter.encode(FitMessage.entries(FitMessage.decode(whole))));
    for (int length = 0; length < whole.length; length += 7) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThrows(InputException.class, () -> FitMessage.decode(cut));
    }
    entries.put("version", 2);
    assertEquals(
        "This fit was made by a newer RENDER (format 2; this one reads up to 1). Upgrade RENDER to"
            + " open it.",
        assertThrows(InputException.class, () -> FitMessage.decode(MessageWriter.encode(entries)))
            .getMessage());
  }
}
