package io.kubestall.analyzers.parse;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.unwrap.Limits;
import io.kubestall.analyzers.unwrap.MemoryBudget;
import io.kubestall.analyzers.unwrap.Unwrapping;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class KnownBodiesTest {
  private static final String STATE = "   java.lang.Thread.State: WAITING (parking)\n";

  /** Each ? is a digit of an address, drawn anew for every thread. */
  private static final List<String> LINES =
      List.of(
          "   java.lang.Thread.State: BLOCKED (on object monitor)",
          "\tat java.lang.Object.wait(Native Method)",
          "\tat jdk.internal.misc.Unsafe.park(Native Method)",
          "\tat shop.Till.open(Till.java:1)",
          "\tat shop.Till.open(Till.java:12)",
          "\tat java.lang.VirtualThread.run(VirtualThread.java:3)",
          "\tat shop.Odd.<0x?>(Odd.java:1)",
          "\t- locked <0x0?> (a shop.Till)",
          "\t- locked <0x0?> (a shop.Clerk)",
          "\t- locked <0x0??> (a shop.Till)",
          "\t- locked <?1> (a shop.Till)",
          "\t- locked <0x0?> (a shop.Box<0x0?>)",
          "\t- waiting on <0x0?> (a shop.Till)",
          "\t- waiting on <no object reference available>",
          "\t- waiting to lock <0x0?> (a shop.Till)",
          "\t- waiting to lock <0x0?> (a shop.Till) owned by \"t\" t@2",
          "\twaiting for <0x0?> to release lock on <0x0?> (a shop.Till)",
          "\t- parking to wait for  <0x0?> (a shop.Latch)",
          "\t- waiting on the Class initialization monitor for shop.Till",
          "\t- eliminated <0x0?> (a shop.Till)",
          "   Locked ownable synchronizers:",
          "\t- <0x0?> (a shop.Sync)",
          "\t- None",
          "   Carrying virtual thread #7",
          "   Mounted virtual thread #7",
          "",
          "",
          "java.io.IOException: logged meanwhile",
          "\"quoted\" by the application",
          "{\"log\":\"\\\"t\\\" #900 prio=5 tid=0x1 nid=0x1 [0x1]\\n\\tat shop.Till.shut(Till.java:2)\"}");

  /** A space after a header makes it unusual, and then every line is read for itself. */
  @Property(seed = "1", tries = 800)
  void aKnownBodyReadsAsItsLinesDo(@ForAll long seed, @ForAll boolean crlf) throws IOException {
    var random = new Random(seed);
    List<String> bodies = IntStream.range(0, 4).mapToObj(i -> body(random)).toList();
    var text = new StringBuilder(Texts.BANNER);
    for (int id = 1; id <= 30; id++) {
      text.append(header(id));
      for (char next : bodies.get(random.nextInt(bodies.size())).toCharArray()) {
        text.append(next == '?' ? "aaaaaaaabbbbbbbb0Fg>".charAt(random.nextInt(20)) : next);
      }
      if (random.nextInt(8) == 0) {
        text.append("\"quoted\" by the application\n").append(body(random));
      }
    }
    String dump = text.append(Texts.END).toString();
    String end = crlf ? "\r\n" : "\n";

    InputStream input = Texts.trickle(dump.replace("\n", end), 1 + random.nextInt(2000));

    List<ThreadDump> quick = new DumpParser().parse(input);

    assertThat(quick).isEqualTo(Texts.parse(dump.replace("]\n", "] \n").replace("\n", end)));
  }

  @Example
  void findsEachBodyAgainWithOtherAddresses() throws IOException {
    List<String> bodies = new ArrayList<>();
    for (int depth = 0; depth < 40; depth++) {
      String frames = "\tat shop.Till.open(Till.java:%d)\n".formatted(depth % 7).repeat(depth);
      bodies.add(STATE + "\t- parking to wait for  <0x00> (a shop.Latch)\n" + frames + "\n");
    }

    KnownBodies known = learn(bodies, 1 << 30);

    for (String body : bodies) {
      KnownBody found = find(known, body.replace("0x00", "0xfe") + "\"next\"");
      assertThat(new String(found.text, UTF_8)).isEqualTo(body + "\"");
    }
    assertThat(find(known, bodies.get(3))).as("with no header after it").isNull();
    assertThat(find(known, bodies.get(3).replace("Latch", "Lutch") + "\"")).isNull();
  }

  @Example
  void stopsLearningAtAnEighthOfTheMemoryLimit() throws IOException {
    String frames = "\tat shop.Till.open(Till.java:1)\n".repeat(300);
    List<String> bodies =
        IntStream.range(0, 20).mapToObj(i -> STATE + frames + "\n".repeat(i)).toList();

    KnownBodies known = learn(bodies, 8L * 10 * frames.length());

    assertThat(bodies).filteredOn(body -> find(known, body + "\"") != null).hasSize(10);
  }

  @Example
  void countsTheLinesThatItPassesOver() throws IOException {
    String text = (header(1) + STATE + "\n").repeat(9) + header(1);

    assertThat(read(text, new StackPool(new MemoryBudget(1 << 30)))).isEqualTo(3 + 28);
  }

  private static KnownBodies learn(List<String> bodies, long memory) throws IOException {
    var text = new StringBuilder();
    for (int i = 0; i < bodies.size(); i++) {
      text.append(header(i + 1)).append(bodies.get(i));
    }
    var pool = new StackPool(new MemoryBudget(memory));
    read(header(998) + text + header(999) + Texts.END, pool);
    return pool.bodies();
  }

  private static long read(String threads, StackPool pool) throws IOException {
    var input = new ByteArrayInputStream((Texts.BANNER + threads).getBytes(UTF_8));
    return new Unwrapping(Limits.standard(), pool.budget(), new DumpReaders(pool)).read(input);
  }

  private static KnownBody find(KnownBodies known, String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return known.at(bytes, 0, bytes.length);
  }

  private static String header(int id) {
    return "\"t\" #" + id + " prio=5 tid=0x1 nid=0x1 in Object.wait() [0x1]\n";
  }

  private static String body(Random random) {
    var body = new StringBuilder(random.nextInt(8) == 0 ? "" : STATE);
    for (int lines = random.nextInt(6); lines > 0; lines--) {
      body.append(LINES.get(random.nextInt(LINES.size()))).append('\n');
    }
    return body.toString();
  }
}
