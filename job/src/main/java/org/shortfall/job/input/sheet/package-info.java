/** Turns CSV files and workbooks into rows of cells, whatever their encoding and dialect. */
@NullMarked
package org.shortfall.job.input.sheet;

import org.jspecify.annotations.NullMarked;
