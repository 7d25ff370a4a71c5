using Lane.Documents;
using Lane.Operations;

namespace Lane.Interop.Import.Folders;

/// <summary>Reads an mdp project: a folder for each issue and milestone, and settings that give each status a category.</summary>
internal sealed class MdpReader() : FolderReader("mdp", ".mdp")
{
    protected override bool IsBoard(SourceEntry folder) =>
        SourceText.HasKeys(Settings(folder), "issues", "milestones", "prefix", "statuses")
        || (folder.Name == ".mdp" && folder["issues"].FilesBelow.Take(Sample).Any(file => file.IsMarkdown && SourceMarkdown.Peek(file).Has("id", "createdAt")));

    protected override void Read(SourceEntry folder, BoardReading reading)
    {
        var (board, settings) = (reading.Board, reading.Settings(Settings(folder)));
        var (statuses, milestoneStatuses) = (Statuses(settings["issues"]), Statuses(settings["milestones"]));
        Columns.Declare(board, statuses.Count > 0 ? statuses.Keys : ["Backlog", "To Do", "In Progress", "Done"], statuses.GetValueOrDefault);
        board.Priorities.AddRange(settings["issues"]["priorities"].Items.Select(priority => priority.Text ?? priority["name"].Text).OfType<string>());
        board.DefaultPriority = board.Priorities.Find(name => Names.Same(name, "none"));
        board.Labels.AddRange(settings["issues"]["labels"].Items.Concat(settings["milestones"]["labels"].Items).Where(label => label["name"].Text is not null)
            .Select(label => new ImportedLabel(label["name"].Text!, label["color"].Text, label["description"].Text)).DistinctBy(label => label.Name));
        if (reading.Optional(folder["project.md"], file => reading.Markdown(file)) is var (project, overview, _))
        {
            (board.Name, board.Description, board.Health) = (project.Title(), project.Text("description"), project.Text("health"));

            // The overview starts as a placeholder in brackets.
            board.Instructions = Prose.Join(project.Markdown("instructions"), overview.EndsWith("[Describe the project]", StringComparison.Ordinal) ? "" : overview) is { Length: > 0 } text ? text : null;
            foreach (var note in Log(project["log"]))
            {
                reading.Each([folder["project.md"]], _ => reading.Log(note.Created, note.Author, "comment", null, note.Body));
            }
        }

        folder["templates"].IsAccountedFor = true;
        reading.Each(Items(folder["issues"]), file => ReadTask(file, isMilestone: false, reading));
        reading.Each(Items(folder["milestones"]), file => ReadTask(file, isMilestone: true, reading));
        reading.Each(folder["docs"].FilesBelow, file => reading.Skip(file, "it is a document, not a task"));

        // Milestones have statuses of their own. Only those in use become columns.
        foreach (var (status, category) in milestoneStatuses.Where(status => status.Value is not null && !statuses.ContainsKey(status.Key)))
        {
            board.Categories[status] = category!.Value;
        }
    }

    private static SourceEntry Settings(SourceEntry folder) => folder.FirstOf("settings.json", "project.json");

    private static OrderedDictionary<string, Category?> Statuses(YamlValue settings)
    {
        var statuses = new OrderedDictionary<string, Category?>(Names.Comparer);
        foreach (var (group, items) in settings["statuses"] is YamlMapping groups ? groups.Pairs : [new("", settings["statuses"])])
        {
            foreach (var name in items.Items.Select(item => item.Text ?? item["name"].Text).OfType<string>())
            {
                // mdp has no category for review, so the name may narrow "started" down to it.
                statuses[name] = group is "started" or "in_progress" && Columns.Guess(name) == Category.Review ? Category.Review : Columns.Guess(group);
            }
        }

        return statuses;
    }

    /// <summary>An item's file is named after its folder, or after its id if one of the two was renamed. Any other folder only groups items.</summary>
    private static IEnumerable<SourceEntry> Items(SourceEntry folder) => folder.MarkdownFiles.Concat(folder.Folders.Where(inner => !inner.IsLink).SelectMany(inner =>
        (inner.MarkdownFiles.FirstOrDefault(file => file.Stem == inner.Name) ?? inner.MarkdownFiles.FirstOrDefault(file => IdIn(file.Stem) == IdIn(inner.Name))) is { } main ? [main] : Items(inner)));

    private static string IdIn(string name) => string.Join('-', name.Split('-').Take(2));

    private static void ReadTask(SourceEntry file, bool isMilestone, BoardReading reading)
    {
        var ((fields, body, _), folder) = (reading.Markdown(file).Required(), file.Parent!);
        var (id, created, hasFolder) = (fields.Text("id") ?? IdIn(file.Stem), fields.Instant("createdAt"), IdIn(folder.Name) == IdIn(file.Stem));
        reading.Add(
            new ImportedTask(id, Identity(id, created), file.Path, fields.Title() ?? file.Stem)
            {
                Number = isMilestone ? null : NumberOf(id),
                Status = fields.Text("status"),
                Priority = fields.Text("priority") ?? reading.Board.DefaultPriority,
                Type = isMilestone ? Milestones.Type : fields.Text("type"),
                Assignees = fields.List("assignee"),
                Labels = fields.Split("labels"),
                Milestone = fields.Text("milestone"),
                Parent = fields.Text("parent"),
                DependsOn = fields.Split("blockedBy"),
                Links = fields.Links("related", "relatedTo"),
                Estimate = fields.Number("estimate"),
                Spent = fields.Number("spent"),
                Start = fields.Date("startDate"),
                Due = fields.Date("dueDate"),
                Checklist = [.. fields.Take("checklist").Items.Select(item => new ImportedItem(item["text"].Text ?? item.Display ?? "", item["done"].IsTrue))],
                Comments = Log(fields.Take("log")),
                Created = created,
                Updated = fields.Instant("updatedAt"),
                Attachments = reading.Attachments(hasFolder ? folder.FilesBelow : []),
                Body = body,
            },
            fields,
            hasFolder ? folder : file);
    }

    /// <summary>Entries written by hand have keys of their own choosing, and those that mean nothing here follow the text.</summary>
    private static List<ImportedComment> Log(YamlValue log) => Prose.Comments(log.Items.Select(item =>
    {
        var entry = new SourceFields(item);
        var (author, time, text) = (entry.Text("author", "by"), entry.Instant("timestamp", "date"), item.Text ?? entry.Text("body", "note", "text", "message"));
        return (author, time, Prose.Join([text, .. entry.Rest().Select(field => $"{field.Key}: {field.Value.Display}")]));
    }));
}
