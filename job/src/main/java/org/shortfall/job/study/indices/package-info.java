/** From stored tallies to indices, by Spark SQL. */
@NullMarked
package org.shortfall.job.study.indices;

import org.jspecify.annotations.NullMarked;
