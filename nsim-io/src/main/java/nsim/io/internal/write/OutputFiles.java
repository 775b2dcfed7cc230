package nsim.io.internal.write;

import java.io.IOException;
import java.io.Writer;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.ProcessHeap;
import nsim.examples.internal.models.Output;
import nsim.examples.internal.models.circuit.Wave;

/** Writes a model's own results: tables as CSV, and waves as a value change dump (IEEE 1364). */
public final class OutputFiles {
  /** A dump's codes for its signals are made of the printable characters of ASCII. */
  private static final int CODE_DIGITS = '~' - '!' + 1;

  private OutputFiles() {}

  public static ResultFolder.Content of(Output output) {
    return switch (output) {
      case Output.Sheet sheet -> table(sheet);
      case Output.Waveform waveform -> writer -> dump(waveform, writer);
    };
  }

  /** Unlike a {@link CsvTable}, a sheet may have two columns of one name. */
  private static ResultFolder.Content table(Output.Sheet sheet) {
    return writer -> {
      Iterator<List<String>> rows = sheet.rows().get().iterator();
      writer.write(line(sheet.columns()));
      while (rows.hasNext()) writer.write(line(rows.next()));
    };
  }

  private static String line(List<String> cells) {
    return cells.stream().map(CsvTable::escaped).collect(Collectors.joining(",", "", "\n"));
  }

  /** It has no date, so that runs can be compared. A tick is shown as a nanosecond. */
  private static void dump(Output.Waveform waveform, Writer writer) throws IOException {
    List<Wave> waves = waveform.waves();
    List<String> codes = IntStream.range(0, waves.size()).mapToObj(OutputFiles::code).toList();
    writer.write("$version nsim $end\n$timescale 1ns $end\n$scope module circuit $end\n");
    for (int wave = 0; wave < waves.size(); wave++) {
      writer.write("$var wire 1 " + codes.get(wave) + " " + waves.get(wave).name() + " $end\n");
    }
    writer.write("$upscope $end\n$enddefinitions $end\n#0\n$dumpvars\n");
    ProcessHeap due = new ProcessHeap(new int[waves.size()]);
    for (int wave = 0; wave < waves.size(); wave++) {
      due.put(wave, value(writer, waves.get(wave), codes.get(wave), 0));
    }
    writer.write("$end\n");
    int[] written = new int[waves.size()];
    long now = 0;
    while (due.firstTime() != Time.NEVER) {
      if (due.firstTime() > now) {
        now = due.firstTime();
        writer.write("#" + now + "\n");
      }
      int wave = due.first();
      due.put(wave, value(writer, waves.get(wave), codes.get(wave), ++written[wave]));
    }
    writer.write("#" + (waveform.last() + 1) + "\n");
  }

  /** Writes a wave's value after so many changes, and returns the time of the next. */
  private static long value(Writer writer, Wave wave, String code, int changes) throws IOException {
    writer.append(wave.valueAfter(changes) ? '1' : '0').append(code).append('\n');
    return changes < wave.changes() ? wave.timeOf(changes) : Time.NEVER;
  }

  private static String code(int number) {
    String lowest = Character.toString('!' + number % CODE_DIGITS);
    return number < CODE_DIGITS ? lowest : lowest + code(number / CODE_DIGITS);
  }
}
