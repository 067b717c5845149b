/** Internal. The immutable power system, and one state of it. */
@NullMarked
package org.shortfall.internal.grid;

import org.jspecify.annotations.NullMarked;
