/** The picture of the grid: what to draw, where to put it, and the drawing. */
@NullMarked
package org.shortfall.job.report.diagram;

import org.jspecify.annotations.NullMarked;
