/** Benchmarks against other solvers. Not shipped. */
@NullMarked
package org.shortfall.benchmarks;

import org.jspecify.annotations.NullMarked;
