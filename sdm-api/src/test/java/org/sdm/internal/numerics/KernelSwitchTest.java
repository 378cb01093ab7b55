package org.sdm.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class KernelSwitchTest {
    @Test
    @Timeout(60)
    void loadsTheTwinOnlyOnceEnoughWorkIsCountedAndThenTurnsToIt() throws InterruptedException {
        AtomicInteger loads = new AtomicInteger();
        KernelSwitch<String> choice =
                new KernelSwitch<>("plain", () -> "twin " + loads.incrementAndGet(), List.of(), 100);

        choice.count(99);
        assertThat(choice.present()).isEqualTo("plain");
        choice.count(1);
        choice.count(1000);
        while (choice.present().equals("plain")) {
            Thread.sleep(1);
        }

        assertThat(choice.present()).isEqualTo("twin 1");
    }
}
