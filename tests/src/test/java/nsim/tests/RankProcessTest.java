package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import nsim.cli.internal.Main;
import nsim.engine.pdes.internal.engines.Engine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A rank's clocks, thread, locks and exit are its own, as those of a process are. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RankProcessTest extends ProductTest {
  private static final String IMPORTS =
      "import java.time.*; import java.util.*; import java.util.concurrent.*; import"
          + " java.util.concurrent.locks.*; import java.util.function.*; import nsim.mgen.*; import"
          + " nsim.mpi.MPI;\n";

  /** The body starts at line 3 of Own.java, in this and in {@link #mgenProgram}. */
  private String mainProgram(String body) {
    return nsim.file(
        "Own.java",
        IMPORTS
            + "class Own extends Thread { public static void main(String[] args) throws Exception {"
            + " Mgen mgen = MPI.mgen();\n"
            + body
            + "}}");
  }

  private String mgenProgram(String body, String members) {
    return nsim.file(
        "Own.java",
        IMPORTS
            + "class Own implements MgenProgram { public void run(Mgen mgen) throws Exception {\n"
            + body
            + "}\n"
            + members
            + "}");
  }

  private Nsim.Result run(String program, String options) {
    return nsim.run(Nsim.TORUS, program, options);
  }

  @Test
  void everyClockOfAMainProgramIsTheSimulatedOne() {
    String body =
        """
        mgen.computeNanos(61_002_000_003L);
        ZoneId utc = ZoneOffset.UTC;
        LongSupplier nanos = System::nanoTime;
        Supplier<Instant> instants = Instant::now;
        Supplier<Date> dates = Date::new;
        Supplier<Calendar> calendars = GregorianCalendar::new;
        interface Inner { static LongSupplier millis() { return System::currentTimeMillis; } }
        for (long time : new long[] {System.nanoTime(), nanos.getAsLong(),
            CompletableFuture.supplyAsync(System::nanoTime).get()}) mgen.record("ns", time);
        for (Instant time : List.of(Instant.now(), instants.get(), Clock.systemUTC().instant(),
            Instant.now(Clock.systemDefaultZone()), InstantSource.system().instant(),
            ZonedDateTime.now().toInstant(), LocalDateTime.now(utc).toInstant(ZoneOffset.UTC))) {
          mgen.record("ns", Duration.between(Instant.EPOCH, time).toNanos());
        }
        for (long time : new long[] {System.currentTimeMillis(), new Date().getTime(),
            dates.get().getTime(), Inner.millis().getAsLong(), Clock.tickMillis(utc).millis(),
            Calendar.getInstance().getTimeInMillis(), calendars.get().getTimeInMillis(),
            new GregorianCalendar(TimeZone.getDefault(), Locale.US).getTimeInMillis()}) {
          mgen.record("ms", time);
        }
        mgen.record("given", new Date(5).getTime());
        """;
    Nsim.Result result = run(mainProgram(body), "--ranks 2").expect(0);
    assertThat(result.recorded("ns")).hasSize(20).containsOnly("61002000003");
    assertThat(result.recorded("ms")).hasSize(16).containsOnly("61002");
    assertThat(result.recorded("given")).containsOnly("5");
  }

  @Test
  void everySleepOfAMainProgramIsSimulated() {
    String body =
        """
        interface Nap { void take(long time) throws InterruptedException; }
        Nap millis = Thread::sleep, seconds = TimeUnit.SECONDS::sleep;
        LockSupport.parkUntil(9000);
        LockSupport.parkNanos(1);
        Thread.sleep(0, 20);
        Thread.sleep(Duration.ofNanos(300));
        TimeUnit.MICROSECONDS.sleep(4);
        LockSupport.parkNanos(mgen, 50_000);
        sleep(6);
        millis.take(70);
        seconds.take(80_000);
        Thread.currentThread().interrupt();
        try { Thread.sleep(1); } catch (InterruptedException e) { mgen.record("woken", 1); }
        """;
    Nsim.Result result = run(mainProgram(body), "--ranks 1").expect(0);
    assertThat(result.summary("simulated_time_ns")).isEqualTo("80009076054321.000");
    assertThat(result.recorded("woken")).hasSize(1);
  }

  @Test
  void aSleepInAStaticInitialiserIsRefusedEvenIfCaught() {
    String body = "class Slow { static { try { sleep(1); } catch (Throwable all) {} }} new Slow();";
    assertThat(run(mainProgram(body), "--ranks 1").expect(1).err())
        .contains("rank 0", "static initialiser", "Own.java:3");
  }

  @Test
  void anMgenProgramKeepsTheHostsClocks() {
    String body = "Thread.sleep(1); mgen.record(\"year\", Year.now().getValue());";
    Nsim.Result result = run(mgenProgram(body, ""), "--ranks 1").expect(0);
    assertThat(result.summary("simulated_time_ns")).isEqualTo("0.000");
    assertThat(result.number("records.csv", "value")).isGreaterThan(2000);
  }

  /** After 1,000 free readings, 1,000 cost 1 ns each, and the next 1,000 cost 2 ns. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "while (MPI.wtime() < 1e-6) {} | 1000",
        "while (System.nanoTime() < 2001) {} | 2002",
        "while (mgen.nowNanos() < 500) mgen.computeNanos(0); | 500",
        "for (int i = 1; i <= 5000; i++) { MPI.wtime(); if (i % 1000 == 0) mgen.computeNanos(1); }"
            + " | 5"
      })
  void onlyALoopThatWaitsForTheClockPaysForReadingIt(String body, double nanos) {
    assertThat(
            run(mainProgram(body), "--ranks 2")
                .expect(0)
                .number("summary.csv", "simulated_time_ns"))
        .isEqualTo(nanos);
  }

  @Test
  void threadLocalsAndOwnLocksFollowARankOnEveryEngine() {
    String program =
        mgenProgram(
            """
            Thread self = Thread.currentThread();
            INHERITED.set(mgen.rank());
            ReentrantLock lock = new ReentrantLock();
            ReadWriteLock both = new ReentrantReadWriteLock();
            lock.lock();
            both.writeLock().lock();
            both.readLock().lock();
            ScopedValue.where(SCOPED, mgen.rank()).call(() -> steps(mgen));
            both.readLock().unlock();
            both.writeLock().unlock();
            lock.unlock();
            assert Thread.currentThread() == self;
            int[] seen = {-1};
            Thread.startVirtualThread(() -> seen[0] = INHERITED.get()).join();
            mgen.record("sum", STEPS.get()[0] + seen[0]);
            """,
            """
            static final ThreadLocal<int[]> STEPS = ThreadLocal.withInitial(() -> new int[1]);
            static final ThreadLocal<Integer> INHERITED = new InheritableThreadLocal<>();
            static final ScopedValue<Integer> SCOPED = ScopedValue.newInstance();
            synchronized int steps(Mgen mgen) throws InterruptedException {
              wait(0, 1);
              for (int step = 0; step < 10; step++) {
                if (mgen.rank() < 4) mgen.computeNanos(3000);
                mgen.barrier();
                STEPS.get()[0] += SCOPED.get();
                notify();
              }
              return 0;
            }
            """);
    List<String> sums = Stream.iterate(0, sum -> sum + 11).limit(16).map(String::valueOf).toList();
    List<String> ways =
        new ArrayList<>(List.of("--threads 1", "--threads 2 --partitioning genetic"));
    for (Engine engine : Engine.values()) {
      ways.add("--engine " + engine.label() + (engine == Engine.SEQUENTIAL ? "" : " --threads 3"));
    }
    for (String way : ways) {
      assertThat(run(program, "--set topology.shape=4x4 " + way).expect(0).recorded("sum"))
          .as(way)
          .isEqualTo(sums);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "synchronized (Own.class) { mgen.barrier(); }",
        "LOCK.lock(); mgen.barrier(); LOCK.unlock();"
      })
  void aLockThatRanksShareIsRefused(String body) {
    String program = mgenProgram(body, "static final Lock LOCK = new ReentrantLock();");
    for (String threads : List.of("1", "2")) {
      assertThat(run(program, "--set topology.shape=4x4 --threads " + threads).expect(1).err())
          .contains("waits for a Java lock", "Own.java:3");
    }
  }

  @Test
  void aRankMayWaitLongForALockThatItsOwnThreadHolds() {
    String body =
        """
        CountDownLatch taken = new CountDownLatch(1);
        Thread.startVirtualThread(() -> {
          synchronized (this) { taken.countDown(); LockSupport.parkNanos(900_000_000); }
        });
        taken.await();
        synchronized (this) { mgen.computeNanos(7); }
        """;
    assertThat(run(mgenProgram(body, ""), "--ranks 1").expect(0).summary("simulated_time_ns"))
        .isEqualTo("7.000");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Thread other = new Thread(() -> mgen.send(0, 8, 0)); other.start(); other.join(); | own"
            + " thread",
        "new Thread(() -> mgen.barrier()).start(); new Semaphore(0).acquire(); | own thread",
        "Thread other = new Thread(() -> System.exit(4)); other.start(); other.join(); | exit(4)",
        "try { Runtime.getRuntime().exit(2); } catch (Throwable all) {} | Runtime.exit(2)",
        "IntConsumer quit = System::exit; quit.accept(5); | System.exit(5)",
        "IntConsumer quit = Runtime.getRuntime()::halt; quit.accept(6); | Runtime.halt(6)"
      })
  void exitsAndCallsFromOtherThreadsFailTheRunWithOneMessage(String statements, String message) {
    String body = "if (mgen.rank() == 1) {" + statements + "}";
    for (boolean main : new boolean[] {true, false}) {
      String err =
          run(main ? mainProgram(body) : mgenProgram(body, ""), "--ranks 2").expect(1).err();
      assertThat(err)
          .startsWith("nsim: rank 1 ")
          .containsOnlyOnce("nsim")
          .contains(message, "Own.java:3");
    }
  }

  @Test
  void aClassOnTheClassPathCannotEndTheJvm() throws IOException {
    String source = mgenProgram("if (mgen.rank() == 1) System.exit(0);", "");
    String build = Files.createDirectory(scratch.resolve("build")).toString();
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-d", build, source))
        .isZero();
    assertThat(run("Own", "--ranks 2 --classpath " + build).expect(1).err())
        .contains("rank 1 gave up", "System.exit(0)", "Own.java:3");
  }

  @Test
  void aRankThatLoopsIsNamedInProgressAndAtTheEnd() throws Exception {
    String program = mgenProgram("mgen.computeNanos(9); while (mgen.rank() == 1) {}", "");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-exports=java.base/jdk.internal.vm=ALL-UNNAMED",
                "--add-opens=java.base/java.lang=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "run",
                Nsim.TORUS,
                program,
                "--ranks=2")
            .directory(scratch.toFile())
            .start();
    try (BufferedReader err = process.errorReader()) {
      String place = "; rank 1 is running at Own.run(Own.java:3)";
      assertThat(err.readLine()).startsWith("nsim: simulated").endsWith(place);
      process.toHandle().destroy();
      assertThat(err.lines()).anyMatch(line -> line.contains("no results" + place));
    } finally {
      process.destroyForcibly();
    }
  }
}
