using Lane.Agents.Running;

namespace Lane.Tui.Live;

/// <summary>The board as the screen knows it, kept up to date. Reads, writes and fetches each have a thread, so none waits for another and drawing waits for none.</summary>
internal sealed class LiveBoard : IDisposable
{
    /// <summary>Claims expire and days end without any file changing.</summary>
    private static readonly TimeSpan BetweenReadings = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan BetweenPolls = TimeSpan.FromSeconds(1);

    /// <summary>One write touches several files.</summary>
    private static readonly TimeSpan Settling = TimeSpan.FromMilliseconds(60);

    private readonly CancellationTokenSource ending = new();
    private readonly Worker lists = new(), details = new();
    private readonly List<(Placement Place, int Until)> placements = [];
    private readonly HashSet<string> noticed = [];
    private readonly TuiHost host;
    private readonly BoardAccess access;
    private readonly BoardOptions reading;
    private readonly RemoteLink remote;
    private readonly WriteQueue writes;
    private readonly ChangeWatcher watcher;
    private LaneException? unreadable;
    private Action<LaneException>? onBadFilter;
    private (Change Change, LaneException Error)? refused;
    private int readings;
    private int isTouched;
    private bool hasUnpublished;

    public LiveBoard(Ui ui, TuiHost host, BoardState first, string cacheFolder)
    {
        (Ui, this.host, State, Filter, Columns) = (ui, host, first, first.Filter, first.Columns);
        Typed = new TypedTexts(Path.Combine(cacheFolder, "drafts"));
        (access, watcher) = (new(ui, host), new(Touched));
        reading = access.Options with { Cancellation = ending.Token, OnNotice = text => ui.Post(() => NoteOnce(text)) };
        remote = new RemoteLink(ui, access, Synced, ending.Token);
        writes = new WriteQueue(ui, access, remote, host.WriteOptions);
        ui.Post(() =>
        {
            Read(onlyIfChanged: true);
            ReadLater();
            Follow();
        });
    }

    /// <summary>Raised when <see cref="Columns"/> has changed.</summary>
    public event Action? Changed;

    public Ui Ui { get; }

    public TypedTexts Typed { get; }

    public BoardState State { get; private set; }

    /// <summary>The state's columns, as they will be if the changes that are under way succeed.</summary>
    public IReadOnlyList<CardColumn> Columns { get; private set; }

    /// <summary>The filter that was last asked for. The state's follows it.</summary>
    public BoardFilter Filter { get; private set; }

    /// <summary>Repeats a change that someone's claim refused, while that refusal is on the screen.</summary>
    public Action? Force =>
        refused is var (change, error) && Ui.Messages.Unread is [.., var last] && last == error ? () => Repeat(change) : null;

    /// <summary>The agents at work, and how the board stands with its remote.</summary>
    public IReadOnlyList<Span> Corner() =>
    [
        new(State.Agents == 0 ? "" : $"▶ {Words.Count(State.Agents, "agent")}  ", Style.Cyan),
        unreadable is not null ? new("out of date", Style.Red)
            : writes.Count > 0 ? new("saving…", Style.Yellow)
            : remote.IsAsked ? new("syncing…", Style.Yellow)
            : State.Sync == SyncState.Local ? new("local", Style.Dim)
            : host.WriteOptions.Offline || remote.Trouble is not null
                ? new($"{(remote.Trouble is { Kind: not ErrorKind.Remote } ? "can't sync" : "offline")}{(State.Sync == SyncState.Pending ? ", changes wait" : "")}", Style.Red)
            : State.Sync == SyncState.Pending ? new("changes wait", Style.Yellow)
            : new("synced", Style.Dim),
    ];

    /// <summary>Shows other tasks. If the filter is at fault, the last good one stays.</summary>
    public void Show(BoardFilter filter, Action<LaneException>? failed = null)
    {
        (Filter, onBadFilter) = (filter, failed);
        Read(onlyIfChanged: false);
    }

    /// <summary>The board, for a short call on this thread.</summary>
    public Board Open() => host.Open(access.Options);

    /// <summary>Reads something more, in place of whatever <paramref name="slot"/> still waits for.</summary>
    public void Ask<T>(object? slot, Func<Board, T> read, Action<T> done, Action<LaneException>? failed = null) =>
        details.Add(() => access.Call(reading, read, done, failed ?? Ui.Messages.Fail), slot);

    /// <summary>Does something that may take long, on a thread of its own.</summary>
    public void Start<T>(Func<Board, T> work, Action<T> done) => new Thread(() => access.Call(reading, work, done, Ui.Messages.Fail)) { IsBackground = true }.Start();

    public void Write(Change change)
    {
        placements.AddRange(change.Placements.Select(place => (place, int.MaxValue)));
        Place();
        writes.Add(change, result => Written(change, result), error => Refused(change, error));
    }

    public void SyncNow()
    {
        Read(onlyIfChanged: false);
        if (State.Sync == SyncState.Local)
        {
            Ui.Messages.Note("The board was read again. It isn't shared, so there is nothing to fetch.");
        }
        else
        {
            remote.SyncNow();
        }
    }

    /// <summary>Ends the reading, waits for the writing, and says what didn't reach the board.</summary>
    public void Dispose()
    {
        ending.Cancel();
        if (!writes.Finish(RemoteLink.Patience / 4))
        {
            host.Notice($"Waiting for {Words.Count(writes.Count, "change")} to be saved and published…");
            writes.Finish(Timeout.InfiniteTimeSpan);
        }

        remote.Finish();
        lists.Finish(RemoteLink.Patience);
        details.Finish(RemoteLink.Patience);
        Ui.CatchUp();
        watcher.Dispose();
        Ui.Messages.Unread.ForEach(error => host.Notice(error.Message));
        foreach (var text in Typed.Unsaved)
        {
            Array.ForEach(text.IsOnDisk ? [$"What you typed is kept in {text.Path}"] : ["What you typed could not be kept in a file:", .. text.Text.Split('\n')], host.Notice);
        }

        if (hasUnpublished)
        {
            host.Notice("Your changes are saved in this clone. Publish them with: lane sync");
        }
    }

    private void NoteOnce(string text)
    {
        // A filter that is half typed names labels that no task has.
        if (Ui.Dialog is null && noticed.Add(text))
        {
            Ui.Messages.Note(text);
        }
    }

    private void ReadLater() => Ui.After(this, BetweenReadings, () =>
    {
        Read(onlyIfChanged: false);
        ReadLater();
    });

    private void Follow()
    {
        var interval = Freshness.Interval(State.Config.ClaimTimeout);
        if (State.Sync != SyncState.Local && !host.WriteOptions.Offline && !ending.IsCancellationRequested)
        {
            remote.Follow(interval);
        }
        else
        {
            Ui.After(remote, interval, Follow);
        }
    }

    private void Synced()
    {
        Read(onlyIfChanged: true);
        Ui.After(remote, Freshness.Interval(State.Config.ClaimTimeout), Follow);
    }

    private void Touched()
    {
        if (Interlocked.Exchange(ref isTouched, 1) == 0)
        {
            Ui.Post(() => Ui.After(lists, Settling, () =>
            {
                Volatile.Write(ref isTouched, 0);
                Read(onlyIfChanged: true);
            }));
        }
    }

    private void Read(bool onlyIfChanged)
    {
        var (known, filter, turn, complain) = (State, Filter, ++readings, onBadFilter);
        BoardState? Load(Board board)
        {
            watcher.Cover(board.Home);
            return onlyIfChanged && filter == known.Filter && board.Home.Tip == known.Version && board.GetSyncState() == known.Sync ? null : new BoardState(board, filter);
        }

        void Failed(LaneException error)
        {
            if (filter != State.Filter && filter == Filter)
            {
                (Filter, onBadFilter) = (State.Filter, null);
                (complain ?? Ui.Messages.Fail)(error);
                Read(onlyIfChanged: true);
            }
            else if (filter == State.Filter && error.Message != unreadable?.Message)
            {
                Ui.Messages.Fail(unreadable = error);
            }

            Loaded(null, turn);
        }

        void Done(BoardState? state)
        {
            Ui.Messages.Unread.RemoveAll(error => error == unreadable);
            unreadable = null;
            Loaded(state, turn);
        }

        if (!ending.IsCancellationRequested)
        {
            lists.Add(() => access.Call(reading, Load, Done, Failed), onlyIfChanged ? lists : this);
        }
    }

    private void Loaded(BoardState? state, int turn)
    {
        if (watcher.IsBlind)
        {
            Ui.After(reading, BetweenPolls, () => Read(onlyIfChanged: true));
        }

        // What a later placement of the same card has replaced goes with it.
        var settled = placements.Index().Where(pair => pair.Item.Until <= turn).SelectMany(pair => placements.Take(pair.Index + 1).Where(other => other.Place.Task == pair.Item.Place.Task)).ToList();
        settled.ForEach(placement => placements.Remove(placement));
        if (state is not null || settled.Count > 0)
        {
            State = state ?? State;
            hasUnpublished &= State.Sync == SyncState.Pending || writes.Count > 0 || turn < readings;
            Place();
            Ui.Top?.Refresh();
        }
    }

    private void Place()
    {
        Columns = placements.Aggregate(State.Columns, (columns, placement) => placement.Place.Apply(columns));
        Changed?.Invoke();
    }

    /// <summary>Leaves a change's cards where they are shown until the next reading, which has its outcome.</summary>
    private void Settle(Change change)
    {
        for (var i = 0; i < placements.Count; i++)
        {
            placements[i] = change.Placements.Contains(placements[i].Place, ReferenceEqualityComparer.Instance) ? (placements[i].Place, readings + 1) : placements[i];
        }

        change.Typed?.Release();
        Read(onlyIfChanged: false);
    }

    private void Written(Change change, WriteResult result)
    {
        change.Typed?.Keep("");
        Settle(change);
        Ui.Messages.Done(result.Changed ? change.Say(result) : "Nothing changed");
        result.Notices.Concat(result.Reminders.Select(reminder => $"Reminder: {reminder.Text}")).ToList().ForEach(Ui.Messages.Note);
        change.Then?.Invoke(result);
        hasUnpublished = result.Sync == SyncState.Pending;
        if (hasUnpublished && State.Config.SyncMode == SyncMode.Auto)
        {
            Follow();
        }

        if (State.OffersCommit && Ui.Dialog is null && change.Placements.Count > 0 && result is { Changed: true, Tasks: [{ Category: Category.Done }] })
        {
            Ui.Lend(() => host.OfferCommit(result));
        }
    }

    private void Repeat(Change change)
    {
        Ui.Messages.Dismiss(atOnce: true);
        Write(change with { IsForced = true });
    }

    private void Refused(Change change, LaneException error)
    {
        Settle(change);
        var kept = change.Typed is { Text: not "" } ? $"What you typed is kept: {change.Key} brings it back. " : "";
        var shown = new LaneException(error.Kind, error.Code, error.Message, kept + (error.Code == "claimed" && !change.IsForced ? "F does it anyway, and C releases the claim." : error.Hint), error);
        refused = error.Code == "claimed" ? (change, shown) : null;
        Ui.Messages.Fail(shown);
    }
}
