namespace Lane.Registry;

/// <summary>The user's boards: those in the registry, the personal ones, and those of the repository at hand.</summary>
/// <param name="directory">A folder in the repository at hand. It need not be in one.</param>
/// <param name="options">How each board is opened.</param>
/// <param name="dryRun">Whether changes are only checked.</param>
internal sealed class BoardRegistry(string directory, BoardOptions options, bool dryRun = false)
{
    public static string FilePath => Path.Combine(UserFolders.Config, "boards.yml");

    /// <summary>The boards by name.</summary>
    /// <param name="tags">If there are any, only boards with one of them.</param>
    /// <param name="onlyHere">Whether to leave out those of other repositories.</param>
    public List<KnownBoard> List(IReadOnlyList<string> tags, bool onlyHere)
    {
        var boards = Known(Load());
        var inUse = boards.SelectMany(board => board.Tags).Distinct(Names.Comparer).ToList();
        if (tags.FirstOrDefault(tag => !inUse.Contains(tag, Names.Comparer)) is { } unknown)
        {
            throw LaneException.NotFound("unknown_tag", $"No board has the tag '{unknown}'.", $"{Names.Suggest(inUse, unknown)}See the tags with: lane boards");
        }

        var here = onlyHere ? PlacesAround(directory) : null;
        return [.. boards.Where(board => (tags.Count == 0 || board.Tags.Intersect(tags, Names.Comparer).Any()) && (here is null || here.Exists(board.IsSameAs))).OrderBy(board => board.Name, Names.Comparer)];
    }

    /// <summary>Registers a board, or renames and tags one that is registered. The name of a board that is gone passes to it, with that one's tags.</summary>
    public (KnownBoard Board, bool Changed) Add(Board board, string? name, IReadOnlyList<string> tags)
    {
        board.Read(_ => true, needsSettings: false);
        var found = KnownBoard.Of(board.Home.Location, board.Home.Name ?? BoardRefs.DefaultName);
        return Change(document =>
        {
            var boards = document.Boards;
            var own = boards.Find(found.IsSameAs);
            var wanted = name is null ? own?.Name ?? found.Name : RequireName(name, "board's name");
            var holder = boards.Find(other => other.Name != own?.Name && Names.Same(other.Name, wanted));
            if (holder is not null && !IsGone(holder))
            {
                throw LaneException.Refused("name_taken", $"The board at '{holder.Path}' is already registered as '{holder.Name}'.", "Give this one another name with: --name NAME");
            }

            var added = found with { Name = wanted, Path = own?.Path ?? found.Path, Tags = With([.. own?.Tags ?? [], .. holder?.Tags ?? []], tags), IsRegistered = true };
            if (own is not null && holder is not null)
            {
                document.Remove(holder.Name);
            }

            document.Put(added, (own ?? holder)?.Name);
            return added;
        });
    }

    /// <summary>Takes a board off the registry. The board itself is not touched.</summary>
    public (KnownBoard Board, bool Changed) Remove(string name) => Change(document =>
    {
        var board = Require(document.Boards, name, "registered ");
        document.Remove(board.Name);
        return board with { IsRegistered = false };
    });

    /// <summary>Changes a board's tags. One that was only known is registered by that.</summary>
    public (KnownBoard Board, bool Changed) Retag(string name, IReadOnlyList<string> add, IReadOnlyList<string> remove) => Change(document =>
    {
        var board = Require(Known(document), name, "");
        if (remove.FirstOrDefault(tag => !board.Tags.Contains(tag, Names.Comparer)) is { } missing)
        {
            throw LaneException.NotFound("unknown_tag", $"'{board.Name}' has no tag '{missing}'.", $"{Names.Suggest(board.Tags, missing)}See the tags with: lane boards");
        }

        board = board with { Tags = With(board.Tags.Except(remove, Names.Comparer), add), IsRegistered = true };
        document.Put(board, board.Name);
        return board;
    });

    private static KnownBoard Require(List<KnownBoard> boards, string name, string kind) => boards.Find(board => board.Name == name) ?? boards.Find(board => Names.Same(board.Name, name.Trim()))
        ?? throw LaneException.NotFound("unknown_board", $"There is no {kind}board '{name}'.", $"{Names.Suggest(boards.Select(board => board.Name), name)}See them with: lane boards");

    private static string RequireName(string name, string what) => Limits.Name(name, what).Trim() is var trimmed && !trimmed.Any(char.IsControl) && trimmed[0] != '-'
        ? trimmed
        : throw LaneException.Invalid("bad_name", $"The {what} starts with a dash or holds a control character.", "Use a plain name, such as: work");

    private static List<string> With(IEnumerable<string> tags, IEnumerable<string> more) => [.. tags.Concat(more.Select(tag => RequireName(tag, "tag"))).Distinct(Names.Comparer)];

    private static RegistryDocument Load()
    {
        try
        {
            if (!File.Exists(FilePath))
            {
                return new RegistryDocument("");
            }

            using var file = new FileStream(FilePath, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return new RegistryDocument(TextDecoder.Decode(LargeInput.ReadAll(file, Limits.DocumentBytes, "registry of boards")));
        }
        catch (DocumentException error)
        {
            throw LaneException.Invalid("bad_registry", $"{FilePath} can't be read: {error.Message.TrimEnd('.')}.", "Correct it, or move it away to start afresh. It holds only where boards are, and their tags.");
        }
    }

    /// <summary>Replaces the file in one step, so that readers need no lock. A link to it, as from a folder of dotfiles, stays a link.</summary>
    private static void Save(string text)
    {
        var path = Posix.RealPath(FilePath);
        using (var file = new FileStream(path + ".new", FileMode.Create, FileAccess.Write))
        {
            if (!OperatingSystem.IsWindows() && File.Exists(path))
            {
                File.SetUnixFileMode(file.SafeFileHandle, File.GetUnixFileMode(path) | UnixFileMode.UserWrite);
            }

            file.Write(Encoding.UTF8.GetBytes(text));
            file.Flush(flushToDisk: true);
        }

        File.Move(path + ".new", path, overwrite: true);
    }

    private (KnownBoard Board, bool Changed) Change(Func<RegistryDocument, KnownBoard> edit)
    {
        using var turn = dryRun ? null : FileLock.Acquire(Path.Combine(UserFolders.Config, "boards.lock"), options.Cancellation);
        var document = Load();
        var before = document.ToString();
        var board = edit(document);
        var changed = document.ToString() != before;
        if (changed && !dryRun)
        {
            Save(document.ToString());
        }

        return (board, changed);
    }

    private bool IsGone(KnownBoard board)
    {
        try
        {
            board.Open(options).Dispose();
            return false;
        }
        catch (LaneException error)
        {
            return error.Kind == ErrorKind.NotFound;
        }
    }

    private List<KnownBoard> Known(RegistryDocument document)
    {
        var boards = document.Boards;
        foreach (var found in (GitRepository.IsAt(PersonalRepository.Folder) ? BoardsAround(PersonalRepository.Folder) : []).Concat(BoardsAround(directory)))
        {
            if (!boards.Exists(found.IsSameAs))
            {
                var names = Enumerable.Range(2, boards.Count).Select(number => $"{found.Name}-{number}").Prepend(found.Name);
                boards.Add(found with { Name = names.First(name => !boards.Exists(other => Names.Same(other.Name, name))) });
            }
        }

        return boards;
    }

    private List<KnownBoard> PlacesAround(string folder)
    {
        var (start, found) = Checkout.Locate(folder, options);
        using var repository = found;
        var files = BoardFolder.Around(start).Select(board => KnownBoard.Of(board.Project, board.BoardName ?? BoardRefs.DefaultName)).ToList();
        var refs = repository is not null ? BoardRefs.NamesIn(repository).Select(name => KnownBoard.Of(repository.Home, name)) : files.Count > 0 ? [] : throw GitRepository.NotFound(folder);
        return [.. files.Concat(refs).DistinctBy(board => board.BoardName)];
    }

    private List<KnownBoard> BoardsAround(string folder)
    {
        try
        {
            return PlacesAround(folder).FindAll(board => !IsGone(board));
        }
        catch (LaneException error) when (error.Code != "no_directory")
        {
            if (error.Code != "no_repository")
            {
                options.OnNotice?.Invoke($"The boards in '{folder}' are left out. {error.Message} {error.Hint}");
            }

            return [];
        }
    }
}
