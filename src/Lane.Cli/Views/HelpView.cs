using Lane.Cli.Commands;

namespace Lane.Cli.Views;

/// <summary>The help: an overview that opens with what a newcomer needs, and a page for each command.</summary>
internal static class HelpView
{
    private const int MostWidth = 100;

    public static void Write(Output output, LaneCommand? command)
    {
        if (output.IsJson)
        {
            HelpJson.Write(output, command);
            return;
        }

        if (command is null)
        {
            Overview(output);
            return;
        }

        Paragraph(output, command.Description + ".");
        output.Line();
        var arguments = command.Arguments.Select(argument => argument.Arity.MinimumNumberOfValues == 0 ? $" [{argument.Name}]" : $" {argument.Name}");
        output.Line(new Span("Usage: ", Style.Bold), $"lane {command.Name}{string.Concat(arguments)} [options]");
        if (command.Details is not null)
        {
            output.Line();
            Paragraph(output, command.Details);
        }

        Section(output, "Arguments", command.Arguments.Select(argument => (argument.Name, argument.Description!)));
        Section(output, "Options", command.Options.Select(Describe));
        Examples(output, command.Examples.Count == 1 ? "Example" : "Examples", command.Examples);
        output.Line();
        Paragraph(output, new Span("Every command also takes -C DIR, --board NAME, --personal, --json, --fields, --quiet and --no-color.", Style.Dim));
    }

    public static void WriteQuery(Output output)
    {
        if (output.IsJson)
        {
            output.Json(("topic", QueryHelp.Topic), ("summary", $"{QueryHelp.Summary} {QueryHelp.Keys}"), ("forms", QueryHelp.Forms.Select(form => new JsonObject(("example", form.Label), ("meaning", form.Text)))));
            return;
        }

        Paragraph(output, QueryHelp.Summary);
        Section(output, "Conditions", QueryHelp.Forms);
        output.Line();
        Paragraph(output, QueryHelp.Keys);
    }

    public static void WriteExtending(Output output)
    {
        if (output.IsJson)
        {
            output.Json(("topic", ExtendHelp.Topic), ("summary", ExtendHelp.Summary), ("sections", ExtendHelp.Sections.Select(section => new JsonObject(
                ("title", section.Title), ("text", section.Text), ("settings", section.Rows.Select(row => new JsonObject(("key", row.Label), ("summary", row.Text)))), ("examples", section.Examples)))));
            return;
        }

        Paragraph(output, ExtendHelp.Summary);
        foreach (var (title, text, rows, examples) in ExtendHelp.Sections)
        {
            Heading(output, title);
            Paragraph(output, text);
            Section(output, null, rows);
            Examples(output, null, examples);
        }
    }

    private static void Overview(Output output)
    {
        Paragraph(output, "lane: a kanban board and issue tracker in your git repository.");
        output.Line();
        output.Line(new Span("Usage: ", Style.Bold), "lane COMMAND [options]");
        foreach (var (title, commands) in AllCommands.Groups)
        {
            Section(output, title, commands.Select(command => (command.Name, command.Create().Description!)), labelWidth: 10);
        }

        Section(output, "From programs on PATH", Plugins.All(), labelWidth: 10);
        Section(output, "Options for every command", GlobalOptions.All.Select(Describe));
        Examples(output, "Example", ["lane init", "lane create \"Fix login\" --priority high", "lane board"]);
        output.Line();
        Paragraph(output, "For a command's options and examples: lane COMMAND --help");
        Paragraph(output, $"For scripts, reminders, and commands and settings of your own: lane help {ExtendHelp.Topic}");
        Paragraph(output, "Exit codes: 0 done, 1 failed, 2 wrong usage, 3 refused by a rule, 4 remote needed, 5 nothing to pick.");
    }

    private static (string Label, string Text) Describe(Option option) =>
        (string.Join(", ", option.Aliases.Prepend(option.Name).Take(2).OrderBy(name => name.Length > 2)) + (option.HelpName is null ? "" : " " + option.HelpName), option.Description!);

    private static void Paragraph(Output output, Span text) => Layout.Wrap([text], Math.Min(output.Width, MostWidth)).ForEach(output.Line);

    private static void Heading(Output output, string? title)
    {
        output.Line();
        if (title is not null)
        {
            output.Line(new Span(title + ":", Style.Bold));
        }
    }

    private static void Examples(Output output, string? title, IReadOnlyList<string> examples)
    {
        if (examples.Count == 0)
        {
            return;
        }

        Heading(output, title);
        foreach (var example in examples)
        {
            output.Line("  ", new Span(example, Style.Green));
        }
    }

    private static void Section(Output output, string? title, IEnumerable<(string Label, string Text)> entries, int labelWidth = 0)
    {
        var rows = entries.ToList();
        if (rows.Count == 0)
        {
            return;
        }

        Heading(output, title);
        labelWidth = Math.Max(labelWidth, rows.Max(row => row.Label.Length)) + 2;
        foreach (var (label, text) in rows)
        {
            foreach (var (i, line) in Layout.Wrap([text], Math.Max(20, Math.Min(output.Width, MostWidth) - labelWidth - 2)).Index())
            {
                output.Line(["  ", new Span((i == 0 ? label : "").PadRight(labelWidth), Style.Cyan), .. line]);
            }
        }
    }
}
