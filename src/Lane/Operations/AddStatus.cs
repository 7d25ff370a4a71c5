namespace Lane;

/// <summary>Adds a status to the workflow.</summary>
/// <param name="name">Its name.</param>
public sealed class AddStatus(string name) : Operation
{
    /// <summary>What it means. By default its name says, and failing that it is active.</summary>
    public Category? Category { get; init; }

    /// <summary>The status that it follows. By default that is the last one of its own or an earlier category.</summary>
    public string? After { get; init; }

    internal override string Name => "config";

    internal override void Apply(Draft draft)
    {
        var edit = new WorkflowEdit(draft);
        var status = new Status(edit.RequireNew(name), Category ?? Categories.Guess(name) ?? Lane.Category.Active);
        edit.Statuses.Insert(1 + (After is null ? edit.Statuses.FindLastIndex(other => other.Category <= status.Category) : edit.Statuses.IndexOf(draft.Config.Workflow.Require(After))), status);
        edit.Save($"added the status {status.Name}");
    }
}
