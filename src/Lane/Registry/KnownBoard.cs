namespace Lane.Registry;

/// <summary>Where one of the user's boards is.</summary>
/// <param name="Name">What the user calls it among the others.</param>
/// <param name="Path">Its repository's folder.</param>
/// <param name="BoardName">Which of that repository's boards it is.</param>
internal sealed record KnownBoard(string Name, string Path, string BoardName)
{
    public IReadOnlyList<string> Tags { get; init; } = [];

    /// <summary>False for a board that is known only because it is personal or in the current repository.</summary>
    public bool IsRegistered { get; init; }

    public bool IsPersonal => IsIn(PersonalRepository.Folder);

    /// <summary>A board at some place, under the name that it has unless the user gives another.</summary>
    public static KnownBoard Of(string location, string boardName)
    {
        var board = new KnownBoard("", location, boardName);
        var folder = System.IO.Path.GetFileName(board.Path);
        var project = board.IsPersonal ? PersonalRepository.FirstBoard : folder is [_, .., '.', 'g', 'i', 't'] ? folder[..^".git".Length] : folder is "" ? "root" : folder;
        return board with { Name = boardName == (board.IsPersonal ? PersonalRepository.FirstBoard : BoardRefs.DefaultName) ? project : $"{project}/{boardName}" };
    }

    public bool IsIn(string folder) => System.IO.Path.IsPathFullyQualified(Path) && Posix.RealPath(Path) == Posix.RealPath(folder);

    public bool IsSameAs(KnownBoard other) => Names.Same(BoardName, other.BoardName) && IsIn(other.Path);

    /// <summary>Opens the board as this machine has it, without any look at a remote.</summary>
    public Board Open(BoardOptions options)
    {
        if (!System.IO.Path.IsPathFullyQualified(Path) || Path.Contains('\0'))
        {
            throw LaneException.Invalid("bad_registry", "Its entry has no full path.", $"Correct it in {BoardRegistry.FilePath}");
        }

        // The search for a repository goes upwards, and could find one that only holds the folder.
        if (!GitRepository.IsAt(Path) && !new BoardFolder(Path, BoardRefs.Of(BoardName).Name).Exists)
        {
            throw Directory.Exists(Path) ? Gone("no_repository", $"'{Path}' is no longer a git repository.") : Gone("no_directory", $"The folder '{Path}' is gone.");
        }

        var board = Board.Open(Path, options with { Board = BoardName, IsPersonal = IsPersonal });
        if (!board.IsHere)
        {
            board.Dispose();
            throw Gone("no_board", $"'{Path}' no longer has this board.");
        }

        return board;
    }

    private LaneException Gone(string code, string message)
    {
        var (name, which) = (Shell.Quote(Name), Names.Same(BoardName, BoardRefs.DefaultName) ? "" : $" --board {Shell.Quote(BoardName)}");
        return LaneException.NotFound(code, message, $"If it has moved: lane boards add NEW-PATH{which} --name {name}   To forget it: lane boards remove {name}");
    }
}
