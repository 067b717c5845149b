package org.shortfall.job.study.files;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.shortfall.job.BadInputException;
import org.shortfall.job.input.CaseSource;

/** Reads the paths that users type. */
public final class Locations {
    private static final Pattern SCHEME = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]+:/.*", Pattern.DOTALL);
    private static final String SPARK_PREFIX = "spark.hadoop.";

    private Locations() {}

    /** A path to write to. Without a scheme it is on Hadoop's default file system, which is local unless configured. */
    public static Location output(String text) {
        return parse(text, submittedConfiguration());
    }

    /** A path to read. Without a scheme, a local file comes first: that is where spark-submit's --files arrive. */
    public static Location input(String text) {
        if (!text.isEmpty() && !SCHEME.matcher(text).matches()) {
            LocalLocation local = local(text);
            if (local.exists()) {
                return local;
            }
        }
        return output(text);
    }

    public static Location parse(String text, Configuration hadoop) {
        boolean hasScheme = SCHEME.matcher(text).matches();
        try {
            Path path = hasScheme ? new Path(text) : new Path(null, null, text);
            String scheme = (hasScheme ? path.toUri() : FileSystem.getDefaultUri(hadoop)).getScheme();
            if ("file".equals(scheme)) {
                return local(hasScheme ? path.toUri().getPath() : text);
            }
            FileSystem system = path.getFileSystem(hadoop);
            return new HadoopLocation(system, system.makeQualified(path));
        } catch (IOException | RuntimeException e) {
            throw new BadInputException("'" + text + "' is not a path that can be used here: " + e.getMessage());
        }
    }

    /** The case that is kept at a location. */
    public static CaseSource caseAt(Location location) {
        return location instanceof LocalLocation local ? CaseSource.of(local.path()) : new RemoteCase(location);
    }

    private static LocalLocation local(String text) {
        try {
            return new LocalLocation(java.nio.file.Path.of(text));
        } catch (InvalidPathException e) {
            throw new BadInputException("'" + text + "' is not a path: " + e.getReason());
        }
    }

    /** Hadoop's settings as Spark will have them, before Spark starts. */
    private static Configuration submittedConfiguration() {
        Configuration hadoop = new Configuration();
        for (String key : System.getProperties().stringPropertyNames()) {
            if (key.startsWith(SPARK_PREFIX)) {
                hadoop.set(key.substring(SPARK_PREFIX.length()), System.getProperty(key));
            }
        }
        return hadoop;
    }

    private record RemoteCase(Location location) implements CaseSource {
        @Override
        public String name() {
            return location.toString();
        }

        @Override
        public boolean isFolder() throws IOException {
            return location.isFolder();
        }

        @Override
        public List<String> files() throws IOException {
            if (!location.exists()) {
                throw new FileNotFoundException(name());
            }
            if (!isFolder()) {
                return List.of(location.name());
            }
            List<String> files = new ArrayList<>();
            for (String name : location.names()) {
                if (!location.child(name).isFolder()) {
                    files.add(name);
                }
            }
            return files;
        }

        @Override
        public InputStream open(String file) throws IOException {
            return (isFolder() ? location.child(file) : location).open();
        }
    }
}
