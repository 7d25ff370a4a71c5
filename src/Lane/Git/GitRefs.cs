namespace Lane.Git;

/// <summary>Reads and moves refs.</summary>
internal sealed class GitRefs(GitRunner git, string commonDirectory)
{
    /// <summary>Git holds a ref's lock for milliseconds. One this old was left by a process that died.</summary>
    private static readonly TimeSpan AbandonedAfter = TimeSpan.FromSeconds(2);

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

    /// <summary>Runs a command that moves a ref, and again if all that stopped it was a lock left by a killed git.</summary>
    public GitResult PastStaleLock(string name, Func<GitResult> command)
    {
        var result = command();
        for (var tries = 0; tries < 3 && !result.Succeeded && result.Mentions("cannot lock ref", "unable to update local ref") && OutwaitLock(commonDirectory, name); tries++)
        {
            result = command();
        }

        return result;
    }

    /// <summary>Waits until a ref's lock is gone, removing it once it is abandoned. False if there was no lock.</summary>
    public static bool OutwaitLock(string gitDirectory, string name)
    {
        var table = Path.Combine(gitDirectory, "reftable");
        var path = Directory.Exists(table) ? Path.Combine(table, "tables.list.lock") : Path.Combine(gitDirectory, name + ".lock");
        var file = new FileInfo(path);
        if (!file.Exists)
        {
            return false;
        }

        var (written, waited) = (file.LastWriteTimeUtc, TimeSpan.Zero);
        for (var step = TimeSpan.FromMilliseconds(20); file.Exists && file.LastWriteTimeUtc == written; file.Refresh(), waited += step)
        {
            if (DateTime.UtcNow - written > AbandonedAfter || waited > AbandonedAfter)
            {
                file.Delete();
                break;
            }

            Thread.Sleep(step);
        }

        return true;
    }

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
