namespace Lane;

/// <summary>Claims tasks for the actor. Claiming again renews.</summary>
/// <param name="tasks">The tasks.</param>
public sealed class ClaimTasks(IEnumerable<string> tasks) : TasksOperation(tasks)
{
    internal override string Name => "claim";

    private protected override void Apply(Draft draft, string id)
    {
        var edit = TaskEdit.Of(draft, id);
        edit.TakeClaim();
        edit.Save(Name, edit.Task.Claim!.Renewal is null ? null : "renewed");
    }
}
