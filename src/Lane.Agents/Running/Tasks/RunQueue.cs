using Lane.Indexing;
using Lane.Operations;
using Lane.Queries;
using Lane.Storage;

namespace Lane.Agents.Running;

/// <summary>The tasks that a runner could start on one version of the board, best first.</summary>
/// <param name="draft">The board, and who is acting.</param>
/// <param name="scope">Which tasks.</param>
/// <param name="merges">Whether finished work skips review.</param>
/// <param name="busy">The tasks that have a run in this clone. Its agent may have closed one before the work is merged.</param>
/// <param name="passed">The tasks to leave alone, each for as long as it has this rev.</param>
internal sealed class RunQueue(Draft draft, RunScope scope, bool merges, IReadOnlySet<string> busy, IReadOnlyDictionary<string, string> passed)
{
    private readonly Snapshot board = draft.Board;
    private readonly TaskFilter filter = draft.Filter(scope.Query);
    private readonly List<HashSet<string>> families = [.. scope.Parents.Select(parent => draft.Board.Descendants(parent).ToHashSet())];

    /// <summary>Why the first task that was passed over could not start.</summary>
    public LaneException? Obstacle { get; private set; }

    /// <summary>Every task that someone is working on.</summary>
    private List<TaskItem> Held => field ??= [.. board.Tasks(includeClosed: false).Where(task => task.ClaimedBy is not null && task.Category != Category.Review)];

    public static bool IsRuns(Claim? claim) => claim?.Token.StartsWith(RunRecord.IdPrefix, StringComparison.Ordinal) == true;

    /// <summary>Each task that could start, claimed and moved but not saved.</summary>
    public IEnumerable<TaskEdit> Startable()
    {
        // With several epics, the one with the least going on is served first.
        var candidates = Candidates().Where(task => passed.GetValueOrDefault(task.Id) != task.Rev && !busy.Contains(task.Id) && !task.DependsOn.Any(busy.Contains));
        var load = families.Count > 1 ? families.ConvertAll(family => Held.Count(task => family.Contains(task.Id))) : null;
        foreach (var task in load is null ? candidates : candidates.OrderBy(task => Admission.Passes(task.Class) ? -1 : load.ElementAtOrDefault(families.FindIndex(family => family.Contains(task.Id)))))
        {
            var edit = TaskEdit.Of(draft, task.Id);
            if ((Overlap(task) ?? Start(edit) ?? FullReview(task, edit)) is { } obstacle)
            {
                Obstacle ??= obstacle;
                continue;
            }

            yield return edit;
        }
    }

    /// <summary>The tasks that other runs have, and whose end could give this runner work. A person's claim is not waited for.</summary>
    public List<TaskItem> Awaited()
    {
        var wanted = board.Tasks(includeClosed: false).Where(Covers).ToList();
        var (matters, files) = (wanted.Select(task => task.Id).ToHashSet(), wanted.Where(task => task.IsReady).SelectMany(FileClaims.Of).ToList());
        for (var next = new Queue<string>(matters); next.TryDequeue(out var id);)
        {
            board.Find(id)?.DependsOn.Where(matters.Add).ToList().ForEach(next.Enqueue);
        }

        bool Matters(TaskItem task) => matters.Contains(task.Id) || FileClaims.Of(task).Exists(path => files.Exists(other => FileClaims.Overlap(path, other)));
        return [.. Held.Where(task => IsRuns(task.Claim)).Concat(busy.Select(board.Find).OfType<TaskItem>()).Where(Matters).DistinctBy(task => task.Id)];
    }

    /// <summary>The open tasks in its scope.</summary>
    public List<TaskItem> Remaining() => [.. board.Tasks(includeClosed: false).Where(Covers)];

    /// <summary>Why a task that was named can't be run, or null if it can.</summary>
    public LaneException? Unfit(TaskItem task)
    {
        var (reason, hint) = task switch
        {
            _ when task.Category.IsClosed() => ($"is {task.Status}", $"Reopen it first with: lane reopen {task.Handle}"),
            _ when busy.Contains(task.Id) => ("is being run", $"Watch it with: lane runs attach {task.Handle}"),
            { ClaimedBy: { } holder } when !draft.Actor.Holds(task.Claim!) || IsRuns(task.Claim) => ($"is claimed by {holder}", $"Free it first with: lane release {task.Handle}"),
            { Category: Category.Triage } => ($"is in {task.Status}", $"Accept it first with: lane approve {task.Handle}"),
            { Category: Category.Review } when !scope.FromReview => ($"is in {task.Status}", $"Send it back with 'lane reject {task.Handle} FEEDBACK', or ask for more with: lane runs followup {task.Handle} MESSAGE"),
            { BlockReason: { } why } => ($"is blocked ({ChangeRecord.OneLine(why, 200).TrimEnd('.')})", $"Clear that with: lane edit {task.Handle} --unblock"),
            { Awaiting: { } what } when !scope.FromReview => ($"awaits {what} from a person", $"Answer it with: lane approve {task.Handle}"),
            { IsDeferred: true } => ("is deferred", $"See until when with: lane show {task.Handle}"),
            { OpenDependencies: > 0 } => ("depends on tasks that are not closed", $"See them with: lane show {task.Handle}"),
            _ => (null, ""),
        };
        return reason is null ? null : LaneException.Refused("not_ready", $"{task.Name} {reason}, so it can't be run.", hint);
    }

    private bool Covers(TaskItem task) => !task.IsGrouping && (scope.IsWholeBoard || scope.Tasks.Contains(task.Id) || families.Exists(family => family.Contains(task.Id))) && filter.Matches(task);

    private IEnumerable<TaskItem> Candidates()
    {
        // Rejected work that has an assignee goes back to an active status, where pick doesn't look.
        var rejected = draft.Config.Workflow.Statuses.Where(status => status.Category == Category.Active).SelectMany(board.TasksIn)
            .Where(task => task.Claim is null && Readiness.IsFree(task) && Covers(task) && RunNotes.WasRejected(TaskDetails.Read(board, task.Id))).ToList();
        var named = scope.Tasks.Select(board.Find).OfType<TaskItem>().Where(task => Unfit(task) is null && Covers(task));
        return named.Concat(rejected).Concat(scope.IsWholeBoard || families.Count > 0 ? board.Ready().Where(Covers) : []).DistinctBy(task => task.Id);
    }

    private LaneException? Overlap(TaskItem task) => FileClaims.Of(task) is { Count: > 0 } files
        && Held.Where(other => other.Id != task.Id).SelectMany(FileClaims.Of, (other, path) => (other, path)).FirstOrDefault(pair => files.Exists(own => FileClaims.Overlap(own, pair.path))) is ({ } rival, var shared)
        ? LaneException.Refused("files_overlap", $"{task.Name} has files in common with {rival.Name} ({shared}), which {rival.ClaimedBy} is working on.", "Run it when that is done.")
        : null;

    private LaneException? Start(TaskEdit edit)
    {
        var workflow = draft.Config.Workflow;
        edit.Release();
        edit.TakeClaim();
        if (edit.Category == Category.Review)
        {
            edit.IsCarried = true;
        }

        if (edit.Category != Category.Active && (workflow.Toward(edit.Task.Status, Category.Active) ?? workflow.First(Category.Active)) is { } active)
        {
            edit.SetStatus(active);
        }

        return edit.Admission()?.Refusal();
    }

    /// <summary>Each run that is under way will need a place in review too.</summary>
    private LaneException? FullReview(TaskItem task, TaskEdit edit)
    {
        if (merges || Admission.Passes(task.Class) || task.Category == Category.Review
            || HandOffTask.Target(draft.Config.Workflow, edit.Task.Status) is not { Category: Category.Review, Limit: { } limit } review)
        {
            return null;
        }

        var (count, coming) = (draft.CountIn(review), Held.Count(other => IsRuns(other.Claim)));
        return count + coming < limit ? null : LaneException.Refused(
            "limit",
            $"{review.Name} is full: it holds {count}{(coming > 0 ? $" with {coming} on the way" : "")}, and its limit is {limit}.",
            $"Approve or reject what is there: lane list --status {Shell.Quote(review.Name)}");
    }
}
