namespace Lane.Code;

/// <summary>Where a commit's message gets the current task.</summary>
internal enum TagStyle
{
    Trailer,
    Prefix,
    None,
}

/// <summary>The settings under <c>code</c>. A value at fault counts as the default, and <c>doctor</c> reports it.</summary>
internal sealed record CodeSettings(string? DefaultBranch, TagStyle Tag, bool AutoCloses, bool OffersCommit)
{
    public static CodeSettings Of(Snapshot board)
    {
        var file = ConfigDocument.Parse(board.ConfigProblem is null ? board.ReadFile(BoardPaths.Config) : null);
        return new(
            file["code", "default_branch"].Text,
            file["code", "tag"].Text?.ToLowerInvariant() switch { "prefix" => TagStyle.Prefix, "none" => TagStyle.None, _ => TagStyle.Trailer },
            Words.TryFlag(file["code", "auto_close"].Text) ?? true,
            Words.TryFlag(file["code", "offer_commit"].Text) ?? false);
    }
}
