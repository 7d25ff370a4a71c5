using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Lane.Bench;

/// <summary>The terminal board on 10,000 tasks, in a pseudo-terminal of 160x45. A time ends with the last byte of a frame.</summary>
internal sealed partial class TuiBench(Workbench bench)
{
    private const int Starts = 11;
    private const nuint CloseOnExec = 0x5451;
    private const string FrameEnd = "\e[?2026l";

    public void Run()
    {
        Workbench.Progress("The terminal board on 10000 tasks");
        var lane = bench.Lane(new LaneBoards(bench).Filled("tui", SampleTasks.Make(10_000)), "tui");
        var times = new OrderedDictionary<string, List<double>> { ["First frame"] = [] };
        for (var i = 0; i < Starts; i++)
        {
            using var once = new Session(lane);
            times["First frame"].Add(once.FirstFrame);
        }

        using var session = new Session(lane);
        void Press(string job, IEnumerable<string> keys, string seen = "") => times[job] = [.. keys.Select(key => session.Press(key, seen))];
        static IEnumerable<string> Repeat(string keys, int count) => Enumerable.Repeat(keys, count).SelectMany(all => all.Select(key => $"{key}"));
        Press("Down a card", Repeat("j", 60));
        Press("To a column's end and back", Repeat("Gg", 15));
        Press("To the next column and back", Repeat("lh", 15));
        Press("Move a card, until it is shown there", Repeat("LH", 10));
        Press("Move a card, until it is saved", Repeat("LH", 10), "Moved");
        Press("Search every title, for each key", Repeat("o" + SampleTasks.Needle, 1));
        session.Press("\e", "");
        Press("Type a filter, for each key", Repeat("/" + SampleTasks.Needle, 1));
        Workbench.Table("The terminal board, 10,000 tasks", ["", "Median", "Slowest"], times.Select(job => new[] { job.Key, $"{Workbench.Median(job.Value):0.0} ms", $"{job.Value.Max():0.0} ms" }));
    }

    [LibraryImport("libc", EntryPoint = "openpty")]
    private static partial int OpenTerminal(out int master, out int slave, nint name, nint modes, [In] ushort[] size);

    [LibraryImport("libc", EntryPoint = "ioctl")]
    private static partial int Control(int descriptor, nuint request);

    private sealed class Session : IDisposable
    {
        private static readonly TimeSpan Quiet = TimeSpan.FromMilliseconds(150);
        private static readonly TimeSpan Limit = TimeSpan.FromSeconds(30);

        private readonly BlockingCollection<(long Time, string Text)> frames = [];
        private readonly SafeFileHandle far;
        private readonly FileStream keys, screen;
        private readonly Thread program, reader;

        public Session(Invocation lane)
        {
            if (OpenTerminal(out var master, out var slave, 0, 0, [45, 160, 0, 0]) != 0 || Control(master, CloseOnExec) != 0)
            {
                throw new InvalidOperationException("No pseudo-terminal could be opened.");
            }

            far = new(slave, ownsHandle: true);
            keys = new(new SafeFileHandle(master, ownsHandle: true), FileAccess.Write, bufferSize: 0);
            screen = new(new SafeFileHandle(master, ownsHandle: false), FileAccess.Read, bufferSize: 0);
            var path = new FileInfo($"/proc/self/fd/{slave}").LinkTarget!;
            (reader = new Thread(ReadFrames)).Start();
            var started = Stopwatch.GetTimestamp();
            (program = new Thread(() => (lane with { Input = path, Output = path }).Time())).Start();
            FirstFrame = Until("backlog", started);
        }

        public double FirstFrame { get; }

        /// <summary>Waits for the screen to rest, presses a key, and returns the milliseconds until a frame that holds some text.</summary>
        public double Press(string key, string seen)
        {
            while (frames.TryTake(out _, Quiet))
            {
            }

            var started = Stopwatch.GetTimestamp();
            keys.Write(Encoding.UTF8.GetBytes(key));
            return Until(seen, started);
        }

        public void Dispose()
        {
            keys.Write("\x03"u8);
            program.Join();
            far.Dispose();
            reader.Join();
            screen.Dispose();
            keys.Dispose();
            frames.Dispose();
        }

        private double Until(string seen, long started)
        {
            while (frames.TryTake(out var frame, Limit))
            {
                if (frame.Text.Contains(seen, StringComparison.Ordinal))
                {
                    return Stopwatch.GetElapsedTime(started, frame.Time).TotalMilliseconds;
                }
            }

            throw new InvalidOperationException($"The terminal board drew no frame with '{seen}'.");
        }

        private void ReadFrames()
        {
            var (bytes, text) = (new byte[1 << 16], "");
            try
            {
                for (int count; (count = screen.Read(bytes)) > 0;)
                {
                    var parts = (text + Encoding.Latin1.GetString(bytes, 0, count)).Split(FrameEnd);
                    Array.ForEach(parts[..^1], frame => frames.Add((Stopwatch.GetTimestamp(), frame)));
                    text = parts[^1];
                }
            }
            catch (IOException)
            {
                // The other end has closed.
            }
        }
    }
}
