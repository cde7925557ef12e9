package io.kubestall.heap;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.testkit.Jdk;
import io.kubestall.testkit.Run;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShapesTest {
  private static final String SHAPES = Shapes.class.getName();

  @TempDir static Path folder;

  @BeforeAll
  static void dumpEveryShape() {
    String classPath = System.getProperty("java.class.path");
    Run.of(Jdk.newest().tool("java"), "-Xmx256m", "-cp", classPath, SHAPES, folder.toString())
        .succeeded();
  }

  @Test
  void followsAChainAMillionDeep() throws IOException {
    HeapAnalysis analysis = analyze("chain");
    assertThat(analysis.summary()).startsWith("The Shapes$Link in Shapes.first holds");
    assertThat(analysis.holders().get(0).contents().instances()).isEqualTo(Shapes.DEEP);
    assertThat(analysis.holders().get(0).retainedBytes()).isEqualTo(16L * Shapes.DEEP);
  }

  @Test
  void followsADoublyLinkedListAMillionDeep() throws IOException {
    Holder holder = analyze("list").holders().get(0);
    assertThat(holder.summary()).startsWith("The LinkedList in Shapes.first holds");
    assertThat(holder.retainedBytes()).isBetween(24L * Shapes.DEEP, 24L * Shapes.DEEP + 100);
  }

  @Test
  void namesObjectsThatTwoCollectionsShare() throws IOException {
    assertThat(analyze("shared").summary()).contains("10,000 Shapes$Items", "Shapes");
  }

  @Test
  void listsEachLargeHolder() throws IOException {
    assertThat(analyze("two").holders())
        .extracting(Holder::location)
        .containsExactly(SHAPES + ".first", SHAPES + ".second");
  }

  @Test
  void doesNotBlameASoftCache() throws IOException {
    HeapAnalysis analysis = analyze("soft");
    assertThat(analysis.holders()).extracting(Holder::location).containsExactly(SHAPES + ".first");
    assertThat(analysis.collectableBytes()).isGreaterThan(2000L * Shapes.MANY);
  }

  @Test
  void givesAQueueAllItsItemsWhileAThreadIteratesOverIt() throws IOException {
    assertThat(analyze("iterated").summary())
        .startsWith("The LinkedBlockingQueue in Shapes.first holds")
        .endsWith("in 10,000 Shapes$Items");
  }

  @Test
  void namesTheMethodOfALocalVariable() throws IOException {
    assertThat(analyze("local").summary())
        .startsWith("The ArrayList in a local variable of Shapes.local holds");
  }

  @Test
  void namesTheApplicationsFieldThoughAWorkerThreadIsNearer() throws IOException {
    assertThat(analyze("executor").summary())
        .startsWith("The ThreadPoolExecutor in Shapes$Service.part holds");
  }

  private static HeapAnalysis analyze(String shape) throws IOException {
    return HeapAnalysis.of(folder.resolve(shape + ".hprof"), folder);
  }
}
