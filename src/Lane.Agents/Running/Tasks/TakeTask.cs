using Lane.Operations;

namespace Lane.Agents.Running;

/// <summary>Claims the best task for a run and moves it to an active status. The claim's token is the run's id, so a claim can always be traced to its run.</summary>
internal sealed class TakeTask(Func<Draft, RunQueue> queue, RunRecord run) : Operation
{
    internal override string Name => "run";

    internal override void Apply(Draft draft)
    {
        draft.Actor = draft.Actor with { Name = run.Actor! };
        var edit = queue(draft).Startable().FirstOrDefault() ?? throw new LaneException(ErrorKind.NothingToPick, "nothing_to_pick", "No task is ready to run.", "See why with: lane list");
        draft.Report = draft.Board.Find(edit.Task.Id);
        edit.Task.Claim = new Claim(draft.Actor.Name, run.Id, draft.Now, draft.Now + draft.Config.ClaimTimeout) { IsProvisional = true };
        edit.Save(Name, run.Id);
    }
}
