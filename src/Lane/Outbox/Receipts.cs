namespace Lane.Outbox;

/// <summary>Where an outbox entry has got to.</summary>
internal enum EntryState
{
    Waiting,
    Applied,

    /// <summary>A rule stood in its way. The board keeps it whole, for a person to accept or drop.</summary>
    Refused,

    Dropped,

    /// <summary>The file is no entry for this board.</summary>
    Unreadable,
}

/// <summary>The files by which a board remembers the entries that it has seen. Each is written in the same commit as its entry's changes.</summary>
internal static class Receipts
{
    private const string RefusedFolder = "outbox/refused/";

    public static bool IsOne(string path) => path.StartsWith("outbox/", StringComparison.Ordinal);

    public static string Applied(string id) => $"outbox/applied/{id[0]}/{id[1]}/{id}";

    public static string Dropped(string id) => $"outbox/dropped/{id[0]}/{id[1]}/{id}";

    public static string Refused(string id) => $"{RefusedFolder}{id}{OutboxFile.Extension}";

    public static EntryState StateOf(Snapshot board, string? id) => id is null ? EntryState.Waiting
        : board.HasFile(Applied(id)) ? EntryState.Applied
        : board.HasFile(Refused(id)) ? EntryState.Refused
        : board.HasFile(Dropped(id)) ? EntryState.Dropped
        : EntryState.Waiting;

    public static int CountWaiting(Snapshot board, List<OutboxFile> files) => files.Count(file => StateOf(board, file.Id) == EntryState.Waiting);

    public static List<string> RefusedIds(Snapshot board) =>
        [.. board.FilesIn(RefusedFolder).Select(Path.GetFileNameWithoutExtension).OfType<string>().Where(id => OutboxEntry.IsId(id) && StateOf(board, id) == EntryState.Refused)];

    public static OutboxEntry ReadRefused(Snapshot board, string id) => OutboxDocument.Read(board.ReadFile(Refused(id)) ?? throw RefsStore.Missing(Refused(id))) with { Id = id };
}
