namespace Lane.Storage;

/// <summary>What one operation did to one task, or with no task, to the board.</summary>
internal sealed record ChangeNote(string? Task, string Action, string Detail)
{
    /// <summary>The id of the change that this one takes back.</summary>
    public string? Undoes { get; init; }
}

/// <summary>Who made a change, when and why: the content of its commit message.</summary>
internal sealed record ChangeRecord(string Id, string Operation, string Actor, DateTimeOffset Time, string Subject, IReadOnlyList<ChangeNote> Notes)
{
    public const string OperationTrailer = "Lane-Operation";
    private const string NoTask = "-";

    /// <summary>Whether the message asks the host not to build the commit, because the board is on a branch there.</summary>
    public bool SkipsCi { get; init; }

    /// <summary>The id of the change that this one takes back. Its first note carries that.</summary>
    public string? Undoes => Notes is [var first, ..] ? first.Undoes : null;

    /// <summary>Whether it is a commit that someone made with git, rather than with lane.</summary>
    public bool IsByHand => Operation.Length == 0;

    /// <summary>A change that lane makes for itself and that the log leaves out, such as a merge.</summary>
    public static ChangeRecord Housekeeping(string operation, string subject, string actor, DateTimeOffset time, BoardHeader? board) =>
        new(Ids.NewLong(), operation, actor, time, subject, []) { SkipsCi = board is { IsOnBranch: true } };

    /// <summary>Reads a commit message. A commit that someone made by hand becomes a note about the board.</summary>
    public static ChangeRecord Parse(string commit, string message, string author, DateTimeOffset time)
    {
        var lines = message.Split('\n');
        var record = new ChangeRecord(commit, "", author, time, lines[0], []);
        var notes = new List<ChangeNote>();
        string? undoes = null;
        foreach (var line in lines.Skip(1))
        {
            switch (line.Split(": ", 2))
            {
                case [OperationTrailer, var value]:
                    record = record with { Operation = value };
                    break;
                case ["Lane-Id", var value]:
                    record = record with { Id = value };
                    break;
                case ["Lane-Actor", var value]:
                    record = record with { Actor = value };
                    break;
                case ["Lane-Time", var value]:
                    record = record with { Time = Times.ParseInstant(value) ?? time };
                    break;
                case ["Lane-Undoes", var value]:
                    undoes = value;
                    break;
                case ["Lane-Change", var value] when value.Split(' ', 3) is [var task, var action, .. var detail]:
                    notes.Add(new ChangeNote(task == NoTask ? null : task, action, string.Concat(detail)) { Undoes = notes.Count == 0 ? undoes : null });
                    break;
            }
        }

        return record with { Notes = record.IsByHand ? [new ChangeNote(null, "commit", record.Subject)] : notes };
    }

    public string ToMessage()
    {
        var text = new StringBuilder(OneLine(Subject, 72)).Append(SkipsCi ? " [skip ci]" : "").Append("\n\n");
        text.Append($"{OperationTrailer}: {Operation}\nLane-Id: {Id}\nLane-Actor: {OneLine(Actor, Limits.NameCharacters)}\nLane-Time: {Times.Store(Time)}\n");
        text.Append(Undoes is null ? "" : $"Lane-Undoes: {Undoes}\n");
        foreach (var (task, action, detail) in Notes)
        {
            text.Append($"Lane-Change: {task ?? NoTask} {action}").Append(detail.Length == 0 ? "" : " ").Append(OneLine(detail, 120)).Append('\n');
        }

        return text.ToString();
    }

    /// <summary>Users' text must not start a trailer of its own.</summary>
    public static string OneLine(string text, int limit)
    {
        if (text.Length > limit)
        {
            text = string.Concat(text.AsSpan(0, char.IsHighSurrogate(text[limit - 4]) ? limit - 4 : limit - 3), "...");
        }

        return text.Any(char.IsControl) ? string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)) : text;
    }
}
