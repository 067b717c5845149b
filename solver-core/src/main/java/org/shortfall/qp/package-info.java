/**
 * Separable convex quadratic programmes, by the interior-point algorithm of Zorkaltsev and Lebedeva (2001). Start with
 * {@link org.shortfall.qp.AffineScaling}. Numbers in brackets are the paper's equations.
 */
@NullMarked
package org.shortfall.qp;

import org.jspecify.annotations.NullMarked;
