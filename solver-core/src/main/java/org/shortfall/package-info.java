/** The public API of the deficit solver. Packages under {@code org.shortfall.internal} may change in any release. */
@NullMarked
package org.shortfall;

import org.jspecify.annotations.NullMarked;
