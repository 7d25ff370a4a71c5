namespace Lane.Code;

/// <summary>A commit of the project's code.</summary>
/// <param name="Id">Its whole id.</param>
/// <param name="Time">When it was written. A rebase, a cherry-pick and an amendment all keep this.</param>
/// <param name="Author">Who wrote it.</param>
/// <param name="Message">Its message. The index keeps only the first line.</param>
internal sealed record CodeCommit(string Id, DateTimeOffset Time, string Author, string Message)
{
    public bool IsMerge => Parents.Count > 1;

    public IReadOnlyList<string> Parents { get; private init; } = [];

    /// <summary>When it was last rewritten. Git walks history in this order.</summary>
    public DateTimeOffset Committed { get; private init; }

    /// <summary>For an entry of a reflog, what moved the ref, such as <c>commit: Fix login</c>.</summary>
    public string Action { get; private init; } = "";

    public string Subject => Message.IndexOf('\n') is >= 0 and var end ? Message[..end].TrimEnd('\r') : Message;

    /// <summary>What it shares with its rebased copies.</summary>
    public (DateTimeOffset, string, string) Origin => (Time, Author, Subject);

    /// <summary>Whether it is one of a board's own, which a board on a branch or in files mixes with the code's.</summary>
    public bool IsOfBoard => IsBoards(Message);

    public static bool IsBoards(string message) => message.Contains($"\n{ChangeRecord.OperationTrailer}: ", StringComparison.Ordinal);

    /// <summary>The commits that some revisions lead to, newest first. Git is ended when the caller stops reading.</summary>
    public static IEnumerable<CodeCommit> Walk(GitRunner git, IEnumerable<string> revisions, params string[] options)
    {
        string[] arguments = ["log", "-z", "--no-show-signature", "--format=%H%n%P%n%at%n%ct%n%an%n%gs%n%B", .. options, "--stdin", "--"];
        using var child = git.Start(arguments);
        try
        {
            child.Input.Write(Encoding.UTF8.GetBytes(string.Concat(revisions.Select(revision => revision + "\n"))));
        }
        catch (IOException)
        {
            // Git stopped reading. Its exit code and its message say why.
        }

        child.CloseInput();
        var reader = new PipeReader(child);
        while (reader.ReadUntil(0) is { } record)
        {
            if (record.Split('\n', 7) is [var id, var parents, var written, var committed, var author, var action, var message])
            {
                yield return new(id, Instant(written), author, message) { Parents = parents.Split(' ', StringSplitOptions.RemoveEmptyEntries), Committed = Instant(committed), Action = action };
            }
        }

        git.Finish(child, arguments, default).OrThrow();
    }

    private static DateTimeOffset Instant(string seconds) =>
        DateTimeOffset.FromUnixTimeSeconds(long.TryParse(seconds, NumberStyles.None, CultureInfo.InvariantCulture, out var count) && count < DateTimeOffset.MaxValue.AddDays(-2).ToUnixTimeSeconds() ? count : 0);
}
