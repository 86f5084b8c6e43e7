/**
 * The waiting-time distributions, and tables of their hazards.
 *
 * <p>May import core.
 */
package org.renderrds.waiting;
