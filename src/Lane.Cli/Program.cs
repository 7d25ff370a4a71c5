using Lane.Cli.Commands;
using Lane.Interop.Import;

namespace Lane.Cli;

internal static class Program
{
    public static int ExitCode(LaneException error) => error.Kind switch
    {
        ErrorKind.Usage => 2,
        ErrorKind.Refused => 3,
        ErrorKind.Remote => 4,
        ErrorKind.NothingToPick => 5,
        _ => 1,
    };

    /// <summary>Runs a command line, reports any failure to <paramref name="output"/>, and returns the exit code.</summary>
    public static int Execute(string[] args, Output output, CancellationToken cancel = default)
    {
        try
        {
            var code = Run(args, output, cancel);
            output.Finish();
            return code;
        }
        catch (BrokenPipeException)
        {
            // Whoever was reading, such as `head`, has seen enough.
            return 0;
        }
        catch (Exception error) when (error is not OperationCanceledException || !cancel.IsCancellationRequested)
        {
            return Fail(output, error switch
            {
                LaneException known => known,
                IOException when output.FollowsAChange => new LaneException(
                    ErrorKind.Failed, "output_failed", $"The change was saved, but its result could not be printed: {error.Message}.", "Don't run the command again. See what it did with: lane log --last 5", error),
                IOException or UnauthorizedAccessException => LaneException.FromSystem(error),
                _ => new LaneException(ErrorKind.Failed, "internal_error", $"lane hit a bug: {error.GetType().Name}: {error.Message}", "Please report it, with the output of the same command under LANE_DEBUG=1.", error),
            });
        }
    }

    private static int Main(string[] args) => Execute(args, new Output { IsJson = CommandLine.AsksForJson(args) });

    private static int Run(string[] args, Output output, CancellationToken cancel)
    {
        if (output.Capture is null && Plugins.TryRun(args) is { } ending)
        {
            return ending;
        }

        var line = CommandLine.Parse(args);
        if (TuiCommand.StandsForHelp(line, output))
        {
            line = CommandLine.Parse([TuiCommand.Name, .. args]);
        }

        (output.IsJson, output.IsQuiet) = (line.Has(GlobalOptions.Json), line.Has(GlobalOptions.Quiet));
        output.AllowsColor = !line.Has(GlobalOptions.NoColor);
        Preferences.OnProblem = output.IsQuiet ? null : Output.WriteError;
        if (Pager.Suits(output, line.Has(GlobalOptions.Help) ? "help" : line.Command?.Name ?? "help"))
        {
            output.HoldForPager();
        }

        if (line.Has(GlobalOptions.Version))
        {
            VersionCommand.Write(output);
            return 0;
        }

        if (line.Has(GlobalOptions.Help) || line.Command is null)
        {
            HelpView.Write(output, line.Command);
            return 0;
        }

        output.Advice = text => BoardAdvice.Aim(text, BoardAdvice.Options(line));
        using var cli = new CliContext(line, output) { Cancellation = cancel };
        try
        {
            line.Run(cli);
        }
        catch (LaneException error) when (error.Code == "no_board")
        {
            if (cli.HasNoBoardAtAll && Importer.Suggestion(cli.Repository) is { } suggestion)
            {
                throw new LaneException(error.Kind, error.Code, error.Message, $"{suggestion}   Or start an empty one: lane init", error);
            }

            throw;
        }

        return cli.ExitCode;
    }

    private static int Fail(Output output, LaneException error)
    {
        try
        {
            output.Error(error);
        }
        catch (Exception unwritable) when (unwritable is BrokenPipeException or IOException)
        {
            // The exit code still tells.
        }

        return ExitCode(error);
    }
}
