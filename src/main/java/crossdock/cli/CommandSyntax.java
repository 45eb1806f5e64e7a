package crossdock.cli;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * What a command takes, in the order of its help. Each argument that was given goes to its consumer
 * before the command runs. Picocli's annotations would say the same, but reading them takes longer
 * than converting a small file.
 */
final class CommandSyntax {
  private final CommandSpec spec;
  private final List<Runnable> handOvers = new ArrayList<>();
  private @Nullable CommandSyntax parent;

  /** A command that only holds others. */
  CommandSyntax(String name, String summary) {
    this.spec = CommandSpec.create();
    describe(name, summary);
  }

  /** A command whose action gives the exit status. */
  CommandSyntax(String name, String summary, Callable<Integer> action) {
    Callable<Integer> afterArguments =
        () -> {
          handOver();
          return action.call();
        };
    this.spec = CommandSpec.wrapWithoutInspection(afterArguments);
    describe(name, summary);
  }

  private void describe(String name, String summary) {
    Map<String, String> statuses = new LinkedHashMap<>();
    statuses.put(String.valueOf(ExitStatus.DONE), "done");
    statuses.put(String.valueOf(ExitStatus.REFUSED), "input or routes refused");
    statuses.put(String.valueOf(ExitStatus.USAGE), "wrong usage");
    statuses.put(String.valueOf(ExitStatus.DONE_WITH_REJECTS), "done with rejects");
    String version = CommandSyntax.class.getPackage().getImplementationVersion();
    spec.name(name)
        .version("crossdock " + requireNonNullElse(version, "(not packaged)"))
        .usageMessage()
        .description(summary)
        .sortOptions(false)
        .synopsisSubcommandLabel("COMMAND")
        .exitCodeListHeading("%nExit status:%n")
        .exitCodeList(statuses);
  }

  private void handOver() {
    if (parent != null) {
      parent.handOver();
    }
    handOvers.forEach(Runnable::run);
  }

  private <T> CommandSyntax add(ArgSpec argument, Consumer<T> consumer) {
    spec.add(argument);
    handOvers.add(
        () -> {
          if (!argument.originalStringValues().isEmpty()) {
            consumer.accept(argument.getValue());
          }
        });
    return this;
  }

  /** The next argument without a name, which must be given. */
  CommandSyntax operand(String label, String help, Consumer<String> consumer) {
    return add(nextOperand(label, help).arity("1").required(true).build(), consumer);
  }

  CommandSyntax optionalOperand(String label, String help, Consumer<String> consumer) {
    return add(nextOperand(label, help).arity("0..1").build(), consumer);
  }

  private PositionalParamSpec.Builder nextOperand(String label, String help) {
    return PositionalParamSpec.builder()
        .index(String.valueOf(spec.positionalParameters().size()))
        .paramLabel(label)
        .type(String.class)
        .description(help);
  }

  <T> CommandSyntax option(
      String name, String label, Class<T> type, String help, Consumer<T> consumer) {
    return add(
        OptionSpec.builder(name).paramLabel(label).type(type).description(help).build(), consumer);
  }

  /** An option that takes {@code KEY=VALUE}, any number of times. */
  CommandSyntax pairs(String name, String help, Map<String, String> target) {
    OptionSpec.Builder option = OptionSpec.builder(name).paramLabel("KEY=VALUE").description(help);
    return this.<Map<String, String>>add(
        option.type(Map.class).auxiliaryTypes(String.class, String.class).build(), target::putAll);
  }

  CommandSyntax flag(String name, String help, Consumer<Boolean> consumer) {
    OptionSpec flag =
        OptionSpec.builder(name).type(boolean.class).initialValue(false).description(help).build();
    spec.add(flag);
    handOvers.add(() -> consumer.accept(flag.getValue()));
    return this;
  }

  /** Adds arguments that several commands share. */
  CommandSyntax with(Consumer<CommandSyntax> shared) {
    shared.accept(this);
    return this;
  }

  CommandSyntax subcommand(CommandSyntax command) {
    command.parent = this;
    spec.addSubcommand(command.spec.name(), command.finish());
    return this;
  }

  /** Adds the options that every command has, and gives the whole. */
  CommandSpec finish() {
    return spec.addOption(
            OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help message and exit.")
                .build())
        .addOption(
            OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Print version information and exit.")
                .build());
  }
}
