using Lane.Documents;
using Lane.Operations;

namespace Lane.Interop.Import.Folders;

/// <summary>Reads a git-issue board: a folder for each issue, with its fields, its description and its attachments.</summary>
internal sealed class GitIssueReader() : FolderReader("git-issue", ".gitissues")
{
    protected override bool IsBoard(SourceEntry folder) =>
        SourceText.HasKeys(folder["config.yaml"], "states", "relationships") || folder["issues"].Folders.Take(Sample).Any(issue => SourceText.HasKeys(issue["meta.yaml"], "id", "title", "state"));

    protected override void Read(SourceEntry folder, BoardReading reading)
    {
        var (board, settings) = (reading.Board, reading.Settings(folder["config.yaml"]));
        Array.ForEach(["description.md", "users.yaml", "settings.yaml", "exports"], name => folder[name].IsAccountedFor = true);
        Columns.Declare(board, settings.List("states") is { Count: > 0 } states ? states : ["new", "active", "closed", "deleted"]);
        board.Priorities.AddRange(PriorityScale.Levels.Select(level => "P" + level));
        board.DefaultPriority = settings.Text("priority_default");

        // Ids made from the clock are no numbers to go on counting from.
        var isNumbered = settings.Text("id_generation") != "timestamp";
        reading.Each(folder["issues"].Folders.Select(issue => issue["meta.yaml"]).Where(file => file.IsFile), file => ReadTask(file, isNumbered, reading));
        DropMirrors(board, settings["relationships"]);
    }

    private static void ReadTask(SourceEntry file, bool isNumbered, BoardReading reading)
    {
        var (fields, folder) = (reading.Fields(file), file.Parent!);
        var (id, created) = (fields.Text("id") ?? folder.Name.TrimStart('0'), fields.Instant("created"));
        var links = fields.Take("relationships").Pairs.SelectMany(pair => pair.Value.Strings.Select(key => (Kind: KindOf(pair.Key), Key: key))).ToList();
        fields.Take("_version");
        var parent = links.Find(link => link.Kind == "parent").Key;
        reading.Add(
            new ImportedTask(id, Identity(id, created), file.Path, fields.Title() ?? (fields.Has("id") ? $"Issue {id}" : throw new DocumentException("it has neither an id nor a title")))
            {
                Number = isNumbered ? NumberOf(id) : null,
                Status = fields.Text("state"),
                Priority = fields.Text("priority"),
                Type = fields.Text("type"),
                Author = fields.Text("reporter"),
                Assignees = fields.List("assignee"),
                Labels = fields.List("labels"),
                Due = fields.Date("due_date"),
                Parent = parent,
                DependsOn = [.. links.Where(link => link.Kind == "depends").Select(link => link.Key)],

                // lane has one parent for a task, so any further one stays as a link.
                Links = [.. links.Where(link => link.Kind != "depends" && link != ("parent", parent)).Select(link => link.Kind == "parent" ? ("related", link.Key) : link)],
                Created = created,
                Updated = fields.Instant("updated"),
                Body = Prose.Trim(reading.Optional(folder["description.md"], reading.Text) ?? ""),
                Attachments = reading.Attachments(folder["attachments"].FilesBelow),
            },
            fields,
            folder);
    }

    /// <summary>Relationships are the user's to name. These names have a meaning in lane.</summary>
    private static string KindOf(string name) => Columns.Plain(name) switch
    {
        "parent" or "childof" or "subtaskof" => "parent",
        "child" or "children" or "parentof" or "subtask" or "subtasks" => "child",
        "blockedby" or "dependson" or "depends" or "requires" or "needs" => "depends",
        "blocks" or "blocking" or "requiredby" or "neededby" => "blocks",
        "duplicates" or "duplicateof" => "duplicates",
        "related" or "relatedto" or "relatesto" => "related",
        _ => name,
    };

    /// <summary>A link is stored on both of its issues, under a name and its inverse. Where lane doesn't know the pair, one side is enough.</summary>
    private static void DropMirrors(ImportedBoard board, YamlValue relationships)
    {
        static bool IsKnown(string kind) => kind is "parent" or "child" or "depends" or "blocks" or "duplicates" or "related";
        var mirrors = new Dictionary<string, string>();
        foreach (var (name, inverse) in relationships.Pairs.Select(pair => (KindOf(pair.Key), KindOf(pair.Value["link"].Text ?? ""))).OrderBy(pair => !IsKnown(pair.Item1)))
        {
            if (inverse != "" && !IsKnown(inverse) && !mirrors.ContainsKey(name))
            {
                mirrors[inverse] = name;
            }
        }

        var stored = board.Tasks.SelectMany(task => task.Links.Concat(task.DependsOn.Select(key => (Kind: "depends", Key: key))).Select(link => (task.Key, link.Kind, link.Key))).ToHashSet();
        for (var i = 0; i < board.Tasks.Count; i++)
        {
            var task = board.Tasks[i];
            bool IsMirror((string Kind, string Key) link) =>
                mirrors.TryGetValue(link.Kind, out var kind) && stored.Contains((link.Key, kind, task.Key)) && (kind != link.Kind || string.CompareOrdinal(link.Key, task.Key) < 0);
            board.Tasks[i] = task with { Links = [.. task.Links.Where(link => !IsMirror(link))] };
        }
    }
}
