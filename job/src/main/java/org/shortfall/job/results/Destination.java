package org.shortfall.job.results;

import java.io.IOException;
import java.io.OutputStream;

/** Where result files go. */
@FunctionalInterface
public interface Destination {
    /** Creates a file, which the caller closes. */
    OutputStream create(String fileName) throws IOException;
}
