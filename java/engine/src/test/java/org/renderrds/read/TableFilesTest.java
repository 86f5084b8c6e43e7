package org.renderrds.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.renderrds.read.Fixtures.assertRefused;
import static org.renderrds.read.Fixtures.codes;
import static org.renderrds.read.Fixtures.file;
import static org.renderrds.read.Fixtures.fingerprint;
import static org.renderrds.read.Fixtures.numbers;
import static org.renderrds.read.Fixtures.read;
import static org.renderrds.read.Fixtures.recruitments;
import static org.renderrds.read.Fixtures.text;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.renderrds.read.file.NaturalTypes;
import org.renderrds.read.file.TableFiles;
import org.renderrds.read.notes.Limits;
import org.renderrds.table.Column;
import org.renderrds.table.Table;

class TableFilesTest {
  private static final String CLEAN =
      "id,recruiter,time,degree,place\nJosé,,0.5,4,north\nZoë,José,1.25,5,south\nBo,José,2,6,\n";
  private static final List<String> EXPECTED = fingerprint(read(file(CLEAN)));

  @TempDir Path folder;

  private static List<String> cells(Column column) {
    return IntStream.range(0, column.size()).mapToObj(column::text).toList();
  }

  private static List<String> edges(String text) {
    List<Column> columns = TableFiles.readEdges(text.getBytes(UTF_8)).columns();
    return IntStream.range(0, columns.get(0).size())
        .mapToObj(row -> columns.get(0).text(row) + "-" + columns.get(1).text(row))
        .toList();
  }

  @Test
  void readsTheCleanFile() throws IOException {
    Table table = TableFiles.read(Files.writeString(folder.resolve("a study.csv"), CLEAN));
    assertEquals(Arrays.asList("north", "south", null), cells(table.column("place").orElseThrow()));
    assertEquals(List.of("José>Bo", "José>Zoë"), recruitments(read(table)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void followsAByteOrderMark(String charset) {
    assertEquals(
        EXPECTED,
        fingerprint(read(TableFiles.read(("\uFEFF" + CLEAN).getBytes(Charset.forName(charset))))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "windows-1252"})
  void readsAnUnmarkedEncoding(String charset) {
    Reading reading = read(TableFiles.read(CLEAN.getBytes(Charset.forName(charset))));
    assertEquals(EXPECTED, fingerprint(reading));
    assertEquals(charset.startsWith("UTF") ? List.of() : List.of("file_encoding"), codes(reading));
  }

  @Test
  void readsEveryLayout() {
    String semicolons = CLEAN.replace(',', ';').replace('.', ',');
    String spaces = CLEAN.replace(",,", ",NA,").replace(",\n", ",NA\n").replace(",", "  ");
    for (String text :
        List.of(
            CLEAN.replace("\n", "\r\n"),
            CLEAN.replace('\n', '\r'),
            CLEAN.replace("\n", "\r\r\n"),
            CLEAN.replace(',', '\t'),
            CLEAN.replace(',', '|'),
            CLEAN.replace(",", " , "),
            CLEAN.replace("\n", ",,\n"),
            CLEAN.replace("\n", "\n,,,,\n\n"),
            CLEAN.replaceAll("[^,\n]+", "\"$0\""),
            semicolons,
            "sep=;\n" + semicolons,
            spaces,
            spaces.replace('.', ','),
            "A study, of sorts\nExported:,2024-05-01,,,\n\n" + CLEAN,
            "One two three four five\n" + spaces,
            "# id, time and degree\n" + CLEAN + "# the end\n",
            spaces.replaceAll("\n(?=.)", "\nrow "))) {
      assertEquals(EXPECTED, fingerprint(read(file(text))), text);
    }
  }

  @Test
  void readsQuotes() {
    Table table =
        file(
            "a,b,c",
            "\"x, \"\"y\"\"\",\"two\r\nlines\",5'10\"",
            "\"R's \\\"way\\\"\",=\"007\",\"Big\" Joe",
            "\"C:\\\",#2,");
    assertEquals(List.of("x, \"y\"", "R's \"way\"", "C:\\"), cells(table.columns().get(0)));
    assertEquals(List.of("two\nlines", "007", "#2"), cells(table.columns().get(1)));
    assertEquals(Arrays.asList("5'10\"", "\"Big\" Joe", null), cells(table.columns().get(2)));
  }

  @Test
  void saysWhatItSkippedOrPadded() {
    assertEquals(List.of("file_lines_skipped"), codes(read(file("Title\n" + CLEAN))));
    assertEquals(List.of("file_short_rows"), codes(read(file(CLEAN.replace("6,\n", "6\n")))));
    assertEquals(
        List.of("#1>#2"), recruitments(read(file("id,recruiter,degree", "#1,,3", "#2,#1,3"))));
  }

  @Test
  void refusesLinesThatCannotBePlaced() {
    assertRefused(
        () -> file(CLEAN.replace("south", "south,east")), "Line 3", "6 cells", "header has 5");
    assertRefused(() -> file(CLEAN.replace("north", "\"north")), "Line 2", "quotation mark");
    assertRefused(() -> file("id recruiter degree", "a 3", "b a 3", "c a 3"), "Line 2", "NA");
  }

  @ParameterizedTest
  @ValueSource(strings = {" ", "\t", ","})
  void readsRdsat(String separator) {
    String text =
        "RDS\n3 2 -1 Age Degree\n1 9 -1 11 12 40 1\n2 -1 11 21 -1 -1 2\n3 4 21 -1 -1 30 3";
    Reading reading = read(file(text.replace(" ", separator)));
    assertEquals(List.of("1>2", "2>3"), recruitments(reading));
    assertEquals(List.of("degree_missing:2"), codes(reading));
    assertEquals(
        Arrays.asList("40", null, "30"), cells(reading.table().column("Age").orElseThrow()));
    assertEquals(List.of("file_row_count"), codes(file(text.replace("3 2 -1", "4 2 -1")).notes()));
  }

  @Test
  void findsTheHeaderAmongASheetsCells() {
    Table sheet =
        new Table(
            List.of(
                text("0", "My study", null, "id", "a", "b"),
                text("1", null, null, "recruiter", null, "a"),
                text("2", null, null, "degree", "3", "4")),
            Map.of("header", "unknown"));
    assertEquals(List.of("a>b"), recruitments(read(sheet)));
  }

  @Test
  void namesWhatAFileIsIfItIsNoText() {
    assertRefused(() -> TableFiles.read(folder.resolve("none.csv")), "no file", "none.csv");
    assertRefused(() -> TableFiles.read(folder), "folder");
    assertRefused(() -> TableFiles.read(new byte[0]), "empty");
    assertRefused(() -> TableFiles.read(new byte[] {'P', 'K', 3, 4}), "Excel");
    assertRefused(() -> TableFiles.read(new byte[] {5, 0, 0, 0, 7, 1}), "binary");
  }

  @Test
  void refusesWhatIsPastALimit() throws IOException {
    assertRefused(
        () -> file("a,b,c\n" + "1,2,3\n".repeat(Limits.MAX_RESPONDENTS + 1)), "40,000 rows");
    assertRefused(() -> file("a,".repeat(Limits.MAX_COLUMNS + 1)), "5,000 columns");
    assertRefused(() -> Limits.checkShape(5_001, 2_000), "10,000,000 cells");
    assertRefused(
        () -> read(Table.of(numbers("id", new double[Limits.MAX_RESPONDENTS + 1]))), "40,000 rows");
    Path large = folder.resolve("large.csv");
    try (RandomAccessFile sparse = new RandomAccessFile(large.toFile(), "rw")) {
      sparse.setLength(Limits.MAX_FILE_BYTES + 1);
    }
    assertRefused(() -> TableFiles.read(large), "50 MB");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 2\n2 3\n",
        "# a graph\n% of three\n1\t2\n2\t3",
        "\"from\",\"to\"\n1,2\n2,3",
        "weight;target;source\n0,5;2;1\n1;3;2",
        "left,right\n1,2\n2,3",
        "1 2 {}\n2 3 {}\n"
      })
  void readsEdgeLists(String text) {
    assertEquals(List.of("1-2", "2-3"), edges(text));
  }

  @Test
  void keepsAFirstEdgeBetweenNames() {
    assertEquals(List.of("ann-bo", "bo-cy"), edges("ann,bo\nbo,cy\n"));
    assertRefused(() -> edges("1,2\n3\n4,5\n"), "Line 2");
  }

  @Test
  void givesNaturalTypesOnlyWhereNothingIsLost() {
    Table table =
        file(
            "n;x;flag;zip;code;long;word",
            "1;0,5;TRUE;007;1.1;12345678901234567;NA",
            "NA;12;false;12;1.10;1;x");
    assertEquals(
        List.of("INTEGER", "NUMBER", "BOOLEAN", "TEXT", "TEXT", "TEXT", "TEXT"),
        table.columns().stream().map(column -> NaturalTypes.of(column).type().name()).toList());
    assertEquals(0.5, NaturalTypes.of(table.columns().get(1)).number(0));
    assertTrue(NaturalTypes.of(table.columns().get(0)).isMissing(1));
  }
}
