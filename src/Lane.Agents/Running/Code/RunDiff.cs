namespace Lane.Agents.Running;

/// <summary>A run's changes to the code as a patch, with those that are not committed. Nothing is staged to make it.</summary>
internal static class RunDiff
{
    private const int MostBytes = 8 << 20;
    private const int MostNewFiles = 500;

    private static readonly string[] Diff = ["--no-optional-locks", "diff", "--no-color", "--no-ext-diff", "--no-textconv", "--src-prefix=a/", "--dst-prefix=b/"];

    /// <summary>As it was when the agent ended, or as it is now while the agent runs.</summary>
    public static byte[] Read(Board board, RunRecord run) => File.Exists(run.PathOf(RunFiles.Diff)) ? File.ReadAllBytes(run.PathOf(RunFiles.Diff)) : Take(board, run);

    /// <summary>Keeps it, since the folder will move on or be removed.</summary>
    public static void Save(Board board, RunRecord run)
    {
        var path = run.PathOf(RunFiles.Diff);
        File.WriteAllBytes(path + ".new", Take(board, run));
        File.Move(path + ".new", path, overwrite: true);
    }

    /// <summary>Where a board of files lies among the code, or null for a board in refs.</summary>
    public static string? BoardFolder(Board board) => board.Home is Files.Checkout home ? Path.GetRelativePath(home.WorkTree, home.Folder.Root) : null;

    private static byte[] Take(Board board, RunRecord run)
    {
        if (run.Start is null || board.Home.Repository is not { } repository || !Directory.Exists(run.Directory))
        {
            return [];
        }

        var git = new CodeGit(repository, run.Directory);
        using var patch = new MemoryStream();
        string[] paths = run.Branch is null && BoardFolder(board) is { } folder ? ["--", $":(exclude,literal){folder}"] : ["--"];
        git.Copy(patch, MostBytes, [.. Diff, run.Start, .. paths]);

        // In the user's own checkout, the untracked files that were there before are not the run's. A file's time is coarser than the clock.
        var added = git.Names(["ls-files", "-z", "--others", "--exclude-standard", .. paths])
            .Where(file => run.Branch is not null || File.GetLastWriteTimeUtc(Path.Combine(run.Directory, file)) >= run.Started.AddMilliseconds(-10)).ToList();
        foreach (var file in added.Take(MostNewFiles).TakeWhile(_ => patch.Length < MostBytes))
        {
            git.Copy(patch, MostBytes, [.. Diff, "--no-index", "--", "/dev/null", file]);
        }

        patch.Write(patch.Length >= MostBytes || added.Count > MostNewFiles ? "\n[lane] The rest is left out.\n"u8 : []);
        return patch.ToArray();
    }
}
