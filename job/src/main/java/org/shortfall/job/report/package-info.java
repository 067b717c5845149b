/** What people read: the console summary and the HTML page. */
@NullMarked
package org.shortfall.job.report;

import org.jspecify.annotations.NullMarked;
