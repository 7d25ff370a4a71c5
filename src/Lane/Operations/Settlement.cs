namespace Lane.Operations;

/// <summary>
/// The referee's part of a change: it gives numbers, confirms claims and renews them. It runs only in a commit that
/// counts if the remote accepts it, or on a board that isn't shared.
/// </summary>
internal static class Settlement
{
    public static void Apply(Draft draft, bool givesNumbers)
    {
        // With no numbers to give, every task would wait for ever, so only those of this change are looked at.
        var waiting = (givesNumbers ? draft.Unsettled : draft.Files.Keys.Select(BoardPaths.Classify).Where(file => file.Kind is FileKind.Task or FileKind.Tombstone).Select(file => file.Task!).Distinct()).ToList();
        if (waiting.Count == 0)
        {
            return;
        }

        var given = draft.LastNumber;
        var last = given;

        // Requests go first. One is met only above every number given so far, so that no number ever changes its meaning.
        var granted = new Dictionary<int, string>();
        foreach (var id in waiting)
        {
            if (RequestOf(draft, id) is { } request && request > given && granted.TryAdd(request, id))
            {
                last = Math.Max(last, request);
            }
        }

        foreach (var id in waiting)
        {
            var isDeleted = !draft.Exists(id);
            if (Load(draft, id) is not { IsUnsettled: true } task)
            {
                continue;
            }

            task.Number ??= task.RequestedNumber is { } request && granted.GetValueOrDefault(request) == id ? request : isDeleted || !givesNumbers ? null : ++last;
            task.RequestedNumber = null;
            if (task.Claim is { } claim)
            {
                task.Claim = claim with { Expires = claim.Renewal ?? claim.Expires, Renewal = null, IsProvisional = false };
            }

            draft.SaveEither(task);
        }

        draft.Header.LastNumber = last;
    }

    private static byte[]? Read(Draft draft, string id) => draft.Read(BoardPaths.Task(id)) ?? draft.Read(BoardPaths.Tombstone(id));

    private static TaskDocument? Load(Draft draft, string id) => TaskDocument.TryParse(id, Read(draft, id));

    private static int? RequestOf(Draft draft, string id) =>
        Read(draft, id).AsSpan().IndexOf("requested_number"u8) >= 0 && Load(draft, id) is { Number: null } task ? task.RequestedNumber : null;
}
