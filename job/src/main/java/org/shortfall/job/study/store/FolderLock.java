package org.shortfall.job.study.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.shortfall.job.BadInputException;
import org.shortfall.job.study.files.LocalLocation;
import org.shortfall.job.study.files.Location;

/** The operating system's lock on a local study. It ends with the process, however that ends. */
final class FolderLock {
    /** A killed process takes a moment to let go, and its retry must not fail on that. */
    private static final int ATTEMPTS = 50;

    private static final Duration PAUSE = Duration.ofMillis(100);

    /** Closing any channel to a file drops the process's lock on it, so a second one must never be opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private FolderLock() {}

    /** Locks the file, where the file system has locks. Refuses if a live run has it. */
    static Closeable acquire(Location file, Location study) throws IOException {
        if (!(file instanceof LocalLocation local)) {
            return () -> {};
        }
        Path path = local.path().toFile().getCanonicalFile().toPath();
        FileChannel channel;
        synchronized (HELD) {
            if (HELD.contains(path)) {
                throw inUse(study);
            }
            channel = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            HELD.add(path);
        }
        Closeable release = () -> {
            channel.close();
            HELD.remove(path);
        };
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            if (tryLock(channel)) {
                return release;
            }
            LockSupport.parkNanos(PAUSE.toNanos());
        }
        release.close();
        throw inUse(study);
    }

    private static boolean tryLock(FileChannel channel) {
        try {
            return channel.tryLock() != null;
        } catch (IOException noLocksHere) {
            return true;
        }
    }

    private static BadInputException inUse(Location study) {
        return new BadInputException("another run is working in " + study + ". Wait for it, or use another --out.");
    }
}
