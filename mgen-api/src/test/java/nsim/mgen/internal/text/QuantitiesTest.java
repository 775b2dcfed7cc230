package nsim.mgen.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuantitiesTest {
  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "256, 256",
    "4B, 4",
    "4b, 4",
    "8 KiB, 8192",
    "8kib, 8192",
    "1.5 kB, 1500",
    "2KB, 2000",
    "1e6, 1000000",
    "2 GiB, 2147483648",
    "4294967297 B, 4294967297",
    "1TiB, 1099511627776",
    "3\u00a0MB, 3000000",
    "1_000 bytes, 1000"
  })
  void readsSizes(String text, long bytes) {
    assertThat(Quantities.bytes(text)).isEqualTo(bytes);
    assertThat(Quantities.bytes(Quantities.formatBytes(bytes))).isEqualTo(bytes);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "1ps, 1",
    "100 ns, 100000",
    "0.49 us, 490000",
    "1µs, 1000000",
    "1μs, 1000000",
    "2 MS, 2000000000",
    "3600 s, 3600000000000000"
  })
  void readsTimes(String text, long picos) {
    assertThat(Quantities.picos(text)).isEqualTo(picos);
    assertThat(Quantities.picos(Quantities.formatTime(picos))).isEqualTo(picos);
  }

  @ParameterizedTest
  @CsvSource({
    "8 GB/s, 8e9",
    "64 Gbps, 8e9",
    "64Gb/s, 8e9",
    "64 gbit/s, 8e9",
    "8 GBps, 8e9",
    "8 GiB/s, 8589934592",
    "1 bit/s, 0.125",
    "6.8GB/S, 6.8e9"
  })
  void readsRates(String text, BigDecimal rate) {
    assertThat(Quantities.bytesPerSecond(text)).isEqualByComparingTo(rate);
    assertThat(Quantities.bytesPerSecond(Quantities.formatRate(rate))).isEqualByComparingTo(rate);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "size | -1 | negative",
        "size | 0.5B | whole number",
        "size | 4 ns | unit of size",
        "size | 1,024 | commas",
        "size | 8 Mb | bits",
        "size | 1e19 | too large",
        "time | 100 | unit of time",
        "time | 0.1ps | whole number",
        "time | 1e7 s | overflows",
        "rate | 8 | unit of rate",
        "rate | 8 GB | unit of rate",
        "rate | 0 GB/s | above 0",
        "rate | 8 gb/s | bytes or bits",
        "shape | 2:1 | not a shape",
        "shape | 4x | not a shape",
        "shape | 4x0 | side of 0",
        "shape | 99999999999 | too large"
      })
  void refusesWithTheCause(String kind, String text, String cause) {
    Map<String, Function<String, Object>> readers =
        Map.of(
            "size",
            Quantities::bytes,
            "time",
            Quantities::picos,
            "rate",
            Quantities::bytesPerSecond,
            "shape",
            Values::shape);
    assertThatThrownBy(() -> readers.get(kind).apply(text))
        .isInstanceOf(BadValueException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"16x8x8", "[16, 8, 8]", "16 X 8 X 8", "16×8×8"})
  void readsShapes(String text) {
    assertThat(Values.shape(text)).containsExactly(16, 8, 8);
  }
}
