namespace Lane.Git;

/// <summary>Reads and moves refs.</summary>
internal sealed class GitRefs(GitRunner git, string gitDirectory, string commonDirectory)
{
    private const int MostRetries = 20;

    /// <summary>The commit that a ref names, or null if there is no such ref.</summary>
    public string? Read(string name)
    {
        if (TryReadFiles(name, out var commit))
        {
            return commit;
        }

        var result = git.Run(["rev-parse", "--quiet", "--verify", "--end-of-options", name]);
        return result.ExitCode == 1 && !result.Mentions("broken ref") ? null : result.OrThrow().Text;
    }

    /// <summary>Moves a ref if it still names <paramref name="expected"/> (null: if it doesn't exist).</summary>
    public bool TryMove(string name, string commit, string? expected)
    {
        var result = PastStaleLock(name, () => git.Run(["update-ref", name, commit, expected ?? ""]));
        return result.Succeeded || (Read(name) == expected ? throw result.ToException() : false);
    }

    public void Set(string name, string commit)
    {
        if (Read(name) != commit)
        {
            PastStaleLock(name, () => git.Run(["update-ref", name, commit])).OrThrow();
        }
    }

    public void Delete(string name)
    {
        if (Read(name) is not null)
        {
            PastStaleLock(name, () => git.Run(["update-ref", "-d", name])).OrThrow();
        }
    }

    /// <summary>The refs under a prefix, with their commits.</summary>
    public List<(string Name, string Commit)> List(string prefix) =>
        [.. git.Run(["for-each-ref", "--format=%(objectname) %(refname)", prefix]).OrThrow().Lines.Select(line => line.Split(' ', 2)).Select(parts => (parts[1], parts[0]))];

    public bool IsValidName(string name) => git.Run(["check-ref-format", name]).Succeeded;

    /// <summary>
    /// Runs a command that moves a ref, and again if what stopped it was another git: one that was killed and left a lock,
    /// one that outlived a killed lane and moved the ref, or a garbage collection that took away a file still being written.
    /// </summary>
    public GitResult PastStaleLock(string name, Func<GitResult> command)
    {
        GitResult Attempt()
        {
            var attempt = command();
            new ImportLitter(gitDirectory, commonDirectory).RemoveAfter(attempt);
            return attempt;
        }

        var result = Attempt();
        for (var tries = 0; tries < MostRetries && !result.Succeeded && !result.TimedOut; tries++)
        {
            if (result.Mentions(".lock': File exists", "cannot lock references"))
            {
                (result.Mentions("packed-refs.lock") ? AbandonedLock.OnPackedRefs(commonDirectory) : AbandonedLock.OnRef(commonDirectory, name)).Outwait();
            }
            else if (!result.Mentions("but expected", "reference already exists") && !LostToCollection(result))
            {
                break;
            }

            result = Attempt();
        }

        return result;
    }

    /// <summary><c>git gc --prune=now</c> removes temporary files and empty folders whoever is using them, and packs that a reader has listed.</summary>
    public static bool LostToCollection(GitResult result) =>
        result.Mentions("cannot store pack file", "cannot store index file", "core git rejected index", "cannot be accessed", "unable to migrate objects", "unable to create temporary object directory")
        || (result.Mentions("No such file or directory") && result.Mentions("tmp_pack_", "tmp_idx_", "tmp_rev_", "tmp_obj", "temporary", ".lock'"));

    public static bool IsObjectId(string text) => text.Length is 40 or 64 && text.All(char.IsAsciiHexDigitLower);

    /// <summary>The fast path, for git's usual layout. Anything else is left to git.</summary>
    private bool TryReadFiles(string name, out string? commit)
    {
        commit = null;
        try
        {
            var loose = Path.Combine(commonDirectory, name);
            if (File.Exists(loose))
            {
                commit = Encoding.ASCII.GetString(File.ReadAllBytes(loose)).TrimEnd('\n');
                return IsObjectId(commit);
            }

            if (Directory.Exists(Path.Combine(commonDirectory, "reftable")))
            {
                return false;
            }

            // Git writes packed-refs before it removes the loose file, so looking in this order misses nothing.
            var packed = Path.Combine(commonDirectory, "packed-refs");
            var lines = File.Exists(packed) ? File.ReadAllBytes(packed).AsSpan() : [];
            if (lines.IndexOf(Encoding.UTF8.GetBytes($" {name}\n")) is >= 0 and var end)
            {
                commit = Encoding.ASCII.GetString(lines[(lines[..end].LastIndexOf((byte)'\n') + 1)..end]);
                return IsObjectId(commit);
            }

            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
