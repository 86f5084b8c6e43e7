/**
 * A valid study, and what else is known of it. Nothing after this checks the data again.
 *
 * <p>May import nothing.
 */
package org.renderrds.study;
