namespace Lane.Operations;

/// <summary>
/// Marks the board as shared before its first push, so that no number is given here that the remote might give too.
/// If that push is refused, the mark is taken off again.
/// </summary>
internal sealed class MarkShared(bool isShared, string remoteRef) : Operation
{
    internal override string Name => isShared ? "share" : "unshare";

    internal override bool CanRepair => true;

    internal override void Apply(Draft draft) => (draft.Header.IsShared, draft.Header.Ref) = (isShared, remoteRef);
}
