package org.renderrds.process;

import org.renderrds.waiting.WaitingTime;

/** The recruitment process at a fit's estimates. */
public record FittedProcess(Fieldwork data, WaitingTime waiting, Recruiters recruiters) {}
