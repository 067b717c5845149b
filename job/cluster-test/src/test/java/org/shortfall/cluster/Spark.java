package org.shortfall.cluster;

import java.nio.file.Path;

/** The Spark lines that the application jar must run on. */
enum Spark {
    OLDEST("3.5.", "2.12", "job/cluster-test/spark3/target/jars"),
    SHIPPED("4.", "2.13", "job/dist/target/jars");

    final String versionPrefix;
    final String scala;
    final Path jars;

    Spark(String versionPrefix, String scala, String jars) {
        this.versionPrefix = versionPrefix;
        this.scala = scala;
        this.jars = Workspace.HOME.resolve(jars);
    }
}
