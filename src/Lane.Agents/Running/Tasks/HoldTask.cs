using Lane.Operations;

namespace Lane.Agents.Running;

/// <summary>Renews a run's claim, even one that has run out, so long as no one has taken or ended it.</summary>
/// <param name="task">The task's id.</param>
/// <param name="token">The claim's token.</param>
internal sealed class HoldTask(string task, string token) : Operation
{
    /// <summary>The rev at which the run's own agent had released or closed the task. The runner takes it back, since the work is not yet checked.</summary>
    public string? GivenUpAt { get; init; }

    internal override string Name => "claim";

    internal override void Apply(Draft draft)
    {
        var (edit, expires) = (TaskEdit.Of(draft, draft.Resolve(task)), draft.Now + draft.Config.ClaimTimeout);
        draft.NeedsReferee = true;
        if (edit.Task.Claim?.Token == token)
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

        edit.Task.Claim = new Claim(draft.Actor.Name, token, draft.Now, expires) { IsProvisional = true };
        edit.Save(Name, "taken back until its run is checked");
    }
}
