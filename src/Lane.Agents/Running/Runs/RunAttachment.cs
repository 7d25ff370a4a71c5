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
                File.WriteAllText(run.PathOf(RunFiles.Size), (size = now).ToString());
            }

            var count = Libc.WaitForInput(RunOutput.PollInterval, OwnTerminal.Keys) == 0 ? -1 : Libc.Read(OwnTerminal.Keys, keys);
            var typed = keys.AsSpan(0, Math.Max(0, count));
            var leaves = typed.IndexOf(Detach);

            // Between two of the run's commands no one reads the pipe, and it doesn't open.
            if (count > 0 && Libc.Open(run.PathOf(RunFiles.Keys), Libc.WriteOnly | Libc.NonBlocking | Libc.CloseOnExec) is >= 0 and var pipe)
            {
                Libc.Write(pipe, leaves < 0 ? typed : typed[..leaves]);
                _ = Libc.Close(pipe);
            }

            return count != 0 && leaves < 0 && !signal.IsRaised;
        }

        if (run.PrintsEvents)
        {
            RunOutput.ReadLines(run, line => OwnTerminal.Show(Encoding.UTF8.GetBytes(makeSafe(line) + "\r\n")), PassKeys);
        }
        else
        {
            RunOutput.ReadBytes(run, OwnTerminal.Show, PassKeys, BytesReplayed);
        }
    }
}
