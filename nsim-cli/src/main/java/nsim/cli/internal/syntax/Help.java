package nsim.cli.internal.syntax;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import picocli.AutoComplete;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The help pages and the completion script of a program's commands, as picocli lays them out. */
public final class Help {
  private final picocli.CommandLine root;

  public Help(String name, String description, List<String> examples, List<Command> commands) {
    root = new picocli.CommandLine(withStandardOptions(page(description, examples).name(name)));
    for (Command command : commands) {
      CommandSpec page = page(command.description(), command.examples());
      for (Operand operand : command.operands()) {
        page.addPositional(describe(operand, page.positionalParameters().size()));
      }
      for (Option option : command.options()) page.addOption(describe(option));
      root.addSubcommand(command.name(), withStandardOptions(page));
    }
  }

  public void printOverview(PrintWriter writer) {
    root.usage(writer);
  }

  public void print(Command command, PrintWriter writer) {
    Objects.requireNonNull(root.getSubcommands().get(command.name())).usage(writer);
  }

  public String completionScript() {
    return AutoComplete.bash(root.getCommandName(), root);
  }

  private static CommandSpec page(String description, List<String> examples) {
    CommandSpec page = CommandSpec.create();
    page.usageMessage()
        .description(description)
        .sortOptions(false)
        .footerHeading(examples.size() == 1 ? "%nExample:%n" : "%nExamples:%n")
        .footer(examples.stream().map(example -> "  " + example).toArray(String[]::new));
    return page;
  }

  private static CommandSpec withStandardOptions(CommandSpec page) {
    return page.mixinStandardHelpOptions(true);
  }

  private static PositionalParamSpec describe(Operand operand, int index) {
    PositionalParamSpec.Builder described =
        PositionalParamSpec.builder()
            .paramLabel(operand.label())
            .description(operand.description())
            .index(index + (operand.repeats() ? "..*" : ""))
            .required(operand.isRequired());
    return (switch (operand.kind()) {
          case TEXT -> described.type(String.class).arity("1");
          case PATH -> described.type(Path.class).arity("1");
          case TEXTS -> described.type(String[].class).arity("0..1");
          case PATHS -> described.type(Path[].class).arity("1..*");
        })
        .build();
  }

  private static OptionSpec describe(Option option) {
    return OptionSpec.builder(option.name())
        .paramLabel(option.label())
        .description(option.description())
        .required(option.kind() == Option.Kind.REQUIRED_LIST)
        .type(
            switch (option.kind()) {
              case FLAG -> boolean.class;
              case TEXT -> String.class;
              case PATH -> Path.class;
              case LIST, REQUIRED_LIST -> String[].class;
            })
        .build();
  }
}
