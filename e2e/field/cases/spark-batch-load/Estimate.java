package shop;

import static shop.Progress.awaitDone;
import static shop.Progress.healthy;
import static shop.Threads.repeat;

import java.util.Collections;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Healthy: Spark runs one short computing job after another, and makes steady progress. */
public class Estimate {
  static int hits(int throwCount) {
    int hits = 0;
    for (int i = 0; i < throwCount; i++) {
      double x = Math.random(), y = Math.random();
      if (x * x + y * y < 1) {
        hits++;
      }
    }
    return hits;
  }

  public static void main(String[] args) throws Exception {
    JavaSparkContext spark =
        new JavaSparkContext(
            new SparkConf()
                .setMaster("local[1]")
                .setAppName("estimate")
                .set("spark.ui.enabled", "false")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.testing.reservedMemory", "0")); // Lets it start in a small heap.
    spark.setLogLevel("WARN");
    repeat(
        1,
        1,
        () ->
            spark
                .parallelize(Collections.nCopies(4, 2_000_000), 4)
                .map(Estimate::hits)
                .reduce(Integer::sum));
    awaitDone(5);
    healthy();
  }
}
