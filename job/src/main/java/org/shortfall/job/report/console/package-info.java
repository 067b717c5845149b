/** Plain text laid out for a terminal. */
@NullMarked
package org.shortfall.job.report.console;

import org.jspecify.annotations.NullMarked;
