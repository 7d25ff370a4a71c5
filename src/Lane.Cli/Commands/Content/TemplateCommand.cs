namespace Lane.Cli.Commands;

internal static class TemplateCommand
{
    private static readonly string[] Forms = ["list", "show NAME", "save NAME PATH", "remove NAME"];

    public static LaneCommand Create()
    {
        var action = Define.Optional("ACTION", "list (the default), show NAME, save NAME PATH, or remove NAME");
        var words = Define.Words("WORDS", "What the action takes", required: false);
        var task = Define.Value("--task", "ID", "With save: take it from this task, in place of a PATH");
        return new("template", "List, show, save and remove templates for new tasks", [action, words, task, .. WriteFlags.Any])
        {
            Details = "A template is Markdown, under optional front matter with a task's keys. PATH is such a file, - for standard input, or a folder with template.md and the files to attach. "
                + "Use one with: lane create TITLE --template NAME. One called 'default' applies when none is named.",
            Examples = ["lane template", "lane template show bug", "lane template save release --task 42", "lane template save report - < findings.md", "lane template remove report"],
            Run = cli =>
            {
                var (line, verb) = (cli.Line, cli.Line.Get(action) ?? "list");
                line.Takes(verb, verb == "save" ? [task, .. WriteFlags.Any] : verb is "list" or "show" ? [] : WriteFlags.Any);
                switch (verb, line.Words(words), line.Get(task))
                {
                    case ("list", [], _):
                        List(cli.Output, cli.Board.GetTemplates());
                        break;
                    case ("show", [var name], _):
                        Show(cli.Output, cli.Board.GetTemplate(name));
                        break;
                    case ("save", [var name], { } source):
                        Changed(cli, new SaveTemplate(name) { Task = source }, "Saved");
                        break;
                    case ("save", [var name, var path], null):
                        Changed(cli, path != "-" && Directory.Exists(Path.Combine(cli.Directory, path)) ? FromFolder(cli, name, path) : new(name) { Text = cli.ReadText(path, "template") }, "Saved");
                        break;
                    case ("remove", [var name], _):
                        Changed(cli, new RemoveTemplate(name), "Removed");
                        break;
                    default:
                        throw line.Misfit(verb, Forms);
                }
            },
        };
    }

    private static JsonObject Json(TaskTemplate template, params (string, object?)[] more) =>
        new([("name", template.Name), ("description", template.Description), ("built_in", template.IsBuiltIn), ("files", template.Files), .. more]);

    /// <summary>The folder's own plain files. A link could lead to something that its owner never meant to publish.</summary>
    private static SaveTemplate FromFolder(CliContext cli, string name, string folder)
    {
        var entries = new DirectoryInfo(Path.Combine(cli.Directory, folder)).GetFileSystemInfos().OrderBy(entry => entry.Name, StringComparer.Ordinal).ToList();
        var files = entries.Where(entry => entry is FileInfo { LinkTarget: null, Name: [not '.', ..] }).Select(entry => entry.Name).ToList();
        var main = files.Find(file => Names.Same(file, "template.md")) ?? files.Find(file => Names.Same(file, "issue.md"))
            ?? (files.FindAll(file => file.EndsWith(".md", StringComparison.OrdinalIgnoreCase)) is [var only] ? only : null)
            ?? throw LaneException.NotFound("no_file", $"The folder '{folder}' has no template.md.", "Give that name to the file with the template's text. The others are attached.");
        if (entries.Select(entry => entry.Name).Except(files).ToList() is { Count: > 0 } left)
        {
            cli.Output.Notice($"Left out, as hidden files, folders or links: {string.Join(", ", left)}");
        }

        return new(name)
        {
            Text = cli.ReadText(Path.Combine(folder, main), "template"),
            Files = files.Where(file => file != main).ToDictionary(file => file, file => AttachCommand.Read(cli, Path.Combine(folder, file), file)),
        };
    }

    private static void Changed(CliContext cli, Operation operation, string verb)
    {
        var result = cli.Apply(operation);
        var template = (TaskTemplate)result.Report!;
        var files = template.Files.Count == 0 ? "" : $", with {Words.Count(template.Files.Count, "file")}";
        WriteView.Whole(cli, result, $"{(result.Changed ? verb : "Unchanged:")} the template {template.Name}{files}.", ("template", Json(template)));
    }

    private static void Show(Output output, TaskTemplate template)
    {
        if (output.IsJson)
        {
            output.Json(("template", Json(template, ("text", template.Text))));
            return;
        }

        output.Block(template.Text);
        if (template.Files.Count > 0)
        {
            output.Notice($"It attaches: {string.Join(", ", template.Files)}");
        }
    }

    private static void List(Output output, IReadOnlyList<TaskTemplate> templates)
    {
        static string Source(TaskTemplate template) => template.IsBuiltIn ? "built-in" : "board";
        Column Column(string heading, Func<TaskTemplate, Span> cell, int? least = null) => new(heading, [.. templates.Select(template => new[] { cell(template) })], least);
        if (output.IsJson)
        {
            output.Json(("templates", templates.Select(template => Json(template))));
        }
        else if (output.IsTerminal)
        {
            Table.Write(
                output,
                Column("NAME", template => new Span(template.Name, Style.Bold)),
                Column("FROM", template => new Span(Source(template), Style.Dim)),
                Column("DESCRIPTION", template => template.Description ?? "", 12),
                Column("FILES", template => string.Join(", ", template.Files), 8));
        }
        else
        {
            templates.ToList().ForEach(template => output.Row(template.Name, Source(template), template.Description ?? ""));
        }
    }
}
