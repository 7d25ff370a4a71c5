namespace Lane.Files;

/// <summary>Keeps a board in files: looks them over before each call, and commits after a write if the board asks for that.</summary>
internal sealed class FilesKeeper(Checkout checkout, Action<string> notice) : IKeeper
{
    public TimeSpan? Staleness => null;

    private FilesStore Store => checkout.Store;

    private LocalWriter Writer => new(Store, checkout.Index, feedsIndex: false);

    public T Guard<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw DiskFailure.From(error, $"the {checkout.Folder.Name} folder");
        }
        finally
        {
            checkout.Repository?.Objects.Dispose();
        }
    }

    public T Read<T>(Func<Snapshot, T> reader) => Journal.Patiently(() =>
    {
        Store.Refresh();
        return checkout.Index.Read(board =>
        {
            // One that can't be read is reported as that.
            foreach (var file in board.HasBoard ? Store.Disk.Marked() : throw NoBoard())
            {
                if (BoardPaths.Classify(file.StandsFor) is not (FileKind.Task, { } id) || board.StateOf(id) != TaskState.Unreadable)
                {
                    notice($"{checkout.Folder.Shown(file.Path)} has conflict markers. Finish the merge with: lane doctor --fix");
                }
            }

            return reader(board);
        });
    });

    public WriteResult Write(Operation operation, WriteOptions options, string? remoteRef = null) => Guard(() =>
    {
        checkout.Repository?.ReadSettingsAhead();
        var isNew = !checkout.Folder.Exists;
        if (isNew && !operation.CanStartBoard)
        {
            throw NoBoard();
        }

        var unmerged = operation is RepairBoard && !isNew ? new UnfinishedMerge(checkout) : null;
        var finish = unmerged?.Plan(options.DryRun);
        if (options.DryRun)
        {
            return Preview(finish ?? operation, options);
        }

        var merged = finish is null ? null : Apply(finish, options);

        // A repair removes versions that lost, and no one has yet seen those that this merge set aside.
        var change = merged is not null && merged.Draft.Files.Keys.Any(path => BoardPaths.Classify(path).Kind == FileKind.Lost) ? merged : Apply(operation, options);
        List<string> notices = [.. change == merged ? [] : merged?.Draft.Notices ?? [], .. unmerged?.MarkResolved() ?? []];
        if (isNew)
        {
            // For a first task by hand.
            Directory.CreateDirectory(checkout.Folder.Full(BoardFolder.Tasks));
        }

        if (checkout.Control.SetUpMerging(isNew || operation is StartBoard) && !isNew)
        {
            notices.Add("This clone's git will now merge the board's files by field (git config merge.lane.driver).");
        }

        notices.AddRange(change.Record is null || merged is not null ? [] : new BoardCommits(checkout).After(change));
        return Journal.Patiently(() =>
        {
            if (Store.ReadVersion() is null)
            {
                Store.Refresh();
            }

            return checkout.Index.Read(board => (change with { Record = change.Record ?? merged?.Record }).ToResult(board, SyncState.Local, notices));
        });
    });

    public WriteResult Destroy(WriteOptions options) => Guard(() =>
    {
        // The draft is never stored. It is made so that the operation's rules apply here too.
        var change = Read(board => checkout.Drafter(options).Run(board, new DestroyBoard(), asCandidate: false));
        if (!options.DryRun)
        {
            Store.Remove(change.Record!);
            checkout.Index.Erase();
        }

        return new WriteResult { Changed = true };
    });

    public SyncState StateOf(Snapshot board) => SyncState.Local;

    public SyncResult Sync(SyncOptions options) => Guard(() => Read(board => new SyncResult
    {
        State = SyncState.Local,
        Conflicts = TaskDetails.Conflicts(board).Count,
        Notices = [$"This board is files in {checkout.Folder.Name}, and travels with the code. Commit it with 'lane commit', then push and pull as usual."],
    }));

    public (string? From, string? To) Unpublished() => (checkout.Control.Head, Store.ReadVersion());

    private LaneException NoBoard() => LaneException.NotFound("no_board", $"'{checkout.Folder.Project}' has no board of files.", "Start one with: lane init --files");

    private DraftedChange Apply(Operation operation, WriteOptions options) => Journal.Patiently(() => Writer.Write(checkout.Drafter(options), operation).Change);

    private WriteResult Preview(Operation operation, WriteOptions options) => Journal.Patiently(() =>
    {
        Store.Refresh();
        return Writer.Preview(checkout.Drafter(options), operation, (change, board) => change.ToResult(board, SyncState.Local, []));
    });
}
