package org.renderrds.posterior.graph;

import org.renderrds.posterior.parameters.State;
import org.renderrds.study.Pairs;

/**
 * One draw of everything.
 *
 * @param ties the hidden ties, known ones included
 */
public record Draw(State state, Pairs ties) {}
