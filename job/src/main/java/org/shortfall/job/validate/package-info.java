/** Sums up a case that has been read, and points out what looks wrong in it. */
@NullMarked
package org.shortfall.job.validate;

import org.jspecify.annotations.NullMarked;
