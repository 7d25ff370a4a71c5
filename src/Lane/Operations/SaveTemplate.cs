namespace Lane;

/// <summary>Stores a template on the board, in place of any that has its name. One called <c>default</c> applies when none is named.</summary>
/// <param name="name">Its name.</param>
public sealed class SaveTemplate(string name) : Operation
{
    /// <summary>What a template takes from a task. The rest is about that task alone.</summary>
    private static readonly string[] Shared = [TaskKeys.Priority, TaskKeys.Class, TaskKeys.Type, TaskKeys.Labels, TaskKeys.Assignees, TaskKeys.Estimate, TaskKeys.Fields, TaskKeys.Requires];

    /// <summary>The body in Markdown, under optional YAML front matter with a task's keys.</summary>
    public string? Text { get; init; }

    /// <summary>A task to take the values, the body and the attachments from, in place of <see cref="Text"/>.</summary>
    public string? Task { get; init; }

    /// <summary>All the files that it attaches, by name. Null keeps those that it has, or takes the task's.</summary>
    public IReadOnlyDictionary<string, byte[]>? Files { get; init; }

    internal override string Name => "template";

    internal override void Apply(Draft draft)
    {
        draft.RequireRole(AgentAction.Configure);
        var key = TaskValues.RequireName(name, "template");
        var source = (Text is null) == (Task is null) ? throw LaneException.Usage("A template is made from either a text or a task.", "Give one of the two.") : Task is null ? null : draft.Resolve(Task);
        var before = draft.Files.Count;
        draft.Write(BoardPaths.Template(key), source is null ? FromText(Limits.Text(Text!, "template")) : FromTask(draft.Load(source)));
        if ((Files ?? (source is null ? null : AttachmentsOf(draft, source))) is { } files)
        {
            draft.FilesIn(BoardPaths.TemplateFiles(key)).ForEach(path => draft.Write(path, null));
            foreach (var (file, content) in files)
            {
                AttachFiles.Require(file, content);
                draft.Write(BoardPaths.TemplateFiles(key) + file, content);
            }
        }

        var template = draft.Template(key)!;
        template.Check(draft.Board, draft.Actor);
        foreach (var unknown in template.Document.Fields.All.Select(field => field.Key).Except([.. TemplateDocument.Order, TemplateDocument.About, "name"]))
        {
            draft.Notices.Add($"A template has no use for the key '{unknown}'. {Names.Suggest(TemplateDocument.Order, unknown)}".TrimEnd());
        }

        draft.Notes.AddRange(draft.Files.Count == before ? [] : [new ChangeNote(null, Name, $"saved {key}")]);
        draft.Report = template.ToTemplate();
    }

    private static byte[] FromText(string text) => text.TrimStart().Split('\n', 2)[0].Trim() switch
    {
        "---" => Encoding.UTF8.GetBytes(text),
        "+++" => throw LaneException.Invalid("bad_template", "The template's front matter is TOML.", "Write it as YAML, between two '---' lines."),
        _ => new Document(TemplateDocument.Order) { Body = text }.ToBytes(),
    };

    private static byte[] FromTask(TaskDocument task)
    {
        var document = new Document(TemplateDocument.Order) { Body = Checklist.Read(task.Body).Aggregate(task.Body, (body, item) => Checklist.Tick(body, item, isDone: false)) };
        Array.ForEach(Shared, key => document.Fields[key] = task.Fields[key]);
        return document.ToBytes();
    }

    private static Dictionary<string, byte[]> AttachmentsOf(Draft draft, string task)
    {
        var all = TaskContent.Attachments(draft.FilesOf(task));
        return all.Find(file => all.Count(other => other.Name == file.Name) > 1) is { } twice
            ? throw LaneException.Invalid("ambiguous_attachment", $"{draft.NameOf(task)} has more than one attachment called '{twice.Name}'.", "Remove one first with: lane detach ID REV/NAME")
            : all.ToDictionary(file => file.Name, file => draft.Read(file.Path)!);
    }
}
