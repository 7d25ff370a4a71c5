namespace Lane.Tui.Live;

/// <summary>A write that a person asked for.</summary>
/// <param name="Make">Gives the operation when its turn has come, so that it can build on the writes before it.</param>
/// <param name="Say">Tells what was done.</param>
internal sealed record Change(Func<Board, Operation> Make, Func<WriteResult, string> Say)
{
    public Change(Operation operation, string said)
        : this(_ => operation, _ => said)
    {
    }

    /// <summary>What was typed for it, which is kept unless it succeeds.</summary>
    public TypedText? Typed { get; init; }

    /// <summary>The key that brings that text back.</summary>
    public string? Key { get; init; }

    public IReadOnlyList<Placement> Placements { get; init; } = [];

    /// <summary>Whether it is worth little unless the remote accepts it, as a claim is.</summary>
    public bool NeedsRemote { get; init; }

    public bool IsForced { get; init; }

    /// <summary>Called when it has succeeded.</summary>
    public Action<WriteResult>? Then { get; init; }
}
