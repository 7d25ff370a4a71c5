using System.Text.RegularExpressions;
using Lane.Documents;
using Lane.Operations;

namespace Lane.Interop.Import.Folders;

/// <summary>Reads a repository of riptsk, later riptask: a Markdown file for each issue, with a forge's comments at its end.</summary>
internal sealed partial class RiptskReader() : FolderReader("riptsk")
{
    private static readonly string[] SettingsNames = ["riptsk.yaml", "riptask.yaml", "tsk.yaml", "config.yaml"];

    protected override IEnumerable<SourceEntry> Places(SourceEntry top) => [top["issues"], top[".riptask/issues"], top];

    protected override bool IsBoard(SourceEntry folder) =>
        folder.MarkdownFiles.Take(Sample).Any(file => SourceMarkdown.Peek(file) is var fields && fields.Has("id", "title") && (fields.Has("local_updated_at") || fields.Has("board", "project", "state")))
        || (folder is { Name: "issues", Parent: { } parent } && SourceText.HasKeys(parent.FirstOf(SettingsNames[..2]), "boards"));

    protected override void Read(SourceEntry folder, BoardReading reading)
    {
        var (board, settingsFile) = (reading.Board, (folder.Parent ?? folder).FirstOf(SettingsNames));
        var settings = reading.Settings(settingsFile);
        var states = settings["boards"].Items.SelectMany(one => one["states"].Strings.Concat(one["statuses"].Strings)).ToList();
        Columns.Declare(board, states.Count > 0 ? states.OrderBy(name => name == states[0] ? Category.Triage : Columns.Guess(name) ?? Category.Active) : ["backlog", "todo", "in-progress", "review", "done"]);
        board.Priorities.AddRange(["low", "medium", "high", "urgent"]);
        (board.DefaultStatus, board.DefaultPriority) = (settings["defaults"]["status"].Text ?? settings["defaults"]["state"].Text, settings["defaults"]["priority"].Text);
        reading.WarnOfSettings(settingsFile, settings, "recurring", "remotes", "backends");
        reading.Each(folder.MarkdownFiles, file => ReadTask(file, reading));

        // Each project counts from 1, so the numbers can stand only where there is one project.
        if (board.Tasks.Where(task => task.Number is not null).DistinctBy(task => task.Key[..(task.Key.LastIndexOf('-') + 1)]).Count() > 1)
        {
            for (var i = 0; i < board.Tasks.Count; i++)
            {
                board.Tasks[i] = board.Tasks[i] with { Number = null };
            }
        }

        Milestones.FromNames(board, []);
    }

    private static void ReadTask(SourceEntry file, BoardReading reading)
    {
        var (fields, text, _) = reading.Markdown(file).Required();
        if (file.HasExtension(".REMOTE.md") || file.HasExtension(".LOCAL.md") || fields["conflict_role"].Text == "remote")
        {
            throw new DocumentException("it is one side of a sync conflict, and the issue's own file stands");
        }

        var (id, (body, comments)) = (fields.Text("id") ?? file.Stem, ReadBody(text));
        reading.Add(
            new ImportedTask(id, id, file.Path, fields.Title() ?? id)
            {
                Number = id.StartsWith("LOCAL-", StringComparison.Ordinal) ? null : NumberOf(id),
                Aliases = fields.List("local_id"),
                Status = fields.Text("status", "state"),
                Priority = fields.Text("priority"),
                Type = fields.Text("issue_type"),
                Assignees = fields.List("assignees", "assignee"),
                Labels = fields.Split("labels"),
                Milestone = fields.Text("milestone"),
                Rank = (double?)fields.Number("order"),
                Estimate = fields.Number("weight"),
                Due = fields.Date("due"),
                Resolution = fields.Read(reason => reason == "reopened" ? null : reason, "state_reason"),
                Updated = fields.Instant("local_updated_at"),
                Comments = comments,
                Body = body,
            },
            fields,
            file);
    }

    /// <summary>The block that a sync writes has the comments under one heading. What stands under its others stays in the body.</summary>
    private static (string Body, List<ImportedComment> Comments) ReadBody(string text)
    {
        if (Prose.Find(RemoteBlock(), text) is not [var block, ..])
        {
            return (text, []);
        }

        var remote = block.Groups[1].Value;
        var (before, parts) = Prose.Cut(remote, Prose.Find(RemotePart(), remote));
        var notes = parts.Where(part => part.Head.Groups["time"].Success).Select(part => ((string?)part.Head.Groups["author"].Value, SourceDates.Instant(part.Head.Groups["time"].Value), part.Text));
        var others = parts.Where(part => !part.Head.Groups["time"].Success && part.Text != "").Select(part => Prose.Join(part.Head.Value, part.Text));
        return (Prose.Join([text[..block.Index], before, .. others, text[(block.Index + block.Length)..]]), Prose.Comments(notes));
    }

    [GeneratedRegex(@"^(?:---[ \t]*\n\s*)?<!-- TSK:REMOTE:START.*\n([\s\S]*?)(?:<!-- TSK:REMOTE:END.*|\z)", RegexOptions.Multiline)]
    private static partial Regex RemoteBlock();

    [GeneratedRegex(@"^(?:\*\*(?<author>.+?)\*\* · (?<time>[0-9]{4}-.*)|## (?:Comments|Linked .*|CI\b.*|Milestone\b.*)[ \t]*)$", RegexOptions.Multiline)]
    private static partial Regex RemotePart();
}
