/** The stored format of a study, and the steps that change it without ever corrupting it. */
@NullMarked
package org.shortfall.job.study.store;

import org.jspecify.annotations.NullMarked;
