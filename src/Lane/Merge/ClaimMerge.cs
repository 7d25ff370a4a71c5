namespace Lane.Merge;

/// <summary>One side's claim on a task.</summary>
/// <param name="Claim">The claim it has now.</param>
/// <param name="TookOver">
/// Whether the referee gave the task to a new holder on this side, or renewed a claim that the other side took for
/// expired, and that holder holds it still or changed its status.
/// </param>
internal sealed record ClaimSide(Claim? Claim, bool TookOver);

/// <summary>The claim that stands, and which side's holder it supersedes, if either.</summary>
internal sealed record ClaimVerdict(Claim? Claim, bool SupersedesFirst = false, bool SupersedesSecond = false);

/// <summary>Decides between two sides' claims on a task: the published one wins.</summary>
internal static class ClaimMerge
{
    public static ClaimVerdict Merge(Claim? original, ClaimSide first, ClaimSide second)
    {
        var (a, b) = (first.Claim, second.Claim);
        if (a is not null && a.Token == b?.Token)
        {
            return new(SameTenure(original, a, b));
        }

        var firstWins = first.TookOver != second.TookOver ? first.TookOver : Wins(original, a, b);
        var (kept, lost) = firstWins ? (a, b) : (b, a);

        // Ending a claim supersedes no one: its holder may well have been told to let go.
        var supersedes = first.TookOver != second.TookOver || (kept is not null && lost is not null);
        return new(kept, SupersedesFirst: supersedes && !firstWins, SupersedesSecond: supersedes && firstWins);
    }

    private static bool Wins(Claim? original, Claim? a, Claim? b)
    {
        if (a is null || b is null)
        {
            // A new claim beats the release of the old one, which beats its renewal.
            return a is null ? b is null || b.Token == original?.Token : a.Token != original?.Token;
        }

        if (Standing(original, a) is var x && Standing(original, b) is var y && x != y)
        {
            return x > y;
        }

        // Both are new. If they overlap, the task was given twice and the earlier stands; if not, the earlier is over.
        var aIsEarlier = a.Since != b.Since ? a.Since < b.Since : string.CompareOrdinal(a.Token, b.Token) < 0;
        return aIsEarlier ? a.Expires > b.Since : b.Expires <= a.Since;
    }

    /// <summary>A provisional claim replaces the old one, unless the referee renewed that meanwhile.</summary>
    private static int Standing(Claim? original, Claim claim) => claim switch
    {
        _ when claim.Token == original?.Token => claim.Expires > original.Expires || (original.IsProvisional && !claim.IsProvisional) ? 2 : 0,
        { IsProvisional: true } => 1,
        _ => 3,
    };

    private static Claim SameTenure(Claim? original, Claim a, Claim b)
    {
        var expires = a.Expires == original?.Expires ? b.Expires : b.Expires == original?.Expires || a.Expires > b.Expires ? a.Expires : b.Expires;
        var renewal = new[] { a.Renewal, b.Renewal }.Max();
        return a with { Expires = expires, Renewal = renewal > expires ? renewal : null, IsProvisional = a.IsProvisional && b.IsProvisional };
    }
}
