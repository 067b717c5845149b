/** A study from start to finish: its rounds, when it stops, and how it resumes. */
@NullMarked
package org.shortfall.job.study;

import org.jspecify.annotations.NullMarked;
