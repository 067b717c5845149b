/** How numbers and CSV files are written, by every command. */
@NullMarked
package org.shortfall.job.format;

import org.jspecify.annotations.NullMarked;
