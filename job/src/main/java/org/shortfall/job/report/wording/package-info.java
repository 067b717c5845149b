/** What the console and the page both say: places, rankings and the account of the run. */
@NullMarked
package org.shortfall.job.report.wording;

import org.jspecify.annotations.NullMarked;
