package io.kubestall.sidecar.process;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainClassTest {
  @ParameterizedTest
  @CsvSource({
    "java -Xmx1g -cp lib/* shop.Main orders, shop.Main",
    "/opt/java/bin/java -jar /app/shop.jar --port 80, /app/shop.jar",
    "java --add-opens java.base/java.util=ALL-UNNAMED @options shop.Main, shop.Main",
    "java -p mods -m shop/shop.Main, shop/shop.Main",
    "java --module=shop/shop.Main orders, shop/shop.Main",
    "java --source 17 Shop.java, Shop.java",
    "java -cp, java",
    "jsvc -user shop shop.Main, jsvc",
    // The file may name the main class, and then the next word is the program's own.
    "java @options --password hunter2, java",
    "java --class-path=lib --enable-preview shop.Main, shop.Main",
    "'', ''"
  })
  void findsWhatTheJvmRuns(String commandLine, String expected) {
    assertThat(MainClass.in(Proc.split(commandLine, ' '))).isEqualTo(expected);
  }
}
