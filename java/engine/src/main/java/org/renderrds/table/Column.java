package org.renderrds.table;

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
  }

  private final String name;
  private final Type type;
  private final @Nullable String[] texts;
  private final double[] numbers;

  private Column(String name, Type type, @Nullable String[] texts, double[] numbers) {
    this.name = name;
    this.type = type;
    this.texts = texts;
    this.numbers = numbers;
  }

  public static Column ofText(String name, Type type, @Nullable String[] cells) {
    if (!type.isText()) {
      throw new IllegalArgumentException(type + " is held as numbers");
    }
    return new Column(name, type, cells.clone(), new double[0]);
  }

  public static Column ofText(String name, List<? extends @Nullable String> cells) {
    return new Column(name, Type.TEXT, cells.toArray(new String[0]), new double[0]);
  }

  public static Column ofNumbers(String name, Type type, double[] cells) {
    if (type.isText()) {
      throw new IllegalArgumentException(type + " is held as text");
    }
    return new Column(name, type, new String[0], cells.clone());
  }

  public String name() {
    return name;
  }

  public Type type() {
    return type;
  }

  public int size() {
    return type.isText() ? texts.length : numbers.length;
  }

  /** A cell of a text or category column. */
  public @Nullable String text(int row) {
    return texts[row];
  }

  /** A cell of a column of any other type. */
  public double number(int row) {
    return numbers[row];
  }

  public boolean isMissing(int row) {
    return type.isText() ? texts[row] == null : Double.isNaN(numbers[row]);
  }

  public Column renamed(String newName) {
    return new Column(newName, type, texts, numbers);
  }
}
