package io.kubestall.sidecar.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.sidecar.NativeProgram;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each case holds for the Java and for the native program. */
class MainClassTest {
  @ParameterizedTest
  @CsvSource({
    "java -Xmx1g -cp lib/* shop.Main orders, shop.Main",
    "/opt/java/bin/java -jar /app/shop.jar --port 80, /app/shop.jar",
    "java -jar /app/shop-1.2+build.jar, /app/shop-1.2+build.jar",
    "java --add-opens java.base/java.util=ALL-UNNAMED @options shop.Main, shop.Main",
    "java -p mods -m shop/shop.Main, shop/shop.Main",
    "java --module=shop/shop.Main orders, shop/shop.Main",
    "java --source 17 Shop.java, Shop.java",
    "java -cp, java",
    "java -cp -p shop.Main, shop.Main",
    "jsvc -user shop shop.Main, jsvc",
    // The file may name the main class, and then the next word is the program's own.
    "java @options --password hunter2, java",
    "java --class-path=lib --enable-preview shop.Main, shop.Main",
    "'', ''"
  })
  void findsWhatTheJvmRuns(String commandLine, String expected) {
    assertThat(MainClass.in(Proc.split(commandLine, ' '))).isEqualTo(expected);
    assertThat(natively(Proc.split(commandLine, ' '))).containsExactly(expected, "sure");
  }

  @ParameterizedTest
  @CsvSource({
    "java @options hunter2, unsure",
    "java @options eyJhbGci.eyJzdWIi.SflKxw, unsure",
    "java @options postgresql://shop:hunter2@db.Example, unsure",
    "java @options -jar shop.jar, sure"
  })
  void theNativeProgramWhichCannotMaskTellsWhatMayBeASecret(String commandLine, String expected) {
    assertThat(natively(Proc.split(commandLine, ' '))).last().isEqualTo(expected);
  }

  @Property(tries = 100, seed = "14")
  void bothAgreeOnAnyOrderOfOptions(@ForAll("options") List<String> options) {
    var line = new ArrayList<>(options);
    line.add(0, "java");
    assertThat(natively(line)).first().isEqualTo(MainClass.in(line));
  }

  @Provide
  Arbitrary<List<String>> options() {
    String words =
        "-cp -p --add-opens --source -jar -m --module --module=a/b.C --enable-preview --port"
            + " --port=80 -- -Xmx1g @file shop.Main orders";
    return Arbitraries.of(Proc.split(words, ' ')).list().ofMaxSize(6);
  }

  private static List<String> natively(List<String> words) {
    var line = new ArrayList<>(words);
    line.add(0, "main-class");
    return NativeProgram.rule(line).lines().toList();
  }
}
