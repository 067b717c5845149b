/** Internal. Random states and years, drawn from one stream per asset. */
@NullMarked
package org.shortfall.internal.sampling;

import org.jspecify.annotations.NullMarked;
