/**
 * Small tools that know nothing of RDS: random numbers, threads, progress and errors.
 *
 * <p>May import nothing.
 */
package org.renderrds.core;
