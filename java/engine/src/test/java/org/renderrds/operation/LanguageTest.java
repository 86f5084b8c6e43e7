package org.renderrds.operation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class LanguageTest {
  @Test
  void aPathAndADateFormatKeepTheirLettersOnWindows() {
    assertEquals("\"D:\\c$\\my study.csv\"", Language.quotedForWindows("D:\\c$\\my study.csv"));
    assertEquals("\"%d/%m/%Y\"", Language.quotedForWindows("%d/%m/%Y"));
  }

  @Test
  void aColumnsNameCannotLeaveItsQuotesOnWindows() {
    assertEquals("\"a & (b)  c \"", Language.quotedForWindows("a\"&$(b) `c\\"));
  }
}
