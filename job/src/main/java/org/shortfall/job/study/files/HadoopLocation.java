package org.shortfall.job.study.files;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** A qualified path on HDFS, an object store or any other Hadoop file system. */
record HadoopLocation(FileSystem system, Path path) implements Location {
    @Override
    public Location child(String relativePath) {
        return new HadoopLocation(system, new Path(path, new Path(null, null, relativePath)));
    }

    @Override
    public String name() {
        return path.getName();
    }

    @Override
    public String qualified() {
        return path.toString();
    }

    @Override
    public boolean exists() throws IOException {
        return system.exists(path);
    }

    @Override
    public boolean isFolder() throws IOException {
        try {
            return system.getFileStatus(path).isDirectory();
        } catch (FileNotFoundException e) {
            return false;
        }
    }

    @Override
    public List<String> names() throws IOException {
        if (!isFolder()) {
            return List.of();
        }
        return Arrays.stream(system.listStatus(path))
                .map(entry -> entry.getPath().getName())
                .sorted()
                .toList();
    }

    @Override
    public InputStream open() throws IOException {
        return system.open(path);
    }

    @Override
    public OutputStream create() throws IOException {
        return system.create(path);
    }

    @Override
    public void moveTo(Location target) throws IOException {
        if (!system.rename(path, ((HadoopLocation) target).path)) {
            throw new IOException("cannot rename " + this + " to " + target);
        }
    }

    @Override
    public void makeFolder() throws IOException {
        if (!system.mkdirs(path)) {
            throw new IOException("cannot create the folder " + this);
        }
    }

    @Override
    public void delete() throws IOException {
        if (!system.delete(path, true) && exists()) {
            throw new IOException("cannot remove " + this);
        }
    }

    @Override
    public String toString() {
        return qualified();
    }
}
