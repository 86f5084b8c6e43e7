/**
 * The recruitment process: who held coupons when, and how recruiters differ.
 *
 * <p>May import core, study, waiting.
 */
package org.renderrds.process;
