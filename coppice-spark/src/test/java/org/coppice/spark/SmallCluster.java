package org.coppice.spark;

import org.apache.spark.SparkConf;
import org.apache.spark.deploy.LocalSparkCluster;

/**
 * Spark's own master and two workers of one core, which share this JVM to spare two slow starts.
 * Their executors are processes, as on any cluster. It prints the master's address, and runs until
 * it is killed.
 */
final class SmallCluster {
  static final int EXECUTOR_MEGABYTES = 600;

  private SmallCluster() {}

  public static void main(String[] arguments) throws InterruptedException {
    String[] masters = LocalSparkCluster.apply(2, 1, EXECUTOR_MEGABYTES, new SparkConf()).start();
    System.out.println("Master: " + masters[0]);
    Thread.currentThread().join();
  }
}
