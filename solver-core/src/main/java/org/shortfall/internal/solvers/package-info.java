/** Internal. The choice among the solvers. */
@NullMarked
package org.shortfall.internal.solvers;

import org.jspecify.annotations.NullMarked;
