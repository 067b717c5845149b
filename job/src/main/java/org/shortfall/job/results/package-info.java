/** What a study found, as plain records, and the tables that hold it. */
@NullMarked
package org.shortfall.job.results;

import org.jspecify.annotations.NullMarked;
