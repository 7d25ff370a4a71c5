namespace Lane.Queries;

/// <summary>A task at some point in the board's history.</summary>
/// <param name="Id">Its id.</param>
/// <param name="Number">The number that it has now, which it may not have had yet.</param>
/// <param name="Version">The version of the board to read it in.</param>
/// <param name="Time">The moment to see that at.</param>
internal sealed record PastTask(string Id, int? Number, string Version, DateTimeOffset Time)
{
    /// <summary>Finds the version that <paramref name="at"/> means: a time, a revision of the board, or a <c>rev</c> that the task once had.</summary>
    public static PastTask Find(Snapshot board, string task, string at)
    {
        var id = TaskNames.ResolveAny(board, task);
        var moment = Moment.TryParse(board, at) ?? WithRev(board, id, at.Trim()) ?? throw Moment.Unknown(at);
        var version = moment.VersionAtEnd(board);
        return version is not null && TaskDocument.TryParse(id, board.Store.ReadFile(version, BoardPaths.Task(id))) is not null
            ? new PastTask(id, board.NumberOf(id), version, moment.End < board.Now ? moment.End : board.Now)
            : throw Absent(board, id, version, at);
    }

    public TaskDetail Read(Snapshot then)
    {
        var detail = TaskDetails.Read(then, Id);
        detail.Task.Number = Number;
        return detail;
    }

    private static Moment? WithRev(Snapshot board, string id, string rev) => rev.Length != Ids.Revision([]).Length || !rev.All(char.IsAsciiHexDigitLower) ? null
        : board.Find(id)?.Rev == rev ? Moment.Of(board.Version, board.Now)
        : board.Store.ReadEditsSince(board.Version!, null, [BoardPaths.Task(id)])
            .Where(edit => board.Store.ReadContent(edit.File with { Before = null }).After is { } content && Ids.Revision(content) == rev)
            .Select(edit => Moment.Of(edit.Version, edit.Change.Time))
            .FirstOrDefault();

    private static LaneException Absent(Snapshot board, string id, string? version, string at)
    {
        var (name, handle) = (board.NameOf(id), board.NumberOf(id)?.ToString() ?? id);
        var hint = $"See its history with: lane log --task {handle} --changes";
        if (version is null || board.Store.ReadFile(version, BoardPaths.Tombstone(id)) is null)
        {
            return version is not null && board.Store.ReadFile(version, BoardPaths.Task(id)) is not null
                ? LaneException.Invalid("unreadable_task", $"{name} can't be read as it was at '{at}'.", hint)
                : LaneException.NotFound("task_not_found", $"{name} was not yet on the board at '{at}'.", hint);
        }

        var last = board.Store.ReadEditsSince(version, null, [BoardPaths.Task(id)]).FirstOrDefault(edit => edit.File.After is null).Version;
        return LaneException.NotFound("task_deleted", $"{name} had been deleted by '{at}'.", last is null ? hint : $"See it as it last was with: lane show {handle} --at {LogEntry.Short(last)}~");
    }
}
