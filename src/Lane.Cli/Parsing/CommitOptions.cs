using Lane.Code;

namespace Lane.Cli.Parsing;

/// <summary>The options that say which commits have a bug.</summary>
internal sealed class CommitOptions
{
    public Option<string> FoundIn { get; } = Define.Value("--found-in", "REV", "The commit that a bug was found in (a new bug's default: HEAD); '' for none");

    public Option<string[]> Good { get; } = Define.List("--good", "REV", "Record a commit, tag or branch that doesn't have the bug; repeat for more");

    public Option<string[]> Bad { get; } = Define.List("--bad", "REV", "Record one that has it; repeat for more");

    public Option<string[]> Forget { get; } = Define.List("--forget-commit", "REV", "Remove a commit from those");

    /// <summary>What was given, with each revision resolved, or null if nothing was.</summary>
    public CommitMarks? Read(CliContext cli)
    {
        var line = cli.Line;
        string Commit(string revision) => CommitMarks.Resolve(cli.Board.Home, revision);
        List<string> Commits(Option<string[]> option) => [.. line.List(option).Select(Commit).Distinct()];
        if (Array.Find([Good, Bad, Forget], option => line.Has(option) && line.List(option).Count == 0) is { } empty)
        {
            throw line.Mistake($"The commit after {empty.Name} is empty.");
        }

        return !line.Has(FoundIn) && !line.Has(Good) && !line.Has(Bad) && !line.Has(Forget) ? null : new CommitMarks
        {
            FoundIn = line.Get(FoundIn) is { Length: > 0 } found ? Commit(found) : line.Get(FoundIn),
            Good = Commits(Good),
            Bad = Commits(Bad),
            Forget = [.. line.List(Forget).Select(text => (CommitMarks.IsCommit(text) || cli.Board.Home.Repository is not { } repository ? null : Git.GitHead.Resolve(repository, text)) ?? text)],
        };
    }
}
