package nsim.examples.internal.models;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.run.Simulator;
import nsim.mgen.internal.ParameterValues;

/** A finished run of a bundled model that reads no files, with its results as tables of text. */
record ModelRun(Experiment experiment) {
  /** The parameters are name=value pairs with spaces between them. */
  static ModelRun of(String model, String parameters, long seed) {
    Map<String, String> given = new HashMap<>();
    for (String pair : parameters.strip().split(" +")) {
      given.put(pair.split("=")[0], pair.split("=")[1]);
    }
    BundledModel bundled =
        Models.ALL.stream().filter(each -> each.name().equals(model)).findFirst().orElseThrow();
    ParameterValues values = new ParameterValues(given);
    Experiment experiment = bundled.maker().make(values, new Setting(seed, Time.NEVER, null));
    assertThat(values.unknownAmong(values.asked())).isEmpty();
    new Simulator().until(experiment.end()).run(experiment.model());
    return new ModelRun(experiment);
  }

  long events() {
    return experiment.model().events();
  }

  /** One of the model's own columns of {@code model.csv}. */
  double number(String column) {
    return Double.parseDouble(experiment.results().get(column));
  }

  List<Map<String, String>> rows(String file) {
    for (Output output : experiment.outputs()) {
      if (output instanceof Output.Sheet sheet && sheet.fileName().equals(file)) {
        return sheet.rows().get().map(cells -> byName(sheet.columns(), cells)).toList();
      }
    }
    throw new AssertionError("the model writes no " + file);
  }

  List<String> column(String file, String name) {
    return rows(file).stream().map(row -> row.get(name)).toList();
  }

  private static Map<String, String> byName(List<String> columns, List<String> cells) {
    return IntStream.range(0, cells.size())
        .boxed()
        .collect(Collectors.toMap(columns::get, cells::get));
  }
}
