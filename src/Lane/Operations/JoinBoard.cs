namespace Lane.Operations;

/// <summary>
/// Prepares a board that began apart to be merged into the remote's: it takes that board's identity and settings,
/// and its numbers become requests, each living on as an alias.
/// </summary>
internal sealed class JoinBoard(byte[] header, byte[]? config) : Operation
{
    internal override string Name => "join";

    internal override void Apply(Draft draft)
    {
        var (board, ours) = (draft.Board, draft.Config);
        var source = string.Concat(ours.Name.ToLowerInvariant().Select(c => char.IsLetterOrDigit(c) ? c : '-')).Trim('-');
        var oldNames = new Dictionary<string, string>();
        foreach (var path in board.AllFiles())
        {
            if (BoardPaths.Classify(path) is not (var kind and (FileKind.Task or FileKind.Tombstone), { } id) || TaskDocument.TryParse(id, draft.Read(path)) is not { } task)
            {
                continue;
            }

            if (task.Number is { } number)
            {
                oldNames[id] = board.NameOf(id);
                (task.Number, task.RequestedNumber, task.Aliases) = (null, number, [.. task.Aliases.Append($"{source}:{number}").Distinct()]);
            }

            task.Claim = task.Claim is { } claim ? claim with { IsProvisional = true } : null;
            draft.Write(path, task.ToBytes());
        }

        draft.Header = BoardHeader.TryParse(header)!;
        draft.Header.IsShared = true;
        draft.SaveConfig(ConfigDocument.Parse(config));
        foreach (var status in board.CountByStatus().Keys.Where(status => draft.Config.Workflow.Find(status) is null))
        {
            draft.AddStatus(status, ours.Workflow.CategoryOf(status));
        }

        draft.Note(null, Name, $"{ours.Name} joins {draft.Config.Name}");
        draft.Report = oldNames;
    }
}
