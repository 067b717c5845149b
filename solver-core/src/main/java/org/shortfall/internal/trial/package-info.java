/** Internal. The trial loop: sample, prove or solve, tally. */
@NullMarked
package org.shortfall.internal.trial;

import org.jspecify.annotations.NullMarked;
