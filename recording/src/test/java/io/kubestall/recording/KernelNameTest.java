package io.kubestall.recording;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelNameTest {
  @ParameterizedTest
  @CsvSource({
    "VM Thread, VM Thread, true",
    "Signal Dispatch, Signal Dispatcher, true",
    "Signal ..atcher, Signal Dispatcher, true",
    "Virtual..locker, VirtualThread-unblocker, true",
    "Virtual..parker, VirtualThread-unblocker, false",
    "Signal, Signal Dispatcher, false",
    "S..r, Signal Dispatcher, false",
    "VM Threads, VM Thread, false",
    "'', Signal Dispatcher, false"
  })
  void knowsANameHoweverItWasCut(String shown, String name, boolean same) {
    assertThat(new KernelName(shown).standsFor(name)).isEqualTo(same);
  }

  @ParameterizedTest
  @CsvSource({
    "ForkJoinPool-1-, ForkJoinPool-, true",
    "ForkJoi..rker-1, ForkJoinPool-, true",
    "C2 CompilerThre, C2 CompilerThread, true",
    "C2 Comp..hread0, C2 CompilerThread, true",
    "GC Thread#12, GC Thread, true",
    "Fork, ForkJoinPool-, false",
    "..ontext-loader, ForkJoinPool-, false"
  })
  void knowsAFamilyHoweverItWasCut(String shown, String start, boolean member) {
    assertThat(new KernelName(shown).mayStartWith(start)).isEqualTo(member);
  }
}
