/** The HTML page, one class for each of its sections. */
@NullMarked
package org.shortfall.job.report.page;

import org.jspecify.annotations.NullMarked;
