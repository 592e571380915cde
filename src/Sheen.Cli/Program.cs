using System.CommandLine;
using Sheen.Audio;

namespace Sheen.Cli;

internal static class Program
{
    private static int Main(string[] args)
    {
        StandardOutput.UseUnicode();
        using var interruption = new Interruption();
        string command = "sheen";
        try
        {
            // Without this, a file named "@take2.wav" would be read as a list of arguments.
            var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
            args = args is [] or ["help", ..] ? [.. args.Skip(1), "--help"] : args;
            ParseResult parsed = CommandList.CreateRoot().Parse(args, configuration);
            command = Help.FullName(parsed.CommandResult);
            Usage.Check(parsed, args);
            return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
        }
        catch (UsageException exception)
        {
            Messages.Error($"{exception.Message.TrimEnd('.')}. See '{command} --help'.");
            return ExitCode.Usage;
        }
        catch (OutputClosedException)
        {
            return ExitCode.Done;
        }
        catch (OperationCanceledException)
        {
            Messages.Info("Interrupted.");
            return ExitCode.Interrupted;
        }
        catch (Exception exception) when (exception is FileFailureException || FileErrors.IsExpected(exception))
        {
            Messages.Error(FileErrors.Describe(exception));
            return ExitCode.Failed;
        }
        catch (Exception exception) when (Environment.GetEnvironmentVariable("SHEEN_DEBUG") is null)
        {
            Messages.Error(
                $"internal error ({exception.GetType().Name}: {exception.Message}). Please report it; SHEEN_DEBUG=1 shows where.");
            return ExitCode.Failed;
        }
    }
}
