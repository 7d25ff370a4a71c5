using Lane.Sync;

namespace Lane.Tests.Simulation;

/// <summary>One clone, with its own actor and its own wrong clock.</summary>
internal sealed class Player : TimeProvider, IDisposable
{
    private const string ProbeRef = "refs/simulation/probe";

    public Player(string name, TestRepo repo, Network network, TimeSpan skew)
    {
        (Name, Repo, Skew) = (name, repo, skew);
        Board = Board.Open(repo.Path, new BoardOptions { Actor = name, Clock = this, WrapRemote = remote => network.Wrap(name, remote), Sleep = _ => { } });
    }

    public string Name { get; }

    public TestRepo Repo { get; }

    public TimeSpan Skew { get; }

    public Board Board { get; }

    public DateTimeOffset Now { get; set; }

    /// <summary>The steps whose changes this clone has.</summary>
    public IReadOnlySet<int> Known { get; set; } = new HashSet<int>();

    public override DateTimeOffset GetUtcNow() => Now;

    public IReadOnlyList<TaskItem> Tasks() => Board.List(new TaskQuery { IncludeClosed = true }).Tasks;

    /// <summary>Merges two commits both ways. False if one contains the other, so that there is nothing to merge.</summary>
    public bool CheckSymmetry(string first, string second)
    {
        var clone = Board.Clone;
        var bases = clone.Repository.Objects.MergeBases(first, second);
        if (bases.Contains(first) || bases.Contains(second))
        {
            return false;
        }

        string Merge(string ours, string theirs) =>
            clone.Store.CommitAside(ProbeRef, [theirs, ours], new CommitMerger(clone).Merge(ours, theirs, clone.Repository.Objects.MergeBases(ours, theirs)).Edits, clone.Housekeeping("merge", "probe", null));
        var difference = Repo.Git("diff", Merge(first, second), Merge(second, first));
        clone.Repository.Objects.Dispose();
        Assert.True(difference.Length == 0, $"The merge depends on which side runs it:\n{difference}");
        return true;
    }

    public void CheckIndex()
    {
        var kept = Answers();
        Board.Clone.Index.Erase();
        var rebuilt = Answers();
        Assert.True(kept.SequenceEqual(rebuilt), $"{Name}'s index differs from a rebuild: {kept.Append("").Zip(rebuilt.Append("")).FirstOrDefault(pair => pair.First != pair.Second)}");
    }

    public void Dispose() => Board.Dispose();

    private string[] Answers()
    {
        static string Ids(TaskPage page) => string.Join(' ', page.Tasks.Select(task => task.Id));
        return
        [
            .. Tasks().Select(task => string.Join(
                '|', task.Id, task.Name, task.Rev, task.Title, task.Status, task.Category, task.Priority, task.Class, task.Type, task.Due, task.Parent, task.BlockReason, task.ClaimedBy, task.IsReady,
                task.OpenChildren, task.OpenDependencies, task.ConflictCount, string.Join(',', [.. task.Labels, .. task.Assignees, .. task.DependsOn]),
                task.Rank, task.Milestone, task.Awaiting, task.DeferredUntil, task.Start, task.Estimate, task.Spent, task.Health, task.ChecklistDone, task.ChecklistTotal,
                string.Join(',', [.. task.Requires, .. task.Links.Select(link => link.ToString()), .. task.Fields.Select(pair => pair.ToString())]))),
            .. Tasks().Select(task => Board.Get(task.Id)).Select(detail => string.Join<object>('|', [.. detail.Comments, .. detail.Attachments, .. detail.Members.Select(member => member.Id), .. detail.Linked.Keys])),
            .. Board.GetTemplates().Select(template => template.Text),
            .. Board.GetRecurrences().Select(recurrence => recurrence.ToString()),
            $"open {Ids(Board.List())}",
            $"ready {Ids(Board.Ready())}",
            .. new[] { "title", "comment", "note", "label", "remark" }.Select(word => $"{word} {Ids(Board.Search(word).Page)}"),
            .. Board.CountByStatus().Select(pair => pair.ToString()).Order(),
            .. Board.Conflicts().Select(conflict => $"{conflict.Task?.Id} {conflict.Field} {conflict.Other}"),
            .. Board.Log().Select(entry => $"{entry.Time:O} {entry.Actor} {entry.Action} {entry.TaskId} {entry.TaskNumber} {entry.Commit}"),
        ];
    }
}
