/** What a set of units or stores is worth: the load that it can carry, or the firm capacity that it equals. */
@NullMarked
package org.shortfall.job.credit;

import org.jspecify.annotations.NullMarked;
