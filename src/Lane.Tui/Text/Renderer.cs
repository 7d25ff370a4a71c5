using Lane.Extending;

namespace Lane.Tui.Text;

/// <summary>Has the program that the user chose lay Markdown out.</summary>
internal static class Renderer
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(10);

    private static bool hasFailed;

    /// <summary>The lines, or null if lane is to lay the text out itself.</summary>
    public static List<List<Span>>? TryRender(string markdown, int width)
    {
        if (Preferences.Renderer is not { } command || hasFailed)
        {
            return null;
        }

        var text = SafeText.Block(markdown).TrimEnd();
        if (command == UserSettings.None)
        {
            return Lines(text);
        }

        // Its output is a pipe, so it can't ask the terminal.
        var start = ShellRun.Start(command, "renderer");
        (start.Environment["COLUMNS"], start.Environment["CLICOLOR_FORCE"]) = ($"{width}", "1");
        var run = ShellRun.Of(start, Encoding.UTF8.GetBytes(text + "\n"), TimeLimit, 4 * Limits.DocumentBytes, CancellationToken.None);
        if (run.ExitCode == 0)
        {
            return Lines(run.Output);
        }

        hasFailed = true;
        var reason = run.ExitCode is null ? $"no answer in {Times.Show(TimeLimit)}" : run.Errors.Trim().Split('\n')[0] is { Length: > 0 } said ? said : $"exit {run.ExitCode}";
        Preferences.Complain($"Your renderer '{command}' failed ({reason}), so lane's own is used. Choose another with: lane config --user set renderer COMMAND");
        return null;
    }

    /// <summary>Keeps colours and drops every other escape sequence, since a task's text may have got through the renderer as one.</summary>
    private static List<List<Span>> Lines(string output)
    {
        var (lines, paint) = (new List<List<Span>>(), "");
        foreach (var line in output.TrimEnd().Replace("\t", "    ", StringComparison.Ordinal).Split('\n'))
        {
            var parts = line.TrimEnd('\r').Split('\e');
            var spans = new List<Span> { new(parts[0]) { Paint = paint } };
            foreach (var part in parts.Skip(1))
            {
                var end = part switch
                {
                    ['[', .. var rest] when rest.AsSpan().IndexOfAnyInRange('@', '~') is >= 0 and var at => at + 2,
                    [']', ..] => part.IndexOf('\a') is >= 0 and var bell ? bell + 1 : part.Length,
                    ['(' or ')', _, ..] => 2,
                    _ => Math.Min(1, part.Length),
                };
                if (part[..end] is ['[', .. var codes, 'm'] && codes.All(c => char.IsAsciiDigit(c) || c is ';' or ':'))
                {
                    var resets = codes.Split(';')[0].TrimStart('0') == "";
                    paint = resets ? (codes.Contains(';') ? codes : "") : paint == "" || paint.Length > 200 ? codes : $"{paint};{codes}";
                }

                spans.Add(new Span(part[end..]) { Paint = paint });
            }

            lines.Add(spans);
        }

        return lines;
    }
}
