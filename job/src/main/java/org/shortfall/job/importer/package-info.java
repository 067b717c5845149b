/** Turns other tools' files into case folders. {@link org.shortfall.job.importer.Importer} is the way in. */
@NullMarked
package org.shortfall.job.importer;

import org.jspecify.annotations.NullMarked;
