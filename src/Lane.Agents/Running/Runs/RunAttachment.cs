using System.Text;

namespace Lane.Agents.Running;

/// <summary>Joins the person's terminal to a run's, from another process.</summary>
internal static class RunAttachment
{
    /// <summary>Ctrl-].</summary>
    private const byte Detach = 0x1d;
    private const int BytesReplayed = 64 << 10;

    /// <summary>Shows the run's terminal and passes keys to it, until the run ends or the person detaches.</summary>
    /// <param name="run">The run.</param>
    /// <param name="makeSafe">Cleans a line that was an event.</param>
    public static void Attach(RunRecord run, Func<string, string> makeSafe)
    {
        using var signal = new StopSignal();
        using var terminal = new OwnTerminal();
        var (keys, size) = (new byte[4096], (WindowSize?)null);
        bool PassKeys()
        {
            if (WindowSize.OfOwnTerminal() is var now && now != size)
            {
                size = now;
                Resize(run, now);
            }

            var count = Libc.WaitForInput(RunOutput.PollInterval, OwnTerminal.Keys) == 0 ? -1 : Libc.Read(OwnTerminal.Keys, keys);
            var typed = keys.AsSpan(0, Math.Max(0, count));
            var leaves = typed.IndexOf(Detach);
            Type(run, leaves < 0 ? typed : typed[..leaves]);
            return count != 0 && leaves < 0 && !signal.IsRaised;
        }

        Show(run, OwnTerminal.Show, makeSafe, PassKeys, BytesReplayed);
    }

    public static void Resize(RunRecord run, WindowSize size) => File.WriteAllText(run.PathOf(RunFiles.Size), size.ToString());

    public static void Type(RunRecord run, ReadOnlySpan<byte> keys)
    {
        // Between two of the run's commands no one reads the pipe, and it doesn't open.
        if (!keys.IsEmpty && Libc.Open(run.PathOf(RunFiles.Keys), Libc.WriteOnly | Libc.NonBlocking | Libc.CloseOnExec) is >= 0 and var pipe)
        {
            // A long paste fills the pipe faster than the run empties it.
            for (var tries = 0; !(keys = keys[Libc.Write(pipe, keys)..]).IsEmpty && tries < 50; tries++)
            {
                Thread.Sleep(RunOutput.PollInterval);
            }

            _ = Libc.Close(pipe);
        }
    }

    /// <summary>Gives a terminal what the run prints, from its last bytes so far, until it ends or <paramref name="wait"/> answers false.</summary>
    public static void Show(RunRecord run, Action<ReadOnlySpan<byte>> show, Func<string, string> makeSafe, Func<bool> wait, int lastBytes)
    {
        if (run.PrintsEvents)
        {
            RunOutput.ReadLines(run, line => show(Encoding.UTF8.GetBytes(makeSafe(line) + "\r\n")), wait);
        }
        else
        {
            RunOutput.ReadBytes(run, show, wait, lastBytes);
        }
    }
}
