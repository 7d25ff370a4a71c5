using Lane.Documents;
using Lane.Operations;
using Lane.Storage;

namespace Lane.Agents.Watching;

/// <summary>
/// Claims a task for its status's agent, and leaves it where it is. The remote referees this, so of several clones' watchers
/// one runs each arrival. Its report is why the task was blocked instead, if it was.
/// </summary>
/// <param name="arrival">The task.</param>
/// <param name="run">The run's id, which is the claim's token.</param>
/// <param name="isOwn">Says whether a run was this clone's, which knows best whether that one counted.</param>
internal sealed class TakeArrival(Arrival arrival, string run, Func<string, bool> isOwn) : Operation
{
    public const string Served = "served";
    public const string Waits = "not_ready";

    /// <summary>Agents that pass a task back and forth would otherwise spend without end.</summary>
    public const int MostRounds = 5;

    internal override string Name => Visits.Taking;

    internal override void Apply(Draft draft)
    {
        draft.NeedsReferee = true;
        if (draft.Board.Find(arrival.Task) is not { } task || task.Status != arrival.Status)
        {
            throw LaneException.Refused(Waits, $"The task has left {arrival.Status}.", "See where it is with: lane list --all");
        }

        var visits = new Visits(draft.Board, task);
        if (!arrival.IsAsked && visits.TakenBy is { } other && !isOwn(other))
        {
            throw LaneException.Refused(Served, $"{task.Name} is left to another clone's watcher, which took it as {other}.", $"To run it here too: lane watch queue {task.Handle}");
        }

        if (Arrivals.Obstacle(task) is { } obstacle)
        {
            throw LaneException.Refused(Waits, $"{task.Name} waits: {obstacle}.", $"See it with: lane show {task.Handle}");
        }

        var edit = TaskEdit.Of(draft, task.Id);
        if (!arrival.IsAsked && visits.Rounds >= MostRounds)
        {
            var reason = $"It has been run {MostRounds} times in {ChangeRecord.OneLine(task.Status, 50)}, and only agents have touched it meanwhile.";
            edit.Task.SetText(TaskKeys.Blocked, reason);
            edit.Save("edit");
            draft.Report = reason;
        }
        else if (task.Category.IsClosed())
        {
            // No one can hold a closed task, so a comment is the change that the remote accepts only once.
            new AddComment(task.Id, $"In {task.Status}: {run} started.").Apply(draft);
            draft.Note(task.Id, Name, Visits.Detail(run, task.Status));
        }
        else
        {
            edit.Task.Claim = new Claim(draft.Actor.Name, run, draft.Now, draft.Now + draft.Config.ClaimTimeout) { IsProvisional = true };
            edit.Save(Name, Visits.Detail(run, task.Status));
        }
    }
}
