package org.renderrds.table;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A named column of a table. Immutable. A missing cell is null as text and NaN as a number. */
public final class Column {
  /** How the cells are held. A file's columns are all text. */
  public enum Type {
    TEXT,
    /** Text that the user marked as categories: a factor, or labelled values. */
    CATEGORY,
    /** Whole numbers up to 2^53 in size. Larger ones arrive as text. */
    INTEGER,
    NUMBER,
    /** 0 or 1. */
    BOOLEAN,
    /** Whole days since 1970-01-01. */
    DATE,
    /** Seconds since 1970-01-01 00:00 on the wall clock of the column's own zone. */
    DATETIME;

    public boolean isText() {
      return this == TEXT || this == CATEGORY;
    }

    public boolean isDate() {
      return this == DATE || this == DATETIME;
    }
  }

  private final String name;
  private final Type type;
  private final @Nullable String[] texts;
  private final double[] numbers;
  private final @Nullable FileCells fileCells;

  private Column(
      String name,
      Type type,
      @Nullable String[] texts,
      double[] numbers,
      @Nullable FileCells fileCells) {
    this.name = name;
    this.type = type;
    this.texts = texts;
    this.numbers = numbers;
    this.fileCells = fileCells;
  }

  public static Column ofFile(String name, FileCells cells) {
    return new Column(name, Type.TEXT, new String[0], new double[0], cells);
  }

  public static Column ofText(String name, Type type, @Nullable String[] cells) {
    if (!type.isText()) {
      throw new IllegalArgumentException(type + " is held as numbers");
    }
    return new Column(name, type, cells.clone(), new double[0], null);
  }

  public static Column ofText(String name, List<? extends @Nullable String> cells) {
    return new Column(name, Type.TEXT, cells.toArray(new String[0]), new double[0], null);
  }

  public static Column ofNumbers(String name, Type type, double[] cells) {
    if (type.isText()) {
      throw new IllegalArgumentException(type + " is held as text");
    }
    return new Column(name, type, new String[0], cells.clone(), null);
  }

  public String name() {
    return name;
  }

  public Type type() {
    return type;
  }

  public int size() {
    if (fileCells != null) {
      return fileCells.size();
    }
    return type.isText() ? texts.length : numbers.length;
  }

  /** A cell of a text or category column. */
  public @Nullable String text(int row) {
    return fileCells == null ? texts[row] : fileCells.get(row);
  }

  /** A cell of a column of any other type. */
  public double number(int row) {
    return numbers[row];
  }

  public boolean isMissing(int row) {
    return type.isText() ? text(row) == null : Double.isNaN(numbers[row]);
  }

  /** A cell as an id: trimmed, with 94.0 as "94", and null if blank. */
  public @Nullable String idText(int row) {
    return Cells.text(this, row);
  }

  /** The given rows, in the given order. */
  public Column select(int[] rows) {
    if (fileCells != null) {
      return ofFile(name, fileCells.select(rows));
    }
    @Nullable String[] someTexts = new String[type.isText() ? rows.length : 0];
    double[] someNumbers = new double[type.isText() ? 0 : rows.length];
    Arrays.setAll(someTexts, i -> texts[rows[i]]);
    Arrays.setAll(someNumbers, i -> numbers[rows[i]]);
    return new Column(name, type, someTexts, someNumbers, null);
  }

  public Column renamed(String newName) {
    return new Column(newName, type, texts, numbers, fileCells);
  }

  /** Whether the cells are text only because a file has no types. */
  public boolean isFromFile() {
    return fileCells != null;
  }

  /** Whether the column's file is of a kind that writes one half as 0,5. */
  public boolean expectsDecimalComma() {
    return fileCells != null && fileCells.expectsDecimalComma();
  }
}
