namespace Lane.Agents.Running;

/// <summary>Reads what a run has printed, from any process.</summary>
internal static class RunOutput
{
    public static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(30);

    /// <summary>Gives the log's bytes as they are.</summary>
    /// <param name="run">The run.</param>
    /// <param name="take">Hears each piece.</param>
    /// <param name="wait">If given, it is called whenever the log has no more, until the run ends or it answers false.</param>
    /// <param name="lastBytes">How much of what is there already to give.</param>
    public static void ReadBytes(RunRecord run, Action<ReadOnlySpan<byte>> take, Func<bool>? wait = null, long lastBytes = long.MaxValue)
    {
        var (path, buffer) = (run.PathOf(RunFiles.Log), new byte[1 << 16]);
        FileStream? log = null;
        try
        {
            for (var goesOn = true; goesOn;)
            {
                // Asked before reading, so that the last words of a run that has just ended are not missed.
                goesOn = wait is not null && RunStore.Current(run.Folder) is { IsRunning: true };
                if (log is null && File.Exists(path))
                {
                    log = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
                    log.Position = Math.Max(0, log.Length - lastBytes);
                    while (log.Position > 0 && log.ReadByte() is not ('\n' or -1))
                    {
                    }
                }

                for (int count; (count = log?.Read(buffer) ?? 0) > 0;)
                {
                    take(buffer.AsSpan(0, count));
                }

                goesOn = goesOn && wait!();
            }
        }
        finally
        {
            log?.Dispose();
        }
    }

    /// <summary>Gives the log as plain text, with a CLI's events put into words.</summary>
    public static Transcript ReadLines(RunRecord run, Action<string>? take, Func<bool>? wait = null, long lastBytes = long.MaxValue)
    {
        var transcript = new Transcript(take);
        var lines = new TerminalLines(transcript.Add);
        ReadBytes(run, lines.Add, wait, lastBytes);
        lines.Flush();
        transcript.Flush();
        return transcript;
    }

    public static List<string> LastLines(RunRecord run, int count)
    {
        var last = new Queue<string>();
        ReadLines(run, line =>
        {
            last.Enqueue(line);
            _ = last.Count > count && last.TryDequeue(out _);
        });
        return [.. last];
    }

    /// <summary>The plan that the run wrote, if any. In an interactive session Claude Code only names its plan's file.</summary>
    public static string? Plan(RunRecord run)
    {
        const string Plans = ".claude/plans/";
        string? named = null;
        void Look(string line) => named = line.LastIndexOf(Plans, StringComparison.Ordinal) is >= 0 and var at
            && string.Concat(line.Skip(at + Plans.Length).TakeWhile(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_')) is { Length: > 0 } name ? name : named;
        return RunStore.ReadText(run.PathOf(RunFiles.Plan)) ?? ReadLines(run, Look).Plan
            ?? (named is null ? null : RunStore.ReadText(Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), Plans, named + ".md")));
    }
}
