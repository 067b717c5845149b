/** The experiment of Zorkaltsev and Lebedeva (2001), repeated with every solver. */
@NullMarked
package org.shortfall.job.compare;

import org.jspecify.annotations.NullMarked;
