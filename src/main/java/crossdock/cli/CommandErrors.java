package crossdock.cli;

import crossdock.convert.Explanation;
import crossdock.record.UsageException;
import picocli.CommandLine;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Says why a command was refused or has failed, and gives its exit status. */
final class CommandErrors implements IParameterExceptionHandler, IExecutionExceptionHandler {
  private final Terminal terminal;

  CommandErrors(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public int handleParseException(ParameterException fault, String[] arguments) {
    CommandLine command = fault.getCommandLine();
    terminal.err().println(fault.getMessage());
    if (!command.getSubcommands().isEmpty() && !(fault instanceof UnmatchedArgumentException)) {
      command.usage(terminal.err());
    } else {
      UnmatchedArgumentException.printSuggestions(fault, terminal.err());
      terminal.err().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return ExitStatus.USAGE;
  }

  @Override
  public int handleExecutionException(Exception fault, CommandLine command, ParseResult parsed) {
    return explain(fault);
  }

  int explain(Throwable fault) {
    terminal.fail(Explanation.of(fault), fault);
    return fault instanceof UsageException ? ExitStatus.USAGE : ExitStatus.REFUSED;
  }
}
