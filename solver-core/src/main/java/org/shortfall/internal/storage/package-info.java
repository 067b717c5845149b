/** Internal. What stores hold, and how they charge and discharge across the network. */
@NullMarked
package org.shortfall.internal.storage;

import org.jspecify.annotations.NullMarked;
