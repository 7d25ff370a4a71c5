using Lane.Operations;

namespace Lane.Agents.Running;

/// <summary>Renews a run's claim, even one that has run out, so long as no one has taken or ended it.</summary>
/// <param name="task">The task's id.</param>
/// <param name="claim">The claim as it was first given.</param>
internal sealed class HoldTask(string task, Claim claim) : Operation
{
    /// <summary>The rev at which the run's own agent had released or closed the task. The runner takes it back, since the work is not yet checked.</summary>
    public string? GivenUpAt { get; init; }

    internal override string Name => "claim";

    internal override void Apply(Draft draft)
    {
        var (edit, expires) = (TaskEdit.Of(draft, draft.Resolve(task)), draft.Now + draft.Config.ClaimTimeout);
        (draft.NeedsReferee, draft.Actor) = (true, draft.Actor with { Name = claim.Holder });
        if (edit.Task.Claim?.Token == claim.Token)
        {
            edit.Task.Claim = edit.Task.Claim with { Renewal = expires };
            edit.Save(Name, "renewed");
            return;
        }

        edit.RequireRevision(GivenUpAt ?? throw LaneException.Refused("claim_lost", $"The run no longer holds {edit.Name}.", $"See what happened with: lane log --task {edit.Name}"));
        if (edit.Category.IsClosed())
        {
            edit.IsCarried = true;
            edit.SetStatus(draft.Config.Workflow.First(Category.Active) ?? draft.Config.Workflow.First(Category.Open)!);
        }

        edit.Task.Claim = new Claim(claim.Holder, claim.Token, draft.Now, expires) { IsProvisional = true };
        edit.Save(Name, "taken back until its run is checked");
    }
}
