/** What the console and the page both say: rounded figures, safe names, rankings and the account of the run. */
@NullMarked
package org.shortfall.job.report.wording;

import org.jspecify.annotations.NullMarked;
