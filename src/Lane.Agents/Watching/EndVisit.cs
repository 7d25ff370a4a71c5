using Lane.Agents.Running;
using Lane.Operations;

namespace Lane.Agents.Watching;

/// <summary>Notes how a status's agent ended, and ends its claim.</summary>
/// <param name="run">The run.</param>
/// <param name="status">The status that it was started for.</param>
/// <param name="ending">How it ended.</param>
/// <param name="answer">The agent's last message.</param>
/// <param name="then">Where the task goes, unless someone has moved or taken it meanwhile.</param>
internal sealed class EndVisit(RunRecord run, string status, Ending ending, string? answer, string? then) : Operation
{
    internal override string Name => "run";

    internal override void Apply(Draft draft)
    {
        var (task, workflow) = (run.Task!, draft.Config.Workflow);
        if (!draft.Exists(task))
        {
            return;
        }

        // Whether the claim is still the run's is for the referee to say.
        draft.NeedsReferee = true;
        var edit = TaskEdit.Of(draft, task);
        var isOurs = edit.Task.Claim is not { } claim || draft.Actor.Holds(claim);
        if (isOurs && then is not null && workflow.Find(edit.Task.Status) == workflow.Find(status))
        {
            // A gate may ask for the claim, so that ends afterwards.
            edit.SetStatus(workflow.Require(then));
            edit.Save(Name);
            edit = TaskEdit.Of(draft, task);
        }

        if (isOurs)
        {
            edit.Release();
            edit.Save(Name);
        }

        // It must not read as a note of `lane run`, which would take it for the answer to a reviewer's rejection.
        new AddComment(task, $"In {status}: {RunNotes.Write(run, ending, answer)}").Apply(draft);
    }
}
