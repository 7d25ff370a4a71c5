namespace Lane.Files;

/// <summary>Starts a board from the files of one in the other store.</summary>
/// <param name="files">That board's tree.</param>
/// <param name="store">What this store is called.</param>
/// <param name="occupied">What to say if it has a board.</param>
internal sealed class MoveIn(Dictionary<string, byte[]> files, string store, LaneException occupied) : Operation
{
    internal override string Name => "migrate";

    internal override bool CanStartBoard => true;

    internal override bool WantsFreshState => true;

    internal override void Apply(Draft draft)
    {
        var old = draft.Board.HasBoard ? throw occupied : BoardHeader.TryParse(files.GetValueOrDefault(BoardPaths.Header))
            ?? throw LaneException.Invalid("unreadable_header", $"The board's {BoardPaths.Header} is missing or can't be read.", "Bring back its last readable version with: lane doctor --fix");
        old.RequireWritable();
        StartBoard.Begin(draft);
        (draft.Header.Id, draft.Header.LastNumber) = (old.Id, old.LastNumber);

        // A board that comes back to its refs finds the earlier part of its log there.
        var logged = draft.Board.Version is { } tip ? draft.Board.Store.ReadHistory(null, tip).Select(commit => commit.Change.Id).ToHashSet() : [];
        var tasks = new List<TaskDocument>();
        foreach (var (path, content) in files.Where(file => file.Key != BoardPaths.Header))
        {
            var lines = logged.Count > 0 && LogFiles.IsOne(path) ? HistoryDocument.Lines(content).Where(line => !logged.Contains(HistoryDocument.Parse(line, null)?.Commit ?? "")).ToList() : null;
            draft.Write(path, lines is null ? content : lines.Count == 0 ? null : HistoryDocument.Union(lines, []));
            tasks.AddRange(BoardPaths.Classify(path) is (FileKind.Task, { } id) && TaskDocument.TryParse(id, content) is { IsUnsettled: true } task ? [task] : []);
        }

        foreach (var task in tasks.OrderBy(task => task.Created))
        {
            draft.Save(task);
        }

        var count = files.Keys.Count(path => BoardPaths.Classify(path).Kind == FileKind.Task);
        draft.Note(null, Name, $"{Words.Count(count, "task")} into {store}");
        draft.Report = count;
    }
}
