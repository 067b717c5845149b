/** The Spark session, and trials as Spark jobs. */
@NullMarked
package org.shortfall.job.study.spark;

import org.jspecify.annotations.NullMarked;
