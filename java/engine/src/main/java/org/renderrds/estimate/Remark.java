package org.renderrds.estimate;

/** A note on the respondent who entered in a given place. */
public record Remark(String code, int respondent, String message) {}
