namespace Lane.Code;

/// <summary>What is wrong with the board as a commit is being made.</summary>
internal static class CommitCheck
{
    /// <summary>States that a board may well be in for a while, through no fault of whoever is committing.</summary>
    private static readonly string[] Tolerated = ["over_limit", "depends_on_duplicate", "label_group", "idle_setting", "lost_file", TypedValues.Code];

    public static List<Problem> Run(Board board) => [.. board.Check().Where(problem => !Tolerated.Contains(problem.Code)), .. Staged(board)];

    /// <summary>The board's own check reads the work tree, and a file may have been mended there after it was staged.</summary>
    private static IEnumerable<Problem> Staged(Board board)
    {
        if (BoardFiles.Of(board.Home) is not { } folder)
        {
            return [];
        }

        var git = new UserGit(board.Home.Repository!) { UsesHookIndex = true };
        return
            from entry in git.Run("--no-optional-locks", "--literal-pathspecs", "status", "--porcelain", "-z", "--no-renames", "--untracked-files=no", "--", folder.Path).OrThrow().Text.Split('\0')
            where entry is ['A' or 'M', 'M' or 'D', ' ', ..]
            let path = entry[3..]
            let fault = FaultIn(folder.Inside(path), [.. git.Run("cat-file", "blob", $":0:{path}").OrThrow().Output])
            where fault is not null
            select new Problem("unreadable_staged", $"{path} is staged as it was earlier: {fault}.", $"Stage it as it is now with: git add {Shell.Quote(path)}", canFix: false);
    }

    private static string? FaultIn(string path, byte[] content)
    {
        var (kind, task) = BoardPaths.Classify(HandWriting.IsLooseTask(path) ? BoardPaths.Task(HandWriting.IdFor(path)) : path);
        if (kind is not (FileKind.Task or FileKind.Config or FileKind.Header))
        {
            return null;
        }

        return ConflictMarkers.AreIn(content) ? "it has conflict markers"
            : kind == FileKind.Config ? (ConfigDocument.Read(content, out var problem) is not null ? problem : null)
            : kind == FileKind.Header ? (BoardHeader.TryParse(content) is null ? "it can't be read" : null)
            : TextDecoder.Decode(content).StartsWith("---", StringComparison.Ordinal) && TaskDocument.TryParse(task!, content) is null ? "its front matter can't be read"
            : null;
    }
}
