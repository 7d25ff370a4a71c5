using Lane.Operations;

namespace Lane.Agents.Asking;

/// <summary>Puts an agent's text in place of the description that it was shown, unless someone has changed that meanwhile.</summary>
internal sealed class ReplaceBody(TaskDetail shown, string text) : Operation
{
    internal override string Name => "edit";

    internal override void Apply(Draft draft)
    {
        var task = shown.Task;
        if (draft.Load(draft.Resolve(task.Id)).Body != shown.Body)
        {
            throw LaneException.Refused("stale_rev", $"The description of {task.Name} changed while the agent was at work.", $"Read it with: lane show {task.Handle}");
        }

        new EditTasks([task.Id], new() { Body = text }).Apply(draft);
    }
}
