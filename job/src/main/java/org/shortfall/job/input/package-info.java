/** Reads cases and states files, and checks everything in them. */
@NullMarked
package org.shortfall.job.input;

import org.jspecify.annotations.NullMarked;
