/** Internal. The commands: options in, exit codes out. */
@NullMarked
package org.shortfall.job.cli;

import org.jspecify.annotations.NullMarked;
