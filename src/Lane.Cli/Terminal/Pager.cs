using System.Diagnostics;
using System.Runtime.InteropServices;
using Lane.Extending;

namespace Lane.Cli.Terminal;

/// <summary>Shows long output in the pager that the user has set. Without that setting there is none.</summary>
internal static class Pager
{
    /// <summary>The commands that only print and end. One that asks, opens an editor or reports progress needs the terminal itself.</summary>
    private static readonly string[] Paged = ["help", "list", "ready", "board", "show", "search", "view", "tree", "graph", "roadmap", "log", "diff", "completed", "metrics", "conflicts"];

    public static bool Suits(Output output, string command) =>
        output.IsTerminal && !output.IsJson && Paged.Contains(command) && Environment.GetEnvironmentVariable("TERM") != "dumb" && StandardStream.Input.IsTerminal && Preferences.Pager is not null;

    /// <summary>Pages the text if it is longer than the screen. False if it has still to be printed.</summary>
    public static bool TryShow(ReadOnlySpan<byte> text)
    {
        if (text.Count((byte)'\n') < StandardStream.Output.Size.Rows)
        {
            return false;
        }

        var start = ShellRun.Start(Preferences.Pager!, "pager");
        start.RedirectStandardInput = true;

        // As for git: less shows colours rather than their codes.
        start.Environment.TryAdd("LESS", "FRX");

        // Ctrl-C is for the pager. If it ended lane, the shell and the pager would both read the keys.
        using var interrupts = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        using var pager = Process.Start(start)!;
        try
        {
            using var input = pager.StandardInput.BaseStream;
            input.Write(text);
        }
        catch (IOException)
        {
            // The reader has seen enough.
        }

        pager.WaitForExit();
        if (pager.ExitCode is not (ShellRun.NotFound or ShellRun.NotFound - 1))
        {
            return true;
        }

        Preferences.Complain($"Your pager '{Preferences.Pager}' could not be started. Choose another with: lane config --user set pager COMMAND");
        return false;
    }
}
