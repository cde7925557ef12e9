package io.kubestall.analyzers.libraries;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kubestall.analyzers.dump.Frame;
import io.kubestall.analyzers.dump.ThreadDump;
import io.kubestall.analyzers.frames.Catalog;
import io.kubestall.analyzers.frames.Meaning;
import io.kubestall.analyzers.frames.Origin;
import io.kubestall.analyzers.frames.Role;
import io.kubestall.analyzers.parse.DumpParser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LibrariesTest {
  private static final Catalog BUILT_IN = Libraries.builtIn().catalog();
  private static final String GRPC_CALL = "io.grpc.stub.ClientCalls.blockingUnaryCall";

  @Test
  void aFileWithTheNameOfABuiltInOneTakesItsPlace() throws IOException {
    Meaning replaced = meaning(with("name: grpc"), GRPC_CALL);

    assertThat(replaced.roles()).isEmpty();
    assertThat(replaced.library()).isNull();
    assertThat(meaning(BUILT_IN, GRPC_CALL).roles()).containsExactly(Role.REMOTE_CALL);
  }

  @Test
  void aFileWithAnotherNameAddsToIt() throws IOException {
    Meaning both = meaning(with("{name: ours, frames: {idle: ClientCalls.blocking*}}"), GRPC_CALL);

    assertThat(both.roles()).containsExactlyInAnyOrder(Role.REMOTE_CALL, Role.IDLE);
    assertThat(both.library()).isEqualTo("grpc");
  }

  @ParameterizedTest
  @CsvSource({
    "org.springframework.samples.Vets.find, APPLICATION",
    "org.springframework.web.Client.get, FRAMEWORK",
    "org.shop.Cart.add, APPLICATION",
    "org.hibernate.Session.find, FRAMEWORK",
    "com.other.Cart.add, FRAMEWORK",
    "java.util.HashMap.get, JDK"
  })
  void theLongestPackageDecides(String frame, Origin origin) throws IOException {
    Catalog catalog = with("{name: ours, application: [org, org.springframework.samples]}");

    assertThat(meaning(catalog, frame).origin()).isEqualTo(origin);
  }

  @Test
  void aPackageIsClaimedByWholeWords() {
    assertThat(meaning(BUILT_IN, "io.nettyshop.Cart.add").origin()).isEqualTo(Origin.APPLICATION);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "io.grpc.netty.shaded.",
        "org.apache.pulsar.shade.",
        "com.shop.shaded.",
        "com.shop.repackaged.",
        "shadow."
      })
  void aRelocatedCopyIsStillTheLibrary(String prefix) throws IOException {
    for (Catalog catalog : List.of(BUILT_IN, with("{name: ours, application: com.shop}"))) {
      Meaning loop = meaning(catalog, prefix + "io.netty.channel.nio.NioEventLoop.run");

      assertThat(loop.mayBeApplication()).isFalse();
      assertThat(loop.roles()).containsExactlyInAnyOrder(Role.EVENT_LOOP, Role.NON_BLOCKING_IO);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "com.shop.shaded.org.unknown.Client.get, FRAMEWORK",
    "com.shop.shadow.traffic.Mirror.send, APPLICATION",
    "com.shop.unshaded.io.netty.Setup.run, APPLICATION"
  })
  void onlyShadedIsAlwaysACopy(String frame, Origin origin) {
    assertThat(meaning(BUILT_IN, frame).origin()).isEqualTo(origin);
  }

  @Test
  void aThreadsNameCountsOnlyBesideItsLibrary() {
    assertThat(BUILT_IN.rolesOfThread("Parallel-1", "reactor"::equals)).contains(Role.EVENT_LOOP);
    assertThat(BUILT_IN.rolesOfThread("parallel-1", "netty"::equals)).isEmpty();
  }

  @Test
  void aBareMethodSaysNothingOfOtherFrames() {
    var proxy = new Frame("jdk.proxy2.$Proxy4", "blpop", "");

    assertThat(BUILT_IN.rolesOfCall(proxy)).contains(Role.LONG_POLL);
    assertThat(BUILT_IN.meaningOf(proxy).roles()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "com.shop.orders.Main, com.shop.stock.Shelf, com.unknown.Client",
    "com.shop.MainV2, com.shop.stock.Shelf, com.shopping.Client",
    "shop.orders.MainKt, shop.stock.Shelf, com.unknown.Client",
    "io.github.shop.app.Main, io.github.shop.Shelf, io.github.other.Client",
    "uk.co.shop.app.Main, uk.co.shop.Shelf, uk.co.other.Client"
  })
  void theMainClassTellsTheApplicationFromUnknownLibraries(String main, String own, String other) {
    Catalog catalog = Libraries.builtIn().catalog(main, List.of());

    assertThat(meaning(catalog, own + ".run").origin()).isEqualTo(Origin.APPLICATION);
    assertThat(meaning(catalog, other + ".run").origin()).isEqualTo(Origin.FRAMEWORK);
    assertThat(meaning(catalog, other + ".run").mayBeApplication()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "org.apache.catalina.startup.Bootstrap",
        "org.springframework.boot.loader.launch.JarLauncher",
        "org.jboss.modules.Main",
        "io.quarkus.bootstrap.runner.QuarkusEntryPoint",
        "org.codehaus.plexus.classworlds.launcher.Launcher",
        "worker.org.gradle.process.internal.worker.GradleWorkerMain",
        "com.intellij.rt.junit.JUnitStarter",
        "xsbt.boot.Boot",
        "Main",
        "orders.jar",
        "dumps/orders.Txt",
        "DUMP.TXT",
        ""
      })
  void aLauncherOrAFileTellsNothing(String name) {
    Catalog catalog = Libraries.builtIn().catalog(name, List.of());

    assertThat(meaning(catalog, "net.any.Cart.add").origin()).isEqualTo(Origin.APPLICATION);
  }

  @Test
  void theMainThreadShowsTheMainClassBehindALauncher() throws IOException {
    String dump =
        """
        Full thread dump OpenJDK 64-Bit Server VM (17.0.15+6 mixed mode):

        "main" #1 prio=5 os_prio=0 tid=0x1 nid=0x1 runnable
        \tat com.shop.orders.Orders.main(Orders.java:9)
        \tat org.springframework.boot.loader.launch.JarLauncher.main(JarLauncher.java:40)

        """;
    List<ThreadDump> dumps = new DumpParser().parse(new ByteArrayInputStream(dump.getBytes(UTF_8)));
    Catalog catalog = Libraries.builtIn().catalog("orders.jar", dumps);

    assertThat(meaning(catalog, "com.shop.Cart.add").origin()).isEqualTo(Origin.APPLICATION);
    assertThat(meaning(catalog, "net.any.Cart.add").origin()).isEqualTo(Origin.FRAMEWORK);
  }

  @Test
  void namedPackagesOutrankTheMainClass() throws IOException {
    Catalog catalog =
        Libraries.builtIn()
            .with("f", "{name: ours, application: com.shop}")
            .catalog("com.platform.Launcher", List.of());

    assertThat(meaning(catalog, "com.shop.Cart.add").origin()).isEqualTo(Origin.APPLICATION);
    assertThat(meaning(catalog, "com.platform.Web.get").origin()).isEqualTo(Origin.FRAMEWORK);
  }

  private static Catalog with(String file) throws IOException {
    return Libraries.builtIn().with("f", file).catalog();
  }

  private static Meaning meaning(Catalog catalog, String frame) {
    String type = FramePattern.classOf(frame);
    return catalog.meaningOf(new Frame(type, frame.substring(type.length() + 1), ""));
  }
}
