using System.Text.Encodings.Web;
using System.Text.Json;

namespace Lane.Cli.Terminal;

/// <summary>Where a command's words go: data to standard output, notes and errors to standard error.</summary>
internal sealed class Output
{
    private const int UsualWidth = 80;
    private const int LeastWidth = 20;
    private const int MostWidth = 2_000;

    private readonly byte[] buffer = new byte[1 << 15];
    private int used;
    private (MemoryStream Data, List<string> Notes)? held;

    public bool IsJson { get; set; }

    public bool IsQuiet { get; set; }

    public bool AllowsColor { get; set; } = true;

    /// <summary>Aims the commands that notes and hints suggest at the board in use.</summary>
    public Func<string, string> Advice { get; set; } = text => text;

    /// <summary>Whether a change was saved, so that a failure to print must not lead anyone to make it again.</summary>
    public bool FollowsAChange { get; set; }

    /// <summary>Where data goes in place of standard output, for a command that another one runs.</summary>
    public Stream? Capture { get; init; }

    /// <summary>Hears the notes in place of standard error.</summary>
    public Action<string>? OnNotice { get; init; }

    /// <summary>The client of a server's that all of it goes to.</summary>
    public Commands.Caller? Caller { get; init; }

    /// <summary>Whether a person is reading, rather than a program.</summary>
    public bool IsTerminal { get => Capture is null ? field : Caller?.Columns is not null; } = StandardStream.Output.IsTerminal;

    public int Width { get => Caller is null ? field : Math.Clamp(Caller.Columns ?? UsualWidth, LeastWidth, MostWidth); } =
        Math.Max(LeastWidth, StandardStream.Output.Columns is > 0 and var columns ? columns : UsualWidth);

    public bool UsesColor => Caller is not null ? Caller.UsesColor
        : AllowsColor && Environment.GetEnvironmentVariable("NO_COLOR") is not { Length: > 0 } && Environment.GetEnvironmentVariable("TERM") != "dumb" && Preferences.WantsColor;

    private Stream Destination => Capture ?? (Stream?)held?.Data ?? StandardStream.Output;

    /// <summary>Writes a line that is already safe to standard error.</summary>
    public static void WriteError(string line)
    {
        try
        {
            StandardStream.Error.Write(Encoding.UTF8.GetBytes(line + "\n"));
        }
        catch (Exception error) when (error is BrokenPipeException or IOException)
        {
            // A note that no one can read is no reason to stop.
        }
    }

    public void Line(params IEnumerable<Span> spans)
    {
        var paints = IsTerminal && UsesColor;
        Write(string.Concat(spans.Select(span => paints ? span.Painted() : span.Text)).TrimEnd(' '));
        Write("\n");
    }

    /// <summary>A line of values between tabs, for programs.</summary>
    public void Row(params ReadOnlySpan<string> values)
    {
        for (var i = 0; i < values.Length; i++)
        {
            var end = i + 1 < values.Length ? "\t" : "\n";
            if (!TryWritePlain(values[i], end[0]))
            {
                Write(SafeText.Line(values[i]));
                Write(end);
            }
        }
    }

    /// <summary>Text of several lines, ended by a line break.</summary>
    public void Block(string text) => Write(SafeText.Block(text.TrimEnd('\r', '\n')) + "\n");

    /// <summary>Says that something was done, unless asked to be quiet.</summary>
    public void Confirm(params IEnumerable<Span> spans)
    {
        if (!IsQuiet)
        {
            Line(spans);
        }
    }

    /// <summary>Prints one JSON object, whose members <paramref name="members"/> writes.</summary>
    public void Json(Action<Utf8JsonWriter> members)
    {
        // The output is never part of a web page, so text needs no escaping beyond JSON's own.
        using (var json = new Utf8JsonWriter(Raw(), new JsonWriterOptions { Indented = IsTerminal, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, SkipValidation = true }))
        {
            json.WriteStartObject();
            members(json);
            json.WriteEndObject();
        }

        Write("\n");
    }

    /// <summary>Standard output itself, for bytes.</summary>
    public Stream Raw()
    {
        Flush();
        return Destination;
    }

    public void Notice(string text)
    {
        if (IsQuiet)
        {
            return;
        }

        if (OnNotice is null)
        {
            ToError(new Span(Advice(text), Style.Yellow));
        }
        else
        {
            OnNotice(Advice(text));
        }
    }

    public void Error(LaneException error)
    {
        Caller?.Failure = error;
        if (held is not null)
        {
            Finish();
        }

        if (IsJson)
        {
            this.Json(("error", new JsonObject(("code", error.Code), ("message", error.Message), ("hint", Advice(error.Hint)))));
            Flush();
        }
        else
        {
            // What a script printed keeps its lines, indented so that none can pass for lane's own.
            var lines = error.Code.StartsWith("script_", StringComparison.Ordinal) ? error.Message.Split('\n') : [error.Message];
            ToError(new Span("error: ", Style.Red | Style.Bold), lines[0]);
            Array.ForEach(lines[1..], line => ToError("  ", line));
            ToError(new Span("hint: ", Style.Cyan), Advice(error.Hint));
        }

        if (Environment.GetEnvironmentVariable("LANE_DEBUG") is "1")
        {
            StandardStream.Error.Write(Encoding.UTF8.GetBytes(SafeText.Block($"{error.InnerException ?? error}\n")));
        }
    }

    /// <summary>Keeps the data back until <see cref="Finish"/>, and with it the notes that follow it.</summary>
    public void HoldForPager() => held = (new MemoryStream(), []);

    /// <summary>Prints all that is left, through the pager if it was held for that.</summary>
    public void Finish()
    {
        Flush();
        if (held is var (data, notes))
        {
            held = null;
            var text = data.GetBuffer().AsSpan(0, (int)data.Length);
            Destination.Write(Pager.TryShow(text) ? [] : text);
            notes.ForEach(WriteError);
        }
    }

    public void Flush()
    {
        (var count, used) = (used, 0);
        Destination.Write(buffer, 0, count);
    }

    /// <summary>Writes a line that is already safe to standard error, after the data so far.</summary>
    public void ErrorLine(string line)
    {
        Flush();
        if (Caller is not null)
        {
            Caller.Errors.Append(line).Append('\n');
        }
        else if (held is { Data.Length: > 0, Notes: var notes })
        {
            notes.Add(line);
        }
        else
        {
            WriteError(line);
        }
    }

    private void ToError(params Span[] spans)
    {
        var paints = (Caller is not null || StandardStream.Error.IsTerminal) && UsesColor;
        ErrorLine(string.Concat(spans.Select(span => paints ? span.Painted() : span.Text)));
    }

    /// <summary>Most of a long list is short, printable ASCII, which one pass can both check and encode.</summary>
    private bool TryWritePlain(string text, char end)
    {
        var room = buffer.AsSpan(used);
        if (text.Length >= room.Length)
        {
            return false;
        }

        for (var i = 0; i < text.Length; i++)
        {
            if (!char.IsBetween(text[i], ' ', '~'))
            {
                return false;
            }

            room[i] = (byte)text[i];
        }

        room[text.Length] = (byte)end;
        used += text.Length + 1;
        return true;
    }

    private void Write(string text)
    {
        if (Encoding.UTF8.TryGetBytes(text, buffer.AsSpan(used), out var count))
        {
            used += count;
        }
        else
        {
            Raw().Write(Encoding.UTF8.GetBytes(text));
        }
    }
}
