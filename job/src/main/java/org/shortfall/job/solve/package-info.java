/** Solves the states that a user names, and prints them. */
@NullMarked
package org.shortfall.job.solve;

import org.jspecify.annotations.NullMarked;
