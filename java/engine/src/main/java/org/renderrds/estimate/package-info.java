/**
 * What either method finds, with respondents numbered in order of entry.
 *
 * <p>May import core, process, study.
 */
package org.renderrds.estimate;
