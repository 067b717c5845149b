/** Finds a table's header in a sheet, settles how its numbers and dates are spelled, and reads typed values. */
@NullMarked
package org.shortfall.job.input.table;

import org.jspecify.annotations.NullMarked;
