namespace Lane.Cli.Commands;

/// <summary>One line on a terminal that says what a long command is doing. A short command never shows it.</summary>
internal sealed class ProgressLine : IDisposable
{
    private const string Erase = "\r\e[K";

    /// <summary>After so long with no step to show, it at least shows that it is alive.</summary>
    private const int SilentMilliseconds = 5_000;

    private readonly ManualResetEventSlim done = new();
    private readonly Thread? painter;
    private volatile string? text;

    public ProgressLine(CliContext cli)
    {
        if (StandardStream.Error.IsTerminal && !cli.Output.IsQuiet && Environment.GetEnvironmentVariable("TERM") != "dumb")
        {
            (painter = new Thread(Paint) { IsBackground = true }).Start();
        }
    }

    /// <summary>Null leaves the line as it is.</summary>
    public void Show(string? step) => text = step ?? text;

    public void Dispose()
    {
        done.Set();
        painter?.Join();
        done.Dispose();
    }

    /// <summary>It writes only when the text changes, so that it doesn't keep erasing a prompt for a password.</summary>
    private void Paint()
    {
        var (shown, started) = ((string?)null, Environment.TickCount64);
        try
        {
            for (var wait = 700; !done.Wait(wait); wait = 100)
            {
                if ((text ?? (Environment.TickCount64 - started > SilentMilliseconds ? "Working" : null)) is { } step && step != shown)
                {
                    StandardStream.Error.Write(Encoding.UTF8.GetBytes($"{Erase}{shown = step}...\r"));
                }
            }

            StandardStream.Error.Write(Encoding.UTF8.GetBytes(shown is null ? "" : Erase));
        }
        catch (Exception error) when (error is BrokenPipeException or IOException)
        {
            // A terminal that has gone is no reason to stop.
        }
    }
}
