/**
 * The jobs that Python and R start, poll and cancel, and the gateway for Py4J.
 *
 * <p>May import core, message, operation, result.
 */
package org.renderrds.bridge;
