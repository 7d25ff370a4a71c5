using Lane.Documents;
using Lane.Indexing;
using Lane.Operations;
using Lane.Storage;

namespace Lane.Agents.Running;

/// <summary>Notes a run's outcome on its task, moves the task accordingly, and ends the claim. Its report is the ending as it was noted.</summary>
internal sealed class EndRun(RunRecord run, Ending ending) : Operation
{
    /// <summary>The key of a task that counts its failed runs, so that the bound holds across runners and clones.</summary>
    private const string FailedRuns = "failed_runs";

    /// <summary>Whether success closes the task, since its work is merged.</summary>
    public bool Closes { get; init; }

    public int Attempts { get; init; } = int.MaxValue;

    /// <summary>The agent's last message.</summary>
    public string? Answer { get; init; }

    /// <summary>Says whether an epic is the runner's to close along with its last task.</summary>
    public Func<Snapshot, string, bool> OwnsEpic { get; init; } = (_, _) => false;

    internal override string Name => "run";

    private string Task => run.Task!;

    internal override void Apply(Draft draft)
    {
        (draft.Report, draft.Actor) = (ending, draft.Actor with { Name = run.Actor ?? draft.Actor.Name });
        if (!draft.Exists(Task))
        {
            return;
        }

        // Whether the claim is still the run's is for the referee to say. Work that is merged is done, whoever holds the task by now.
        draft.NeedsReferee = true;
        var (edit, noted) = (TaskEdit.Of(draft, Task), ending);
        if (ending.IsSuccess && Closes)
        {
            Close(draft);
        }
        else if (edit.Task.Claim?.Token != run.Id)
        {
            noted = ending.IsSuccess ? new(RunOutcome.ClaimLost, "The agent finished, but the task was no longer the run's.") : ending;
        }
        else if (ending.IsSuccess)
        {
            HandOff(draft, edit);
        }
        else
        {
            noted = PutBack(draft, edit);
        }

        draft.Report = noted;
        new AddComment(Task, RunNotes.Write(run, noted, Answer)).Apply(draft);
    }

    /// <summary>Moves a task by the workflow's rules, but for a limit: finished work has to go somewhere.</summary>
    private void Move(TaskEdit edit, Status target)
    {
        edit.IsChecked = true;
        edit.SetStatus(target);
        edit.IsCarried = edit.Admission()?.Refusal()?.Code == "limit" && target.Category == Category.Review;
        edit.Task.Fields[FailedRuns] = YamlValue.Null;
        edit.Save(Name);
    }

    private void HandOff(Draft draft, TaskEdit edit)
    {
        // On a board with no review status, only this keeps the task from being run again.
        var target = HandOffTask.Target(draft.Config.Workflow, edit.Task.Status);
        if (target.Category != Category.Review)
        {
            edit.Task.SetText(TaskKeys.Awaiting, Words.AwaitsApproval);
        }

        // A gate may ask for the claim, so that ends afterwards.
        Move(edit, target);
        var moved = TaskEdit.Of(draft, Task);
        moved.Release();
        moved.Save(Name);
    }

    private void Close(Draft draft)
    {
        var (workflow, edit) = (draft.Config.Workflow, TaskEdit.Of(draft, Task));

        // A git hook may have closed it already, when the merge arrived.
        var stillOpen = edit.Category.IsClosed() ? 0 : 1;
        if (stillOpen == 1 && workflow.Toward(edit.Task.Status, Category.Done) is null && workflow.Toward(edit.Task.Status, Category.Review) is { } review)
        {
            Move(edit, review);
            edit = TaskEdit.Of(draft, Task);
        }

        Move(edit, stillOpen == 0 ? workflow.Find(edit.Task.Status)! : workflow.Toward(edit.Task.Status, Category.Done) ?? draft.EnsureStatus(Category.Done));

        // Other tasks may depend on the epic as a whole.
        var parent = edit.Task.Parent;
        while (parent is not null && draft.Board.Find(parent) is { } epic && epic.OpenChildren == stillOpen && Names.Same(epic.Type, BoardConfig.EpicType)
            && epic is { ClaimedBy: null, IsBlocked: false, Awaiting: null } && OwnsEpic(draft.Board, epic.Id) && TryClose(draft, epic))
        {
            (parent, stillOpen) = (epic.Parent, 1);
        }
    }

    private bool TryClose(Draft draft, TaskItem epic)
    {
        var edit = TaskEdit.Of(draft, epic.Id);
        if (edit.Category.IsClosed() || edit.Category == Category.Triage || draft.Config.Workflow.Toward(epic.Status, Category.Done) is not { } done)
        {
            return false;
        }

        edit.SetStatus(done);
        if (edit.Admission()?.Refusal() is not null)
        {
            return false;
        }

        edit.Save(Name, "its last task is merged");
        return true;
    }

    private Ending PutBack(Draft draft, TaskEdit edit)
    {
        // This only takes back the runner's own move, so no rule stands in its way.
        var workflow = draft.Config.Workflow;
        if (run.From is not null && (edit.Category == Category.Active || (edit.Category == Category.Review && ending.Outcome != RunOutcome.Blocked)))
        {
            edit.IsCarried = true;
            edit.SetStatus(workflow.Find(run.From) is { } from && (from.Category == Category.Open || (from.Category == Category.Review && !ending.UsesAnAttempt))
                ? from
                : workflow.Statuses.Last(status => status.Category == Category.Open));
        }

        var (noted, failures) = (ending, (edit.Task.Fields[FailedRuns].Integer ?? 0) + 1);
        if (ending.UsesAnAttempt)
        {
            var isLast = failures >= Attempts;
            edit.Task.Fields[FailedRuns] = YamlValue.Of(isLast ? null : (int?)failures);
            if (isLast)
            {
                edit.Task.SetText(TaskKeys.Blocked, ChangeRecord.OneLine($"{Words.Count(failures, "run")} failed. {ending.Reason}", Limits.NameCharacters));
            }

            noted = ending with { Reason = $"{ending.Reason}{(ending.Reason.EndsWith('.') ? "" : ".")} That was attempt {failures} of {Math.Max(Attempts, failures)}{(isLast ? ", so the task is blocked" : "")}." };
        }

        edit.Release();
        edit.Save(Name);
        return noted;
    }
}
