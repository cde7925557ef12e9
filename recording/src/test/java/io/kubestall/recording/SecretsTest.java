package io.kubestall.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.AlphaChars;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
  private static final String PLANTED = "Zq7plantedWv93kLm0pXy";
  private final Secrets secrets = Secrets.standard();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-Ddb.password=%s -Xmx1g",
        "-Djavax.net.ssl.keyStorePassword=%s",
        "-DdbPass=%s",
        "-DproxyAuth=%s",
        "DB_PASS=%s",
        "MYSQL_PWD=%s",
        "AWS_SECRET_ACCESS_KEY=%s",
        "spring.ai.api-key=%s",
        "apikey=%s",
        "passphrase=two words %s",
        "passcode=%s",
        "password   =   %s",
        "password:\t%s",
        "--token %s",
        "-storepass %s",
        "sun.java.command=Shop --client-secret\\=%s",
        "{\"accessToken\": \"%s\"}",
        "{'credentials':'%s'}",
        "Authorization: Basic %s",
        "header Bearer %s",
        "Cookie: session=%s",
        "jdbc:postgresql://shop:%s@db:5432/orders",
        "jdbc\\:postgresql\\://shop\\:%s@db\\:5432/orders",
        "amqp://shop:with@and/%s@broker",
        "redis://:%s@cache",
        "https://%s@errors.example/1",
        "jdbc:mysql://db/orders?user=shop&password=%s",
        "jdbc:sqlserver://db;user=shop;pwd=%s;encrypt=true",
        "https://blobs.example/a?sv=1&sig=%s",
        "jdbc:oracle:thin:shop/%s@db:1521/orders",
        "-javaagent:apm.jar=license_key=%s",
        "sasl.jaas.config=PlainLoginModule required username=\"shop\" x=\"%s\";",
        "eyJhbGciOiJub25lIn0.%s.c2ln",
        "ghp_%s",
        "-----BEGIN RSA PRIVATE KEY-----\n%s\n-----END RSA PRIVATE KEY-----"
      })
  void masksAValueInEveryForm(String form) {
    assertThat(secrets.mask(form.replace("%s", PLANTED)))
        .doesNotContain(PLANTED)
        .contains(Secrets.MASK);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-XX:MaxHeapSize=268435456 -XX:+UseG1GC",
        "java.version.date=2025-09-16",
        "java.vendor.url=https\\://vendor.example/",
        "proxy.bypass=localhost",
        "author=shop",
        "javax.net.ssl.keyStoreType=PKCS12",
        "# V  [libjvm.so+0x1]  Token::next()+0x2",
        "\tat shop.PasswordCheck.verify(Check.java:12)",
        "-Dpassword= -Xmx1g"
      })
  void leavesOtherTextAlone(String text) {
    assertThat(secrets.mask(text)).isEqualTo(text);
  }

  @Test
  void keepsTheOptionsAroundASecret() {
    assertThat(secrets.mask("-Xms1g -Dpassword=a b -Xmx2g\nnext"))
        .isEqualTo("-Xms1g -Dpassword=*** -Xmx2g\nnext");
  }

  @Test
  void masksLongValuesToTheirEnd() {
    assertThat(secrets.mask("token=" + "word ".repeat(5000) + PLANTED)).doesNotContain(PLANTED);
    assertThat(secrets.mask("-----BEGIN PRIVATE KEY-----" + "A".repeat(20_000) + PLANTED))
        .doesNotContain(PLANTED);
  }

  @Property(tries = 300, seed = "5")
  void masksAKnownValueUnderAnyName(
      @ForAll
          @AlphaChars
          @Chars({' ', '-', '=', ':', '#', '!', '\\', '$', '"', '@', 'ü', '€'})
          @StringLength(max = 30)
          String start)
      throws IOException {
    String value = start + PLANTED + start;
    var properties = new Properties();
    properties.setProperty("innocent", value);
    var asTheJvmPrints = new ByteArrayOutputStream();
    properties.store(asTheJvmPrints, null);

    for (List<String> words :
        List.of(List.of("DB_PASSWORD=" + value), List.of("-Dapi.token=" + value))) {
      assertThat(secrets.knowing(words).mask(value + "\n" + asTheJvmPrints.toString(ISO_8859_1)))
          .doesNotContain(PLANTED);
    }
  }

  @Test
  void knowsTheWordAfterASecretOption() {
    assertThat(secrets.knowing(List.of("Shop", "--password", PLANTED, "orders.csv")).known())
        .containsExactly(PLANTED);
  }

  @Test
  void knowsEachLineOfAPrivateKey() {
    String pem = "-Dtls=-----BEGIN PRIVATE KEY-----\n" + PLANTED + "\n-----END PRIVATE KEY-----";
    assertThat(secrets.knowing(List.of(pem)).mask(PLANTED + "\n")).isEqualTo("***\n");
  }

  @Test
  void takesNoFolderForASecret() {
    List<String> variables =
        List.of("PWD=/srv/My Shop", "OLDPWD=/srv/Shop", "TOKEN_FILE=/run/secrets/token");
    assertThat(secrets.knowing(variables).known()).isEmpty();
  }

  @Test
  void masksWhatAnAdministratorsPatternMatches() {
    assertThat(Secrets.with(List.of("acct-\\d+", "z*")).mask("id acct-42 end"))
        .isEqualTo("id *** end");
  }

  /**
   * At this size a quadratic pattern needs hours, so the limit only turns a hang into a failure.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "password",
        "key.",
        "token= ",
        "-pass",
        " --a",
        "://",
        "://a:",
        ":thin:a/",
        "bearer ",
        "eyJ",
        "eyJaaaaaaaa.",
        "sk-",
        "-----BEGIN PRIVATE KEY-----",
        "/a"
      })
  void masksRepetitiveTextInLinearTime(String unit) {
    String text = unit.repeat((1 << 19) / unit.length());
    String masked =
        assertTimeoutPreemptively(
            Duration.ofMinutes(1), () -> secrets.mask(text + "\n-Dpassword=" + PLANTED));
    assertThat(masked.contains(PLANTED)).isFalse();
  }
}
