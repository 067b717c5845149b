/** What the text of one cell can mean: a name, a number or a time. */
@NullMarked
package org.shortfall.job.input.cell;

import org.jspecify.annotations.NullMarked;
