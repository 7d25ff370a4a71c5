namespace Lane.Tests.Simulation;

/// <summary>
/// The model of promise 2. It knows nothing of merging: only what each step meant to do, what it was told and which
/// steps it had seen. A value may be missing at the end only if someone who had seen it replaced or removed it.
/// </summary>
internal sealed partial class Ledger
{
    private readonly ILookup<string?, (Step Step, Effect Effect)> byTask;
    private List<string> present = [];

    /// <param name="steps">Every step.</param>
    /// <param name="log">The log of the board on which all clones have converged.</param>
    /// <param name="refusalsAreFinal">False if the remote was rewound, which lets a push that had lost its race land after all.</param>
    public Ledger(IReadOnlyList<Step> steps, IReadOnlyList<LogEntry> log, bool refusalsAreFinal)
    {
        var entries = log.ToLookup(entry => entry.Time.Millisecond);
        foreach (var step in steps)
        {
            var commits = entries[step.Number].DistinctBy(entry => entry.Commit).Count();
            Assert.False(step.Answer == Answer.Acknowledged && commits == 0, $"Promise 2: step {step.Number} was acknowledged and is not in the log.");
            Assert.False(refusalsAreFinal && step.Answer == Answer.Refused && commits > 0, $"Step {step.Number} was refused and is in the log.");
            Assert.False(refusalsAreFinal && commits > 1, $"Step {step.Number} was applied {commits} times.");
        }

        byTask = (
            from step in steps
            where entries.Contains(step.Number)
            from effect in step.Effects
            from task in effect.Task is null ? entries[step.Number].Where(entry => entry.Action is "create" or "pick").Select(entry => entry.TaskId).Distinct() : [effect.Task]
            select (step, effect with { Task = task })).ToLookup(pair => pair.Item2.Task);
    }

    /// <summary>What landed on a task, in the order of the steps.</summary>
    public List<(Step Step, string? Value)> Of(string task, params string[] fields) =>
        [.. byTask[task].Where(pair => fields.Contains(pair.Effect.Field)).Select(pair => (pair.Step, pair.Effect.Value))];

    public void Check(Board board)
    {
        present = board.List(new TaskQuery { IncludeClosed = true }).Tasks.Select(task => task.Id).ToList();
        Assert.Empty(present.Except(byTask.Select(group => group.Key)));
        foreach (var id in byTask.Select(group => group.Key!).Where(id => id != Effect.Settings))
        {
            var deletes = Of(id, "delete").ConvertAll(delete => delete.Step);
            if (present.Contains(id))
            {
                // Making an occurrence again is no change to it. Renaming its status is one.
                var changes = byTask[id].Where(other => other.Effect.Field != "occur").Select(other => other.Step).Concat(Of(Effect.Settings, "rename").Select(rename => rename.Step)).ToList();
                var last = deletes.Find(delete => changes.TrueForAll(other => other == delete || delete.Saw.Contains(other.Number)) && !LinksToDeleted(id));
                Assert.True(last is null, $"Promise 2: {id} is back, though step {last?.Number} deleted it having seen every change.");
                CheckTask(board.Get(id), deletes);
                CheckContent(board, board.Get(id), deletes);
            }
            else
            {
                Assert.True(deletes.Count > 0, $"Promise 2: {id} is gone, though no one deleted it.");
                var unseen = Of(id, ["create", "title", "comment", "append", "body", "+label", "type", "due", "assignee", .. UniqueContent]).Find(write => !SeenBy(write.Step, deletes)).Step;
                Assert.True(unseen is null, $"Promise 2: {id} is gone, though no one who deleted it had seen step {unseen?.Number}.");
            }
        }

        var config = board.GetConfig();
        var conflicts = board.Conflicts().Where(conflict => conflict.Task is null).ToList();
        CheckValue(Effect.Settings, "name", config.Name, conflicts, []);
        Assert.Empty(Of(Effect.Settings, "+status").Select(write => write.Value).Except(config.Workflow.Statuses.Select(status => FirstName(status.Name))));
        CheckDefinitions(board);
    }

    private static bool SeenBy(Step step, IEnumerable<Step> others) => others.Any(other => other != step && other.MaySee.Contains(step.Number));

    private bool WasDeleted(string? task) => task is not null && Of(task, "delete").Count > 0;

    /// <summary>A task that beat one delete has the links to it back. After several, they may be gone.</summary>
    private bool MayBeUnlinked(string? task) => WasDeleted(task) && (!present.Contains(task!) || Of(task!, "delete").Count > 1);

    /// <summary>Deleting a task edits those that link to it.</summary>
    private bool LinksToDeleted(string id) => Of(id, "parent", "milestone", "+dependency", "+link").Exists(link => WasDeleted(link.Value));

    private List<Step> Resolves(string task, string field, params string[] ways) => [.. Of(task, ways).Where(resolve => resolve.Value == field).Select(resolve => resolve.Step)];

    private void CheckTask(TaskDetail detail, List<Step> deletes)
    {
        var (task, id) = (detail.Task, detail.Task.Id);

        // A task that beats one delete comes back whole. After several, what they had seen may stay deleted.
        var erasers = deletes.Count > 1 ? deletes : [];
        (string, string?)[] values =
        [
            ("title", task.Title), ("status", FirstName(task.Status)), ("priority", task.Priority), ("class", task.Class), ("type", task.Type),
            ("due", task.Due?.ToString("O")), ("blocked", task.BlockReason), ("parent", task.Parent), ("milestone", task.Milestone), ("health", task.Health),
            ("start", task.Start?.ToString("O")), ("deferred_until", task.DeferredUntil is { } until ? Times.Show(until) : null), ("estimate", task.Estimate?.ToString()),
            ("spent", task.Spent?.ToString()), ("fields.team", (string?)task.Fields.GetValueOrDefault("team")), ("fields.size", (string?)task.Fields.GetValueOrDefault("size")),
        ];
        foreach (var (field, value) in values)
        {
            CheckValue(id, field, value, detail.Conflicts, erasers);
        }

        // Closing a task ends its wait.
        CheckValue(id, "awaiting", task.Awaiting, detail.Conflicts, erasers, isWaived: Of(id, "status").Exists(move => move.Value == "done"));

        void Require(string what, IEnumerable<(Step Step, string? Value)> writes, IEnumerable<Step> replacers, Func<string, bool> isThere)
        {
            foreach (var (step, value) in writes.Where(write => !SeenBy(write.Step, replacers.Concat(erasers))))
            {
                Assert.True(isThere(value!), $"Promise 2: {id} has lost the {what} '{value}' of step {step.Number}.");
            }
        }

        var removed = Of(id, "-label", "-dependency", "-link").Select(write => write.Value).ToList();
        var texts = string.Join('\n', detail.Conflicts.Where(conflict => conflict.Field == "body").Select(conflict => conflict.Other).Append(detail.Body));
        List<Step> rewrites = [.. Of(id, "body").Select(write => write.Step), .. Resolves(id, "body", "take", "keep")];
        Require("text", Of(id, "append", "body", "item"), rewrites, text => texts.Contains(text, StringComparison.Ordinal));
        Require("label", Of(id, "+label"), [], label => task.Labels.Contains(label) != removed.Contains(label) || erasers.Count > 0);
        Require("assignee", Of(id, "assignee"), Of(id, "assignee").Select(write => write.Step), task.Assignees.Contains);
        Require("dependency", Of(id, "+dependency"), [], link => task.DependsOn.Contains(link) || removed.Contains(link) || MayBeUnlinked(link));
        Require("link", Of(id, "+link"), [], link => task.Links.Any(other => other.Target == link) || removed.Contains(link) || MayBeUnlinked(link));
        Require("gate", Of(id, "requires"), Of(id, "requires").Select(write => write.Step), task.Requires.Contains);
        Require("tick", Of(id, "tick"), rewrites, item => texts.Contains($"[x] {item}", StringComparison.Ordinal));

        var lines = detail.Body.Split('\n', StringSplitOptions.RemoveEmptyEntries).Where(line => line != "## Checklist").Select(line => line.Split("] ")[^1]).ToArray();
        Assert.Empty(lines.Except(Of(id, "append", "body", "item").Select(write => write.Value)));
        Assert.True(rewrites.Count + erasers.Count > 0 || lines.Distinct().Count() == lines.Length, $"A merge repeated text in {id}:\n{detail.Body}");
    }

    private void CheckValue(string task, string field, string? value, IEnumerable<Conflict> conflicts, List<Step> erasers, bool isWaived = false)
    {
        var writes = isWaived ? [] : Of(task, field);
        List<Step> replacers = [.. writes.Select(write => write.Step), .. Resolves(task, field, "take", "keep"), .. erasers];
        var shown = conflicts.Where(conflict => conflict.Field == field).Select(conflict => field == "status" ? FirstName(conflict.Other ?? "") : conflict.Other ?? (field == "class" ? "standard" : null)).Append(value).ToList();

        // Two steps that set one value can't be told apart, so replacing either replaces both.
        foreach (var same in writes.GroupBy(write => write.Value).Where(same => !same.Any(write => SeenBy(write.Step, replacers)) && !(field is "parent" or "milestone" && MayBeUnlinked(same.Key))))
        {
            Assert.True(shown.Contains(same.Key), $"Promise 2: {task} has lost the {field} '{same.Key}' of step {same.First().Step.Number}. It shows: {string.Join(", ", shown)}");
        }

        if (field is "title" or "type" or "due" or "name" or "start" or "deferred_until" or "estimate" or "spent" or "fields.team" or "fields.size"
            && writes.Count > 0 && Resolves(task, field, "take").Count + erasers.Count == 0)
        {
            var latest = writes.MaxBy(write => write.Step.Time);
            Assert.True(value == latest.Value || SeenBy(latest.Step, writes.Select(write => write.Step)), $"The latest {field} of {task} is '{latest.Value}' of step {latest.Step.Number}, but '{value}' won.");
            var winner = Assert.Single(writes, write => write.Value == value).Step;
            Assert.False(writes.Exists(write => write.Step.Saw.Contains(winner.Number)), $"The {field} '{value}' of {task} is back after it was replaced.");
        }
    }
}
