/**
 * What a whole graph looks like: triangles, paths and cores. It knows nothing of recruitment.
 *
 * <p>May import study.
 */
package org.renderrds.structure;
