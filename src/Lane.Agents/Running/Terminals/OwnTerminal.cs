using System.Text;

namespace Lane.Agents.Running;

/// <summary>The person's terminal, in raw mode until this is disposed, so that every key reaches an agent as it is typed.</summary>
internal sealed class OwnTerminal : IDisposable
{
    public const int Keys = 0;
    private const int Screen = 1;
    private const int AfterOutput = 1;

    private readonly byte[] modes = new byte[Libc.OpaqueBytes];

    public OwnTerminal()
    {
        if (Libc.GetModes(Keys, modes) != 0)
        {
            throw LaneException.Usage("This needs a terminal.", "Run it in one, with nothing piped in or out.");
        }

        var raw = (byte[])modes.Clone();
        Libc.MakeRaw(raw);
        _ = Libc.SetModes(Keys, AfterOutput, raw);
    }

    /// <summary>What puts a screen back as a shell expects it: colours, cursor, mouse, pasting and the main screen.</summary>
    public static ReadOnlySpan<byte> Reset => "\e[0m\e[?25h\e[?1000l\e[?1002l\e[?1003l\e[?1006l\e[?1004l\e[?2004l\e[?1047l"u8;

    public static void Show(ReadOnlySpan<byte> bytes)
    {
        for (var count = 1; count > 0 && !bytes.IsEmpty; bytes = bytes[count..])
        {
            count = Libc.Write(Screen, bytes);
        }
    }

    /// <summary>A line that the person types, outside raw mode. Null if a signal comes first.</summary>
    public static string? ReadLine(StopSignal signal)
    {
        while (Libc.WaitForInput(TimeSpan.FromMilliseconds(100), Keys) == 0)
        {
            if (signal.IsRaised)
            {
                return null;
            }
        }

        var line = new byte[4096];
        return Encoding.UTF8.GetString(line, 0, Math.Max(0, Libc.Read(Keys, line)));
    }

    public void Dispose()
    {
        Show(Reset);
        _ = Libc.SetModes(Keys, AfterOutput, modes);
    }
}
