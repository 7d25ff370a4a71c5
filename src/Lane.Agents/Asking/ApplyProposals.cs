using Lane.Operations;

namespace Lane.Agents.Asking;

/// <summary>Makes each proposed edit as a person's would be made, as one change. One that is refused keeps no other out. Its report is the proposals with their refusals.</summary>
internal sealed class ApplyProposals(IReadOnlyList<Proposal> proposals) : Operation
{
    internal override string Name => "edit";

    internal override void Apply(Draft draft) => draft.Report = proposals.Select(proposal =>
    {
        try
        {
            if (proposal is { Refusal: null, Task: { } task })
            {
                // An answer can take minutes, and a person's edit meanwhile counts for more.
                if (draft.Board.Find(task.Id)?.Updated != task.Updated)
                {
                    throw LaneException.Refused("stale_rev", "It changed while the agent was at work.", $"Ask again with: lane ai triage {task.Handle}");
                }

                draft.AllOrNothing(task.Id, () => new EditTasks([task.Id], proposal.Changes).Apply(draft));
            }

            return proposal;
        }
        catch (LaneException error)
        {
            return proposal with { Refusal = error };
        }
    }).ToList();
}
