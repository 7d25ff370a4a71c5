namespace Lane;

/// <summary>Creates a task.</summary>
/// <param name="title">Its title.</param>
public sealed class CreateTask(string title) : Operation
{
    private const string BugType = "bug";

    /// <summary>The title.</summary>
    public string Title { get; } = title;

    /// <summary>Its other values.</summary>
    public TaskChanges Changes { get; init; } = new();

    /// <summary>
    /// The template to start from. <see cref="Changes"/> override its values, and their body is added after its own.
    /// Null means the board's template called <c>default</c>, if it has one, and empty text means none.
    /// </summary>
    public string? Template { get; init; }

    /// <summary>Whether the actor claims it at once.</summary>
    public bool Claim { get; init; }

    /// <summary>In a <see cref="Batch"/>, later operations can name the task as <c>@</c> and this key.</summary>
    public string? Key { get; init; }

    /// <summary>The number to ask for. It is given if no task has had it or a higher one.</summary>
    internal int? RequestedNumber { get; init; }

    internal DateTimeOffset? Created { get; init; }

    /// <summary>The occurrence of a recurring task that this is.</summary>
    internal Occurrence? Occurrence { get; init; }

    /// <summary>Finds the commit that is checked out, which a bug records unless it is told another.</summary>
    internal Func<string?>? Head { get; init; }

    internal override string Name => "create";

    internal override void Apply(Draft draft)
    {
        var template = draft.Template(Template);
        var given = template is null ? Changes : TaskValues.Overlay(template.Values(draft.Config, Occurrence?.Time ?? draft.Now, Occurrence?.Zone), Changes);
        draft.NextId = Occurrence?.Id;
        var edit = TaskEdit.New(draft);
        var changes = given with
        {
            Title = Title,
            Status = given.Status ?? draft.Config.DefaultStatus,
            Priority = given.Priority ?? draft.Config.DefaultPriority,
            Type = given.Type ?? (draft.Config.Types.Count == 0 || Names.IndexOf(draft.Config.Types, draft.Config.NewTaskType) >= 0 ? draft.Config.NewTaskType : null),
        };
        try
        {
            changes.ApplyTo(edit, draft);
        }
        catch (LaneException error) when (template is not null)
        {
            // Whoever didn't type the value at fault must hear where it came from.
            throw ContentCheck.Failure(() => template.Check(draft.Board, draft.Actor)) is { } own && own.Message.EndsWith(error.Message, StringComparison.Ordinal) ? own : error;
        }

        edit.Task.Aliases = Occurrence is null ? edit.Task.Aliases : [Occurrence.Alias];
        edit.Task.RequestedNumber = RequestedNumber;
        edit.Task.SetText(TaskKeys.Author, draft.Actor.Name);
        edit.Task.Fields[TaskKeys.Created] = YamlValue.Of(Created ?? draft.Now);
        if (given.Commits?.FoundIn is null && Names.Same(edit.Task.Fields[TaskKeys.Type].Text, BugType) && Head?.Invoke() is { } head && given.Commits?.Good.Contains(head) != true)
        {
            edit.Task.SetText(TaskKeys.FoundIn, head);
        }

        if (Claim)
        {
            edit.EnsureClaim();
        }

        if (Key is not null && !draft.TryAddKey(Key, edit.Task.Id))
        {
            throw LaneException.Invalid("repeated_key", $"The key '{Key}' is used twice.", "Give each new task its own key.");
        }

        var files = template?.Files.Select(path => (Name: AttachmentNames.Require(Path.GetFileName(path)), Content: template.ReadFile(path, draft.Read))).ToList();
        edit.Save(Name, Title);
        files?.ForEach(file => draft.Write(BoardPaths.Attachment(edit.Task.Id, file.Name, file.Content), file.Content));
    }
}
