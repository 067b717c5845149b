/** Files on the local disk or on any Hadoop file system. */
@NullMarked
package org.shortfall.job.study.files;

import org.jspecify.annotations.NullMarked;
