using Lane.Documents;
using Lane.Operations;

namespace Lane.Interop.Import.Folders;

/// <summary>Reads a gitlane board: a folder for each state, and in it one for each issue. Any file may be TOML, JSON or YAML.</summary>
internal sealed class GitlaneReader() : FolderReader("gitlane", ".gitlane")
{
    private const string Digits = "0123456789abcdefghijklmnopqrstuvwxyz";

    protected override bool IsBoard(SourceEntry folder) =>
        SourceText.Peek(Settings(folder, "issues/workflow")).Contains("initial_state", StringComparison.Ordinal) || (folder.Name == ".gitlane" && Settings(folder, "project").IsFile);

    protected override void Read(SourceEntry folder, BoardReading reading)
    {
        var board = reading.Board;
        var project = reading.Settings(Settings(folder, "project"));
        var workflow = reading.Settings(Settings(folder, "issues/workflow"));
        var issues = reading.Settings(Settings(folder, "issues/issues"));
        var labels = reading.Settings(Settings(folder, "issues/labels"));
        (board.Name, board.Description) = (project.Text("name"), project.Text("description"));

        // States are a mapping, whose order means nothing. One that no transition leaves is an end.
        var states = workflow["states"].Pairs is { Count: > 0 } listed ? listed.Select(state => state.Key) : ["todo", "in_progress", "review", "done"];
        Category CategoryOf(string id) => id == workflow["initial_state"].Text ? Category.Open
            : Columns.Guess(id) ?? Columns.Guess(NameOf(workflow["states"], id)) ?? (workflow["transitions"][id].Pairs.Count == 0 ? Category.Done : Category.Active);
        board.Statuses.AddRange(states.OrderBy(CategoryOf).ThenBy(id => id != workflow["initial_state"].Text).Select(id => (NameOf(workflow["states"], id), (Category?)CategoryOf(id))));
        board.Priorities.AddRange((issues.List("priority_order") is { Count: > 0 } order ? order : ["p1", "p2", "p3", "p4", "p0"]).Select(id => NameOf(issues["priorities"], id)).Reverse());
        board.DefaultPriority = board.Priorities[0];
        foreach (var (state, moves) in workflow["transitions"].Pairs.Where(state => state.Value.Pairs.Count > 0))
        {
            board.Transitions[NameOf(workflow["states"], state)] = [.. moves.Pairs.Select(move => NameOf(workflow["states"], move.Value["to"].Text ?? state)).Distinct()];
        }

        // Two groups may each have a label of one name, and then only their ids tell them apart.
        var namesakes = labels["labels"].Pairs.ToLookup(label => NameOf(labels["labels"], label.Key), Names.Comparer);
        string LabelOf(string id) => NameOf(labels["labels"], id) is var name && namesakes[name].Count() == 1 ? name : id;
        foreach (var (id, label) in labels["labels"].Pairs)
        {
            var group = label["group"].Text;
            board.Labels.Add(new ImportedLabel(LabelOf(id), label["color"].Text ?? labels["label_groups"][group ?? ""]["color"].Text, label["description"].Text, group));
        }

        folder["issues/templates"].IsAccountedFor = true;
        var files = folder["issues"].Folders.Where(state => !state.IsAccountedFor).SelectMany(state => state.Folders).Select(issue => issue["issue.md"]).Where(file => file.IsFile);
        reading.Each(files, file =>
        {
            var ((fields, body, _), issue) = (reading.Markdown(file).Required(), file.Parent!);
            reading.Add(
                new ImportedTask(issue.Name, issue.Name, file.Path, fields.Title() ?? issue.Name)
                {
                    Status = NameOf(workflow["states"], issue.Parent!.Name),
                    Priority = fields.Text("priority") is { } priority ? NameOf(issues["priorities"], priority) : board.Priorities[0],
                    Author = fields.Text("reporter"),
                    Assignees = fields.List("assignees"),
                    Labels = [.. fields.List("labels").Select(LabelOf)],
                    Created = fields.Instant("created_at") ?? TimeIn(issue.Name),
                    Updated = fields.Instant("updated_at"),
                    Comments = ReadComments(issue["comments"], reading),
                    Attachments = reading.Attachments(issue.FilesBelow),
                    Body = body,
                },
                fields,
                issue);
        });
    }

    private static SourceEntry Settings(SourceEntry folder, string name) => folder.FirstOf(name + ".toml", name + ".json", name + ".yaml", name + ".yml");

    private static string NameOf(YamlValue definitions, string id) => definitions[id]["name"].Text?.Trim() is { Length: > 0 } name ? name : id;

    /// <summary>An id ends with the milliseconds of its creation, in base 36.</summary>
    private static DateTimeOffset? TimeIn(string id) => id[(id.LastIndexOf('-') + 1)..].ToLowerInvariant() is { Length: 8 } digits && digits.All(Digits.Contains)
        ? DateTimeOffset.FromUnixTimeMilliseconds(digits.Aggregate(0L, (sum, digit) => (sum * 36) + Digits.IndexOf(digit)))
        : null;

    /// <summary>gitlane sets a folder aside for comments and gives them no format, so each Markdown file there is one.</summary>
    private static List<ImportedComment> ReadComments(SourceEntry folder, BoardReading reading)
    {
        var comments = new List<ImportedComment>();
        reading.Each(folder.FilesBelow.Where(file => file.IsMarkdown), file =>
        {
            var (fields, body, _) = reading.Markdown(file);
            comments.Add(new ImportedComment(file.Path[(folder.Path.Length + 1)..], fields.Text("author", "reporter"), fields.Instant("created_at", "created") ?? TimeIn(file.Stem), body));
        });
        return comments;
    }
}
