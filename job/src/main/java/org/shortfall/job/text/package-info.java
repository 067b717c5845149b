/** Text for people, in every command: rounded figures, safe names and aligned tables. */
@NullMarked
package org.shortfall.job.text;

import org.jspecify.annotations.NullMarked;
