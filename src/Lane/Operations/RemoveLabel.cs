namespace Lane;

/// <summary>Removes a label from every task, open or closed, and from the settings.</summary>
/// <param name="label">The label.</param>
public sealed class RemoveLabel(string label) : Operation
{
    internal override string Name => "config";

    internal override bool WantsFreshState => true;

    internal override void Apply(Draft draft) => RenameLabel.Replace(draft, label.Trim(), null);
}
