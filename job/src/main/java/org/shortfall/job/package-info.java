/** The Spark job. Its contract is the command line and the result files: all its Java is internal. */
@NullMarked
package org.shortfall.job;

import org.jspecify.annotations.NullMarked;
