package org.renderrds.posterior.checks;

import org.renderrds.posterior.parameters.ProcessState;
import org.renderrds.study.Pairs;

/** A draw of the process, and the hidden ties that go with it, known ones included. */
public record Draw(ProcessState state, Pairs ties) {}
