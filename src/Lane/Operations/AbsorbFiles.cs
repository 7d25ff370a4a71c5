namespace Lane.Operations;

/// <summary>What a person did to one file of a folder view.</summary>
/// <param name="File">Its path in the view.</param>
/// <param name="Id">The task.</param>
/// <param name="Opened">The task's file as the edit found it, or null for a new task.</param>
/// <param name="Saved">The file now, or null if the task is to be deleted.</param>
internal sealed record FileDeed(string File, string Id, byte[]? Opened, byte[]? Saved)
{
    /// <summary>For a removed file: the revision that it had.</summary>
    public string? LastRev { get; init; }

    /// <summary>Whether the file was made by hand, and so has no id in it.</summary>
    public bool IsHandMade { get; init; }

    /// <summary>For a file that holds many tasks, such as a canvas: what one edit in it does to this task.</summary>
    public Action<Draft>? Change { get; init; }

    /// <summary>Which edit that is, in words.</summary>
    public string? Place { get; init; }

    public bool IsDeletion => Saved is null && Change is null;
}

/// <summary>Takes in the edited, moved, new and removed files of a folder view as one change.</summary>
/// <param name="deeds">What was done.</param>
/// <param name="passesOver">Whether a file that is refused is left out and reported, rather than stopping the others.</param>
internal sealed class AbsorbFiles(IReadOnlyList<FileDeed> deeds, bool passesOver) : Operation
{
    /// <summary>One file's change may make room for another's, as in a full column, so the refused get further turns.</summary>
    private const int Rounds = 3;

    internal override string Name => "absorb";

    internal override void Apply(Draft draft)
    {
        var outcome = new Outcome([], []);
        var waiting = deeds.ToList();
        for (var (round, before) = (0, int.MaxValue); round < Rounds && waiting.Count < before; round++)
        {
            before = waiting.Count;
            outcome.Refused.Clear();
            waiting.RemoveAll(deed => Try(draft, deed, outcome));
        }

        draft.Report = outcome;
    }

    private static void Take(Draft draft, FileDeed deed)
    {
        switch (deed)
        {
            case { Change: { } change }:
                change(draft);
                break;
            case { Saved: null }:
                DeleteTasks.Delete(draft, RequireUnchanged(draft, deed));
                break;
            case { Opened: not null }:
                new RewriteTask(deed.Id, deed.Opened, deed.Saved).Apply(draft);
                break;
            case var _ when draft.Board.StateOf(deed.Id) is null:
                Create(draft, deed);
                break;
        }
    }

    /// <summary>An edit beats a delete: whoever removed the file has not seen it.</summary>
    private static string RequireUnchanged(Draft draft, FileDeed deed) => Ids.Revision(draft.Read(BoardPaths.Task(draft.Resolve(deed.Id)))) == deed.LastRev
        ? deed.Id
        : throw LaneException.Refused(
            "edited_since", $"{draft.NameOf(deed.Id)} has changed since its file was written, so it is not deleted.", $"Look at it, and if it should still go: lane delete {draft.NameOf(deed.Id)} --yes");

    private static void Create(Draft draft, FileDeed deed)
    {
        var (typed, config) = (TaskDocument.Parse(deed.Id, deed.Saved), draft.Config);
        Array.ForEach([.. RewriteTask.Reserved, TaskKeys.Aliases, TaskKeys.Started, TaskKeys.Closed, TaskKeys.Conflicts], typed.Fields.Remove);
        typed.SetText(TaskKeys.Id, draft.NextId = deed.Id);
        typed.SetText(TaskKeys.Priority, typed.Fields[TaskKeys.Priority].Display ?? config.DefaultPriority);
        typed.SetText(TaskKeys.Type, typed.Fields[TaskKeys.Type].Display ?? config.NewTaskType);
        typed.SetText(TaskKeys.Author, draft.Actor.Name);
        typed.Fields[TaskKeys.Created] = YamlValue.Of(draft.Now);
        var edit = TaskEdit.New(draft);
        TypedTask.Take(draft, edit, typed);
        edit.Save("create", Limits.Title(typed.Title));
    }

    private bool Try(Draft draft, FileDeed deed, Outcome outcome)
    {
        try
        {
            if (passesOver)
            {
                draft.AllOrNothing(deed.Id, () => Take(draft, deed));
            }
            else
            {
                Take(draft, deed);
            }

            outcome.Taken.Add(deed);
            return true;
        }
        catch (LaneException error) when (passesOver)
        {
            outcome.Refused.Add((deed.File, deed.Place is null ? error : error.At(deed.Place)));
            return false;
        }
        catch (LaneException error)
        {
            throw error.At(deed.File);
        }
    }

    /// <summary>The files that were taken, in an order that works, and why the others were not.</summary>
    internal sealed record Outcome(List<FileDeed> Taken, List<(string File, LaneException Error)> Refused);
}
