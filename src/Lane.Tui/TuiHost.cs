namespace Lane.Tui;

/// <summary>What the terminal board needs from the program around it.</summary>
internal sealed record TuiHost
{
    /// <summary>Standard output, which is a terminal.</summary>
    public required Stream Output { get; init; }

    public required bool UsesColor { get; init; }

    /// <summary>Says something once the screen has been given back.</summary>
    public required Action<string> Notice { get; init; }

    /// <summary>Aims the commands that a text suggests at the board in use.</summary>
    public required Func<string, string> Advice { get; init; }

    public required BoardOptions Options { get; init; }

    public required Func<BoardOptions, Board> Open { get; init; }

    public required WriteOptions WriteOptions { get; init; }

    /// <summary>Offers, at the plain terminal, to commit the work on a task that a change has finished.</summary>
    public required Action<WriteResult> OfferCommit { get; init; }
}
