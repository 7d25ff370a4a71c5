using Lane.Code;

namespace Lane.Cli.Views;

/// <summary>One task in full.</summary>
internal static class TaskView
{
    public static void Write(CliContext cli, TaskDetail detail)
    {
        if (cli.Fields.IsChosen)
        {
            cli.Output.Row(cli.Fields.Row(detail.Task, detail));
        }
        else if (cli.Output.IsTerminal)
        {
            ForPeople(cli.Output, detail, cli.Fields.Code ?? TaskCode.None);
        }
        else
        {
            ForPrograms(cli.Output, detail, cli.Fields.Code ?? TaskCode.None);
        }
    }

    private static void ForPrograms(Output output, TaskDetail detail, TaskCode code)
    {
        output.Line($"{detail.Task.Name} {detail.Task.Title}");
        foreach (var (label, value) in TaskSheet.Facts(detail, code, Times.Show))
        {
            output.Line([$"{label}: ", .. value]);
        }

        if (detail.Body.Length > 0)
        {
            output.Block("\n" + detail.Body);
        }

        foreach (var (comment, _, answers, edited) in TaskSheet.Threads(detail))
        {
            // Quoting keeps a comment from passing for someone else's.
            output.Line();
            output.Line($"[{comment.Position}] {comment.Author} {(answers is null ? "commented" : $"replied to {answers}")} {Times.Show(comment.Created)}{edited}:");
            output.Block("> " + SafeText.Block(comment.Body).TrimEnd().Replace("\n", "\n> ", StringComparison.Ordinal));
        }
    }

    private static void ForPeople(Output output, TaskDetail detail, TaskCode code)
    {
        var width = Math.Min(output.Width, TaskSheet.ReadableWidth);
        List<List<Span>> lines = [.. TaskSheet.Heading(detail.Task, width), [new Span(new string('─', width), Style.Dim)], .. TaskSheet.FactLines(detail, code, width), .. TaskSheet.Prose(detail, width)];
        lines.ForEach(output.Line);
    }
}
